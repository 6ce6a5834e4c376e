/**
 * An open bracket or a last operator at the cursor takes in the lines below it. The parser may then be stuck far down, where a
 * guess would blame the wrong line, and cost a parse of all that lies between.
 */
import type { TypedLine } from "../../../api/syntax.ts";
import type { Span } from "../../../base/source.ts";
import { finishOwnLine } from "./half-typed.ts";
import { errorPlaceAt } from "./site.ts";
import { tokensOf, trailingOperator, unclosed } from "./tokens.ts";

function lineAround(text: string, cursor: number): Span {
  const start = text.slice(0, cursor).lastIndexOf("\n") + 1;
  return { start, end: cursor + text.slice(cursor).search(/[\r\n]|$/) };
}

export function looksUnfinished(text: string, cursor: number): boolean {
  const { start, end } = lineAround(text, cursor);
  const tokens = tokensOf(text.slice(start, end));
  return unclosed(tokens).length > 0 || trailingOperator({ tokens }) !== undefined;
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
      return place ? finishOwnLine(place) : [];
    },
  };
}
