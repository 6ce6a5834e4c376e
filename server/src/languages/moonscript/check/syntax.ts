import { type Diagnostic, isError } from "../../../model/diagnostic.ts";
import type { Source } from "../../../model/source.ts";
import type { BoundFile } from "../bind/bound.ts";

/** One mistake gives one diagnostic: whatever else is found on a line with a syntax error is dropped. */
export function withoutEchoes(source: Source, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const lineOf = ({ span }: Diagnostic): number => source.positionAt(span.start).line;
  const firstOnLine = new Map<number, Diagnostic>();
  for (const found of diagnostics.toReversed())
    if (found.code === "syntax-error") firstOnLine.set(lineOf(found), found);
  return diagnostics.filter((found) => (firstOnLine.get(lineOf(found)) ?? found) === found);
}

/** What keeps a file from compiling, in source order. */
export function errorsOf({ node, diagnostics }: BoundFile): Diagnostic[] {
  return withoutEchoes(node.source, diagnostics.filter(isError)).sort((a, b) => a.span.start - b.span.start);
}
