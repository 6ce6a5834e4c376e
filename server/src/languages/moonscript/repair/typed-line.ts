/**
 * A bracket that is left open at the cursor may take in the rest of the file. The parser is then stuck far below it, and each
 * guess down there would cost a parse of all that lies between.
 */
import type { TypedLine } from "../../../api/syntax.ts";
import type { Span } from "../../../base/source.ts";
import { finishBracket } from "./half-typed.ts";
import { errorPlaceAt } from "./site.ts";
import { tokensOf, unclosed } from "./tokens.ts";

function lineAround(text: string, cursor: number): Span {
  const start = text.slice(0, cursor).lastIndexOf("\n") + 1;
  return { start, end: cursor + text.slice(cursor).search(/[\r\n]|$/) };
}

export function looksUnfinished(text: string, cursor: number): boolean {
  const { start, end } = lineAround(text, cursor);
  return unclosed(tokensOf(text.slice(start, end))).length > 0;
}

/** It has no width, since an error within the line needs no hint. */
export function typedLine(text: string, cursor: number): TypedLine | undefined {
  if (!looksUnfinished(text, cursor)) return undefined;
  const start = lineAround(text, cursor).end + 1;
  return {
    start,
    end: start,
    mayRunOn: false,
    endings() {
      const place = errorPlaceAt(text, cursor);
      return place ? finishBracket(place) : [];
    },
  };
}
