import { indentationAt, widthOf } from "../base/edit.ts";
import type { Source, Span } from "../base/source.ts";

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

/** Whether the lines of two statements are indented alike, and further than that of the head. */
export function areIndentedUnder(source: Source, head: Span, first: Span, second: Span): boolean {
  const marginOf = ({ start }: Span): string => indentationAt(source, start);
  return marginOf(first) === marginOf(second) && widthOf(marginOf(second)) > widthOf(marginOf(head));
}
