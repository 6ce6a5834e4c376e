/** Where the parser is stuck, and the shapes of a repair. */
import type { Repair } from "../../../api/syntax.ts";
import type { Span } from "../../../base/source.ts";
import { type Line, linesOf, type Token } from "./tokens.ts";

export interface ErrorPlace {
  readonly text: string;
  readonly offset: number;
  readonly lines: readonly Line[];
  /** The line on which the parser is stuck, and its index. */
  readonly line: Line;
  readonly row: number;
  /** The token that cannot be parsed; absent at the end of the line. */
  readonly stuck: Token | undefined;
  readonly before: Token | undefined;
}

export function insert(at: number, text: string, blame: Span, message: string): Repair {
  return { span: { start: at, end: at }, insert: text, blame, message };
}

export function replace(span: Span, text: string, blame: Span, message: string): Repair {
  return { span: { start: span.start, end: span.end }, insert: text, blame, message };
}

export function shown({ text }: Token): string {
  return `'${text.length > 20 ? `${text.slice(0, 20)}…` : text}'`;
}

export function errorPlaceAt(text: string, offset: number): ErrorPlace | undefined {
  const lines = linesOf(text);
  const row = Math.max(
    0,
    lines.findLastIndex(({ margin }) => margin <= offset),
  );
  const line = lines[row];
  if (!line) return undefined;
  const stuck = line.tokens.find(({ end }) => end > offset);
  const before = line.tokens.findLast(({ end }) => end <= offset);
  return { text, offset, lines, line, row, stuck, before };
}
