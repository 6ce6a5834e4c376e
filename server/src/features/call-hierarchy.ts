import path from "node:path";
import type { AnalyzedFile } from "../api/language.ts";
import type { Project } from "../api/project.ts";
import type { OutlineItem } from "../api/symbol.ts";
import { getOrCreate } from "../base/collections.ts";
import { contains, type Span } from "../base/source.ts";
import { isCallable, type Item, itemsOf, outlineAround, symbolOfItem } from "./hierarchy-item.ts";
import { isType, keyOf, usesOf } from "./occurrences.ts";

export interface Calls {
  readonly item: Item;
  /** In the caller's file. */
  readonly spans: Span[];
}

export function prepareCallHierarchy(project: Project, file: AnalyzedFile, offset: number): Item[] {
  const found = file.referenceAt(offset);
  if (!found) return [];
  const { symbol } = found;
  // A function may be the value of a variable.
  const isCalled = (): boolean => file.references(symbol.name).some(({ role }) => role === "call");
  const items = itemsOf(project, symbol);
  return isCallable(symbol) || isType(symbol) || items.some(isCallable) || isCalled() ? items : [];
}

export function incomingCalls(project: Project, file: AnalyzedFile, nameSpan: Span): Calls[] {
  const target = symbolOfItem(file, nameSpan);
  const outlines = new Map<string, OutlineItem[]>();
  const calls = target ? usesOf(project, file, target).filter(({ role }) => role === "call") : [];
  return grouped(
    calls.map(({ source, span }) => {
      const outline = getOrCreate(outlines, source.path, () => project.analyze(source.path).outline());
      const around = outlineAround(outline, span.start);
      const caller = around.findLast(isCallable) ?? around.at(-1);
      const whole = { start: 0, end: source.text.length };
      const topLevel = {
        name: path.basename(source.path),
        kind: "module",
        detail: "",
        span: whole,
        nameSpan: { start: 0, end: 0 },
      } as const;
      return [{ ...(caller ?? topLevel), source }, span];
    }),
  );
}

export function outgoingCalls(
  project: Project,
  file: AnalyzedFile,
  { span, nameSpan }: Pick<Item, "span" | "nameSpan">,
): Calls[] {
  const outline = file.outline();
  const isOwn = (offset: number): boolean => {
    const inner = outlineAround(outline, offset).findLast(isCallable);
    return !inner || inner.span.start <= nameSpan.start;
  };
  const calls = file
    .references()
    .filter((call) => call.role === "call" && contains(span, call.span) && isOwn(call.span.start));
  return grouped(
    calls.flatMap((call) =>
      itemsOf(project, call.symbol)
        .slice(0, 1)
        .map((item) => [item, call.span] as const),
    ),
  );
}

function grouped(calls: readonly (readonly [Item, Span])[]): Calls[] {
  const byItem = new Map<string, Calls>();
  for (const [item, span] of calls)
    getOrCreate(byItem, keyOf({ source: item.source, span: item.nameSpan }), () => ({ item, spans: [] })).spans.push(
      span,
    );
  return [...byItem.values()];
}
