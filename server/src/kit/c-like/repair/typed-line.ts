/** The line at the cursor, which is the likeliest place for text to be unfinished. */
import type { ErrorFinder, Repair, TypedLine } from "../../../api/syntax.ts";
import { endOfLine, TokensAround } from "../tokens-around.ts";
import { endings, interrupts, startsBody } from "./endings.ts";

/** A cursor on a line with no code stands for the last line above that has some. */
export function typedLine(text: string, cursor: number): TypedLine | undefined {
  const lineEnd = endOfLine(text, cursor);
  const comment = openComment(text, cursor, lineEnd);
  if (comment) return { ...comment.span, mayRunOn: true, endings: () => [comment] };

  const around = new TokensAround(text, lineEnd);
  const { tokens, index } = around;
  const quote = openQuote(around, lineEnd);
  if (quote !== undefined) return inOpenString(around, quote, lineEnd);
  const last = tokens[index - 1];
  if (!last) return undefined;
  const start = tokens[around.firstOnLine(index - 1) - 1]?.end ?? 0;
  const isDoubtful = (cursor >= last.end || isInHead(around, cursor)) && looksUnfinished(around);
  const isHead = startsBody(tokens[index]);
  return {
    start,
    end: last.end,
    mayRunOn: isDoubtful,
    isHead,
    endings: (findError) => endings(around, index, findError, isDoubtful),
  };
}

/** More than closers, ahead of any comment. */
const MORE_CODE = /^[^/]*[^\s/)\]"']/;

/** An edit in the middle of a line leaves its end as it was, which shows without reading the tokens above. */
export function mayRunOn(text: string, cursor: number): boolean {
  const lineEnd = endOfLine(text, cursor);
  if (MORE_CODE.test(text.slice(cursor, lineEnd)) && !openComment(text, cursor, lineEnd)) return false;
  return typedLine(text, cursor)?.mayRunOn === true;
}

/** As in `if (a‸)`, where the editor has closed the bracket. */
function isInHead({ text, tokens, index }: TokensAround, cursor: number): boolean {
  return /^[)\]"']+$/.test(text.slice(cursor, tokens[index - 1]?.end));
}

function looksUnfinished(around: TokensAround): boolean {
  const { index } = around;
  const last = around.textAt(index - 1);
  if (/^[;{},\]]$/.test(last) || index === around.tokens.length || !interrupts(around, index)) return false;
  // Some people do not indent the one statement of an `if`, but no one makes that a declaration.
  return !/^(\)|else|do)$/.test(last) || /^(var|const)$/.test(around.textAt(index));
}

/** The index of a quote on the line whose string has no end, or runs on to the next quote below. */
function openQuote(around: TokensAround, lineEnd: number): number | undefined {
  const lineStart = around.text.lastIndexOf("\n", lineEnd - 1) + 1;
  const from = around.tokens.findLastIndex(({ start }) => start < lineStart) + 1;
  const found = around.tokens
    .slice(from, around.index + 1)
    .findIndex(({ start, end, text }) => start < lineEnd && /^["']/.test(text) && (end > lineEnd || text.length === 1));
  return found < 0 ? undefined : from + found;
}

/** The line counts as ending ahead of the quote, since the parser may get stuck there or far below. */
function inOpenString(around: TokensAround, quote: number, lineEnd: number): TypedLine {
  const { text, tokens } = around;
  const [start, end] = [tokens[quote]?.start ?? 0, tokens[quote - 1]?.end ?? 0];
  const closer = (/\\$/.test(text.slice(start, lineEnd)) ? " " : "") + text.charAt(start);
  const closing: Repair = {
    span: { start: lineEnd, end: lineEnd },
    insert: closer,
    message: "This string has no closing quote.",
    blame: { start, end: lineEnd },
  };
  return {
    start: tokens[around.firstOnLine(quote) - 1]?.end ?? 0,
    end,
    mayRunOn: false,
    *endings(findError) {
      const closed = new TokensAround(text.slice(0, lineEnd) + closer + text.slice(lineEnd), lineEnd + closer.length);
      const findInClosed: ErrorFinder = (offset, ending) =>
        findError(Math.min(offset, lineEnd), closed.text.slice(lineEnd, offset) + ending);
      for (const { span, insert } of endings(closed, closed.index, findInClosed, false))
        yield span.start === span.end
          ? { ...closing, insert: closer + insert }
          : { ...closing, span: { start: span.start, end: lineEnd }, insert };
      yield closing;
    },
  };
}

/** A comment that is being typed takes the code below it, up to the end of the next comment. */
function openComment(text: string, cursor: number, lineEnd: number): Repair | undefined {
  const start = text.lastIndexOf("/*", cursor - 1);
  const end = start < 0 ? -1 : text.indexOf("*/", start + 2);
  if (end < lineEnd) return undefined;
  const [typed, taken] = [text.slice(text.lastIndexOf("\n", start) + 1, lineEnd), text.slice(lineEnd, end)];
  const isNew = typed.split("\n").every((line) => /^(\/?\*|$)/.test(line.trim()));
  if (!isNew || /^\s*\*/.test(taken) || !/\n[ \t]*\/\*/.test(taken)) return undefined;
  const blame = { start, end: start + 2 };
  return { span: { start: lineEnd, end: lineEnd }, insert: " */", message: "This comment has no end.", blame };
}
