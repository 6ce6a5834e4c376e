/** Indentation as one types. The text seldom parses then, so this goes by the lines above. */
import { indentationAt } from "./edit.ts";
import type { Source } from "./source.ts";

export interface Indenter {
  /** Where a line belongs that closes a block or goes on with a statement, as `else` does. `unit` is one level. */
  align(source: Source, line: number, unit: string): string | undefined;
  /** Whether what follows the line is one level further in. */
  opensBlock(source: Source, line: number): boolean;
}

/** How far a line is indented. A tab counts four, wherever it stands. */
export function widthOf(line: string): number {
  return (/^[ \t]*/.exec(line)?.[0] ?? "").replaceAll("\t", "    ").length;
}

/**
 * The indentation of the nearest line that this one can go on with: the one above it in its block, or else the head of a
 * block around it. `codeOn` gives a line without its comments, and nothing for a line inside a string.
 */
export function indentationOfHead(
  source: Source,
  line: number,
  codeOn: (line: number) => string,
  isHead: (code: string) => boolean,
): string | undefined {
  let limit = widthOf(source.slice(source.lineSpan(line)));
  for (let above = line - 1; above >= 0 && limit >= 0; above--) {
    const span = source.lineSpan(above);
    const width = widthOf(source.slice(span));
    const code = width > limit ? "" : codeOn(above);
    if (code === "") continue;
    if (isHead(code)) return indentationAt(source, span.start);
    limit = width - 1;
  }
  return undefined;
}
