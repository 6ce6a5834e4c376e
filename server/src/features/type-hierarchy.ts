import type { AnalyzedFile } from "../api/language.ts";
import type { Project } from "../api/project.ts";
import type { Symbol } from "../api/symbol.ts";
import type { Location, Span } from "../base/source.ts";
import { type Item, itemsOf, symbolOfItem } from "./hierarchy-item.ts";
import { ancestorsOf, distinct, filesMentioning, isType, keyOf, occurrencesIn } from "./occurrences.ts";

export function prepareTypeHierarchy(project: Project, file: AnalyzedFile, offset: number): Item[] {
  const symbol = file.referenceAt(offset)?.symbol;
  return symbol && isType(symbol) ? itemsOf(project, symbol).slice(0, 1) : [];
}

export function supertypes(project: Project, file: AnalyzedFile, nameSpan: Span): Item[] {
  return (symbolOfItem(file, nameSpan)?.symbol.bases?.() ?? []).flatMap((base) => itemsOf(project, base).slice(0, 1));
}

export function subtypes(project: Project, file: AnalyzedFile, nameSpan: Span): Item[] {
  const symbol = symbolOfItem(file, nameSpan)?.symbol;
  return symbol ? directSubtypes(project, symbol).flatMap((type) => itemsOf(project, type).slice(0, 1)) : [];
}

/** The types below a type, or the members that override or implement a member. */
export function implementations(project: Project, file: AnalyzedFile, offset: number): Location[] {
  const symbol = file.referenceAt(offset)?.symbol;
  if (!symbol) return [];
  if (!isType(symbol)) {
    const declarations = occurrencesIn(filesMentioning(project, symbol.name), symbol.name);
    return distinct(
      declarations.filter((found) => found.role === "declaration" && includes(ancestorsOf(found.symbol), symbol)),
    );
  }
  const below = [symbol];
  for (const type of below) below.push(...directSubtypes(project, type).filter((other) => !includes(below, other)));
  return below.slice(1).flatMap((type) => type.declarations().slice(0, 1));
}

/** Any file may have one, since a base may be named by an alias. */
function directSubtypes(project: Project, base: Symbol): Symbol[] {
  return project.sources().flatMap(({ path }) => {
    const file = project.analyze(path);
    const items = file.outline();
    for (const item of items) items.push(...item.children);
    return items
      .filter(isType)
      .flatMap(({ nameSpan }) => symbolOfItem(file, nameSpan)?.symbol ?? [])
      .filter((type) => includes(type.bases?.() ?? [], base));
  });
}

function includes(symbols: readonly Symbol[], wanted: Symbol): boolean {
  const keys = wanted.declarations().map(keyOf);
  return symbols.some((symbol) => symbol.declarations().some((location) => keys.includes(keyOf(location))));
}
