/** What a language tells the formatter, and the lines of tokens that the formatter works on. */
import type { Edit } from "../../base/edit.ts";
import type { Source, Span } from "../../base/source.ts";

export const TAB_WIDTH = 4;
/** What a file does so many times is its style, and no slip. */
export const HABIT = 5;

export const NUMBER = /^-?\.?\d/;

export interface Piece extends Span {
  readonly text: string;
  readonly isComment: boolean;
}

/** Where a line belongs. */
export interface Place {
  /** The index of a token on the earlier line that it is indented from. With none, that is the margin. */
  readonly anchor: number | undefined;
  readonly levels: number;
  /** For a line that goes on with a statement, and whose depth the author may choose. Those of one group stand level. */
  readonly group?: object;
  /** Whether such a line may also be level with its anchor, as an opening brace may. */
  readonly mayBeLevel?: boolean;
}

export interface Layout {
  /** For a token that starts a line. */
  place(index: number): Place;
  /** Between a token and the one before it on the same line. `gap` is what is there now, and `unit` is one level. */
  spacing(index: number, gap: string, unit: string): string;
  /** What changes inside a comment that starts a line. */
  inside?(comment: Piece, indentation: string): Edit[];
  /** Whether indentation has meaning, so that a line must move with its block even where formatting is off. */
  readonly hasOffsideRule?: boolean;
}

/** A token that spans line breaks, such as a long string, ends no line. */
export interface Line {
  /** The indexes of its first token, and of the next line's. */
  readonly first: number;
  readonly end: number;
  readonly indentation: string;
  readonly place: Place;
  readonly anchor: Line | undefined;
  readonly isComment: boolean;
}

export interface Page {
  readonly tokens: readonly Piece[];
  readonly lines: readonly Line[];
  /** The white space ahead of each token on its line. */
  readonly gaps: readonly string[];
}

export function pageOf({ text }: Source, tokens: readonly Piece[], layout: Layout): Page {
  const gaps = tokens.map(({ start }, index) => text.slice(tokens[index - 1]?.end ?? 0, start));
  const firsts = gaps.flatMap((gap, index) => (index === 0 || /[\r\n]/.test(gap) ? index : []));
  const lines: Line[] = [];
  const lineOf: Line[] = [];
  for (const [number, first] of firsts.entries()) {
    const gap = gaps[first] ?? "";
    const indentation = (gaps[first] = gap.slice(Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("\r")) + 1));
    const [end, place] = [firsts[number + 1] ?? tokens.length, layout.place(first)];
    const isComment = tokens.slice(first, end).every((token) => token.isComment);
    const line = { first, end, indentation, place, anchor: lineOf[place.anchor ?? -1], isComment };
    lines.push(line);
    while (lineOf.length < end) lineOf.push(line);
  }
  return { tokens, lines, gaps };
}

/** The column that is reached when the text follows this one. */
export function columnAfter(column: number, text: string): number {
  for (const character of text) {
    if (character === "\t") column += TAB_WIDTH - (column % TAB_WIDTH);
    else column = character === "\n" || character === "\r" ? 0 : column + 1;
  }
  return column;
}

/** The columns that each of a line's tokens takes up, given these gaps. */
export function columnsOf(tokens: readonly Piece[], gaps: readonly string[], { first, end }: Line): Span[] {
  let column = 0;
  return tokens.slice(first, end).map(({ text }, index) => {
    const start = columnAfter(column, gaps[first + index] ?? "");
    return { start, end: (column = columnAfter(start, text)) };
  });
}
