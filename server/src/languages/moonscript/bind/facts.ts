/** What the rest of a project needs to know of one file. It seldom changes as the file is edited. */
import { type Expression, expressionOf, keyOf, lastWordOf, only } from "../ast.ts";
import { isName, LEXICON } from "../words.ts";
import type { BoundFile } from "./bound.ts";

export interface Facts {
  /** The globals that it reads. */
  readonly reads: readonly string[];
  /** The globals that it defines. */
  readonly defines: readonly string[];
  /** The names of the fields that it assigns, on any table. */
  readonly fields: readonly string[];
  /** The keys of its classes and its methods. */
  readonly members: readonly string[];
}

/** A name that a module gives: a key of its table, or with `isWhole` the class that it is. */
export interface Offer {
  readonly name: string;
  readonly isWhole: boolean;
}

/** The expression that a file ends with. */
export function lastValueOf({ node }: BoundFile): Expression | undefined {
  const last = node.body.statements.at(-1);
  return last?.kind === "return" ? only(last.values) : expressionOf(last);
}

export function offersOf(file: BoundFile): Offer[] {
  const last = lastValueOf(file);
  const origin = last?.kind === "name" ? only(file.variableOf.get(last)?.writes ?? [])?.origin : undefined;
  const value = origin?.kind === "value" ? origin.values[origin.position] : last;
  const keys =
    value?.kind === "table" ? value.items.map((item) => (item.kind === "pair" ? keyOf(item) : undefined)) : [];
  return (value?.kind === "class" ? [value.title] : keys).flatMap((name) =>
    name !== undefined && isName(name) && !LEXICON.reserved.has(name)
      ? [{ name, isWhole: value?.kind === "class" }]
      : [],
  );
}

/** The name that a file gives `module`; empty for `module ...`. */
export function moduleNameOf({ globalReads, calls }: BoundFile): string | undefined {
  const read = globalReads.find(({ text }) => text === "module");
  const [name] = (read && calls.find(({ callee }) => callee === read)?.args) ?? [];
  return name && (name.kind === "string" ? name.value : "");
}

const sorted = (names: Iterable<string>): string[] => [...new Set(names)].sort();

export function moonFacts(file: BoundFile, stem: string): Facts {
  const onGlobals = [...file.fieldWrites].filter(([, writes]) =>
    writes.some(({ target }) => lastWordOf(target.object)?.text === "_G"),
  );
  const rawSets = file.calls.flatMap(({ callee, args: [table, key] }) =>
    lastWordOf(callee)?.text === "rawset" && key?.kind === "string"
      ? [{ name: key.value, global: lastWordOf(table)?.text === "_G" }]
      : [],
  );
  const module = moduleNameOf(file);
  return {
    reads: sorted(file.globalReads.map(({ text }) => text)),
    defines: sorted([
      ...file.exports.keys(),
      ...onGlobals.map(([name]) => name),
      ...rawSets.filter(({ global }) => global).map(({ name }) => name),
      ...(module === undefined ? [] : (module || stem).split(".", 1)),
    ]),
    fields: sorted([...file.fieldWrites.keys(), ...rawSets.map(({ name }) => name)]),
    members: sorted(
      [
        ...file.classes.flatMap(({ lines }) => lines),
        ...[...file.holders].flatMap(([{ self }, { pair }]) => (self && pair) ?? []),
      ].flatMap((line) => (line.kind === "pair" ? keyOf(line) : undefined) ?? []),
    ),
  };
}

/** Lua is not parsed. These patterns find its usual ways to define a global or a field. */
export function luaFacts(text: string): Facts {
  const matches = (pattern: RegExp): string[] => Array.from(text.matchAll(pattern), (match) => match.slice(1).join(""));
  const locals = new Set(
    matches(/\blocal[ \t]+(?:function[ \t]+)?([\w, \t]+)/g).flatMap((names) => names.split(/\W+/)),
  );
  const assigned = matches(/^[ \t]*function[ \t]+(\w+)[ \t]*\(|^(\w+)[ \t]*=(?!=)/gm).filter(
    (name) => !locals.has(name),
  );
  return {
    reads: [],
    members: [],
    defines: sorted([...assigned, ...matches(/\b_G\.(\w+)[ \t]*=(?!=)|^module[ \t(]*["'](\w+)/gm)]),
    fields: sorted(matches(/\.(\w+)[ \t]*=(?!=)|\bfunction[ \t]+[\w.]+[.:](\w+)/g)),
  };
}
