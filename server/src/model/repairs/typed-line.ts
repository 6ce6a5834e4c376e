/** The line at the cursor, which is the likeliest place for text to be unfinished. */
import type { Repair, TypedLine } from "../syntax.ts";
import { endings, interrupts, startsBody } from "./endings.ts";
import { Site } from "./site.ts";

/** A cursor on a line with no code stands for the last line above that has some. */
export function typedLine(text: string, cursor: number): TypedLine | undefined {
  const lineEnd = cursor + text.slice(cursor).search(/[\r\n]|$/);
  const comment = openComment(text, cursor, lineEnd);
  if (comment) return { ...comment.span, mayRunOn: true, endings: () => [comment] };

  const site = new Site(text, lineEnd);
  const { tokens, index } = site;
  const quote = openQuote(site, lineEnd);
  if (quote !== undefined) return inOpenString(site, quote, lineEnd);
  const last = tokens[index - 1];
  if (!last) return undefined;
  const start = tokens[site.firstOnLine(index - 1) - 1]?.end ?? 0;
  const mayRunOn = (cursor >= last.end || isInHead(site, cursor)) && looksUnfinished(site);
  const isHead = startsBody(tokens[index]);
  return {
    start,
    end: last.end,
    mayRunOn,
    isHead,
    endings: (probe) => endings(site, index, probe, mayRunOn),
  };
}

/** As in `if (a‸)`, where the editor has closed the bracket. */
function isInHead({ text, tokens, index }: Site, cursor: number): boolean {
  return /^[)\]"']+$/.test(text.slice(cursor, tokens[index - 1]?.end));
}

function looksUnfinished(site: Site): boolean {
  const { index } = site;
  const last = site.textAt(index - 1);
  if (/^[;{},\]]$/.test(last) || index === site.tokens.length || !interrupts(site, index)) return false;
  // Some people do not indent the one statement of an `if`, but no one makes that a declaration.
  return !/^(\)|else|do)$/.test(last) || /^(var|const)$/.test(site.textAt(index));
}

/** The index of a quote on the line whose string has no end, or runs on to the next quote below. */
function openQuote(site: Site, lineEnd: number): number | undefined {
  const lineStart = site.text.lastIndexOf("\n", lineEnd - 1) + 1;
  const from = site.tokens.findLastIndex(({ start }) => start < lineStart) + 1;
  const found = site.tokens
    .slice(from, site.index + 1)
    .findIndex(({ start, end, text }) => start < lineEnd && /^["']/.test(text) && (end > lineEnd || text.length === 1));
  return found < 0 ? undefined : from + found;
}

/** The line counts as ending ahead of the quote, since the parser may get stuck there or far below. */
function inOpenString(site: Site, quote: number, lineEnd: number): TypedLine {
  const { text, tokens } = site;
  const [start, end] = [tokens[quote]?.start ?? 0, tokens[quote - 1]?.end ?? 0];
  const closer = (/\\$/.test(text.slice(start, lineEnd)) ? " " : "") + text.charAt(start);
  const closing: Repair = {
    span: { start: lineEnd, end: lineEnd },
    insert: closer,
    message: "This string has no closing quote.",
    blame: { start, end: lineEnd },
  };
  return {
    start: tokens[site.firstOnLine(quote) - 1]?.end ?? 0,
    end,
    mayRunOn: false,
    *endings(probe) {
      const closed = new Site(text.slice(0, lineEnd) + closer + text.slice(lineEnd), lineEnd + closer.length);
      for (const { span, insert } of endings(closed, closed.index, probe, false))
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
