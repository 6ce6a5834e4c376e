/**
 * Finds the uses of a symbol. Symbols have no identity beyond where they are declared, so the occurrences of a name
 * are put in rename groups: those that lead to one declaration, directly or through overrides and related declarations.
 */
import type { AnalyzedFile } from "../api/language.ts";
import type { Project } from "../api/project.ts";
import type { Reference, Symbol } from "../api/symbol.ts";
import { getOrCreate } from "../base/collections.ts";
import type { Location, Source } from "../base/source.ts";

export interface Occurrence extends Reference, Location {}

export function keyOf({ source, span }: Location): string {
  return `${span.start} ${source.path}`;
}

/** What it extends or overrides, directly or not. */
export function ancestorsOf(symbol: Symbol): Symbol[] {
  const found = new Map<string, Symbol>();
  const add = (bases: readonly Symbol[] = []): void => {
    for (const base of bases) getOrCreate(found, base.declarations().map(keyOf).join() || base.name, () => base);
  };
  add(symbol.bases?.());
  for (const base of found.values()) add(base.bases?.());
  return [...found.values()];
}

export function isType({ kind }: Pick<Symbol, "kind">): boolean {
  return kind === "class" || kind === "interface" || kind === "struct";
}

/** The declarations that must have the symbol's name. */
export function linkedDeclarations(symbol: Symbol): Location[] {
  const overridden = isType(symbol) ? [] : ancestorsOf(symbol);
  return [symbol, ...overridden].flatMap((linked) => [
    ...linked.declarations(),
    ...(linked.relatedDeclarations?.() ?? []),
  ]);
}

/** The user's files whose text has one of the names, and so the only ones worth analysing. */
export function filesMentioning(project: Project, ...names: string[]): AnalyzedFile[] {
  const fold = (text: string): string => (project.lexicon.ignoresCase ? text.toLowerCase() : text);
  const mentions = ({ text }: Source): boolean => names.some((name) => fold(text).includes(fold(name)));
  return project
    .sources()
    .filter(mentions)
    .map(({ path }) => project.analyze(path));
}

export function occurrencesIn(files: readonly AnalyzedFile[], name: string): Occurrence[] {
  return files.flatMap((file) => file.references(name).map((reference) => ({ ...reference, source: file.source })));
}

/** Gives the groups that a symbol belongs to: one, unless it is a guess or has no declaration. */
export function renameGroupsOf(occurrences: readonly Reference[]): (symbol: Symbol) => string[] {
  const parents = new Map<string, string>();
  const keysBySymbol = new Map<Symbol, string[]>();
  const keysOf = (symbol: Symbol): string[] =>
    getOrCreate(keysBySymbol, symbol, () => {
      const keys = linkedDeclarations(symbol).map(keyOf);
      return keys.length > 0 ? keys : [`${symbol.kind} ${symbol.name}`];
    });
  const rootOf = (key: string): string => {
    let root = key;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) root = parent;
    for (let at = key; at !== root;) {
      const parent = parents.get(at) ?? root;
      parents.set(at, root);
      at = parent;
    }
    return root;
  };
  for (const symbol of new Set(occurrences.flatMap(({ isGuess, symbol }) => (isGuess ? [] : symbol)))) {
    const [first, ...others] = new Set(keysOf(symbol).map(rootOf));
    for (const other of others) parents.set(other, first as string);
  }
  const groups = new Map<Symbol, string[]>();
  return (symbol) => getOrCreate(groups, symbol, () => [...new Set(keysOf(symbol).map(rootOf))]);
}

/** The occurrences that mean the target, or may. */
export function usesIn(files: readonly AnalyzedFile[], target: Reference): Occurrence[] {
  const all = occurrencesIn(files, target.symbol.name);
  const groups = renameGroupsOf([target, ...all]);
  const wanted = new Set(groups(target.symbol));
  return all.filter(({ symbol }) => groups(symbol).some((group) => wanted.has(group)));
}

export function usesOf(project: Project, file: AnalyzedFile, target: Reference): Occurrence[] {
  return usesIn(searchedFiles(project, file, target.symbol), target);
}

export function searchedFiles(
  project: Project,
  file: AnalyzedFile,
  symbol: Symbol,
  ...otherNames: string[]
): AnalyzedFile[] {
  return symbol.isLocal ? [file] : [...new Set([file, ...filesMentioning(project, symbol.name, ...otherNames)])];
}

export function distinct<T extends Location>(locations: readonly T[]): T[] {
  return [...new Map(locations.map((location) => [keyOf(location), location])).values()];
}
