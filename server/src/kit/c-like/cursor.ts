/** What the text says about a cursor, in a language with C's comments, strings and calls. */
import type { Source, Span } from "../../base/source.ts";
import { withoutComments } from "./lexer.ts";

export interface CommentedSource {
  readonly source: Source;
  readonly comments: readonly Span[];
}

/** From the opening parenthesis to the closing one, or to the last token if there is none yet. */
export interface ArgumentList extends Span {
  readonly items: readonly Span[];
}

/** How much of the text before the cursor can decide what is wanted. */
const LOOK_BEHIND = 400;

/** The text just before the offset, with comments blanked. */
export function codeBefore({ source, comments }: CommentedSource, offset: number): string {
  const from = Math.max(0, offset - LOOK_BEHIND);
  return comments
    .filter(({ start, end }) => end > from && start < offset)
    .reduce(
      (text, comment) => {
        const [start, end] = [Math.max(comment.start, from) - from, Math.min(comment.end, offset) - from];
        return text.slice(0, start) + " ".repeat(end - start) + text.slice(end);
      },
      source.text.slice(from, offset),
    );
}

export function isInComment({ source, comments }: CommentedSource, offset: number): boolean {
  return comments.some(
    ({ start, end }) => start < offset && (offset < end || (offset === end && source.text.startsWith("//", start))),
  );
}

/** Whether a literal that the cursor touches is a string with the cursor after its opening quote. */
export function isInQuotes(source: Source, literal: Span, offset: number): boolean {
  const text = source.slice(literal);
  if (offset === literal.start || !/^["']/.test(text)) return false;
  return offset < literal.end || text.length === 1 || !text.endsWith(text.charAt(0));
}

export function isInArguments(text: string, { start, end, items }: ArgumentList, offset: number): boolean {
  const closed = text[end - 1] === ")" && items.at(-1)?.end !== end;
  return start < offset && (offset < end || !closed);
}

export function argumentAt(text: string, { items }: ArgumentList, offset: number): number {
  return items.filter((item, index) => {
    const between = text.slice(item.end, Math.min(offset, items[index + 1]?.start ?? offset));
    return withoutComments(between).includes(",");
  }).length;
}
