import { type Edit, lineAround, removal } from "../base/edit.ts";
import type { Source, Span } from "../base/source.ts";

/**
 * Sorts statements such as imports, and drops repeated and unwanted ones. Each run of neighbouring lines is sorted by
 * itself, so that blank lines and comments keep their meaning.
 */
export function organize(source: Source, statements: readonly Span[], isWanted: (index: number) => boolean): Edit[] {
  const seen = new Set<string>();
  const edits: Edit[] = [];
  const runs: Span[][] = [];
  const lineOf = (offset: number): number => source.positionAt(offset).line;
  for (const [index, statement] of statements.entries()) {
    const key = source.slice(statement).replace(/[\s;]/g, "");
    const isAlone = source.slice(lineAround(source, statement.start)).trim() === source.slice(statement);
    const before = statements[index - 1];
    if (!isAlone || !before || lineOf(before.end) + 1 !== lineOf(statement.start)) runs.push([]);
    if (!isWanted(index) || seen.has(key)) edits.push(removal(source, statement));
    else if (isAlone) runs.at(-1)?.push(statement);
    seen.add(key);
  }
  for (const run of runs) {
    const sorted = run.map((span) => source.slice(span)).sort((a, b) => a.localeCompare(b, "en"));
    for (const [index, span] of run.entries())
      if (sorted[index] !== source.slice(span)) edits.push({ span, text: sorted[index] ?? "" });
  }
  return edits;
}
