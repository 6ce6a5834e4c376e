/** A rough reading of text that does not parse: enough to tell its brackets, quotes and lines. */
import type { Span } from "../../../base/source.ts";

export interface Token extends Span {
  readonly text: string;
}

/** Not the start of a comprehension in another. It looks only so far ahead, since a line may be long. */
export const LONG_STRING_OPENER = /\[(=*)\[(?![^\n]{0,200}\bfor\b[^\n]{0,200}\]\s*for\b)/;
const TOKEN = new RegExp(
  String.raw`--.*|(${LONG_STRING_OPENER.source}|@{0,2}\w+|[-=]>|\.{2,3}|[-+*/%<>=!~|&]=|\S)`,
  "gu",
);
const INTERPOLATION = /#\{(?:[^{}"\n]|"[^"\n]*"|\{[^{}\n]*\})*\}/.source;
/**
 * What follows a quote; the first that fits counts. A string ends with its line here, so that one missing quote cannot
 * turn the rest of the file inside out. Each text has one reading, or a failure would try them all.
 */
const RESTS: ReadonlyMap<string, readonly RegExp[]> = new Map([
  ['"', [new RegExp(String.raw`(?:${INTERPOLATION}|(?!${INTERPOLATION})[^"\\\n]|\\.)*"`, "y"), /(?:[^"\\\n]|\\.)*"/y]],
  ["'", [/(?:[^'\\\n]|\\.)*'/y]],
]);
export const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

export interface Line extends Span {
  /** Where its indentation starts. */
  readonly margin: number;
  readonly width: number;
  readonly tokens: readonly Token[];
}

function endOfQuoted(text: string, quote: string, from: number): number {
  for (const rest of RESTS.get(quote) ?? []) {
    rest.lastIndex = from;
    if (rest.test(text)) return rest.lastIndex;
  }
  return -1;
}

/** -1 if there is none. */
export function endOfNext(text: string, sought: string, from: number): number {
  const at = text.indexOf(sought, from);
  return at < 0 ? -1 : at + sought.length;
}

/** The opener of a string that has no end is a token of its own. */
export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  const pattern = new RegExp(TOKEN);
  /** For each opener, the offset up to which it is known to have no end. */
  const endless = new Map<string, number>();
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { 1: word, 2: level, index: start } = match;
    if (word === undefined) continue;
    const isLong = level !== undefined;
    if (isLong || RESTS.has(word)) {
      const from = pattern.lastIndex;
      let end = -1;
      if (start >= (endless.get(word) ?? 0)) {
        end = isLong ? endOfNext(text, `]${level}]`, from) : endOfQuoted(text, word, from);
        const lineEnd = isLong || end >= 0 ? -1 : endOfNext(text, "\n", from);
        if (end < 0) endless.set(word, lineEnd < 0 ? Infinity : lineEnd);
      }
      pattern.lastIndex = end < 0 ? start + 1 : end;
    }
    tokens.push({ start, end: pattern.lastIndex, text: text.slice(start, pattern.lastIndex) });
  }
  return tokens;
}

/** The lines that have code. */
export function linesOf(text: string): Line[] {
  const lines: (Line & { end: number; tokens: Token[] })[] = [];
  const lineBreak = /[\r\n]|$/g;
  /** The first line break after the tokens so far. */
  let lineEnd = -1;
  for (const token of tokensOf(text)) {
    const { start } = token;
    const last = lines.at(-1);
    const isOnSameLine = start < lineEnd;
    if (token.end > lineEnd) {
      lineBreak.lastIndex = token.end;
      lineEnd = lineBreak.exec(text)?.index ?? text.length;
    }
    if (last && isOnSameLine) {
      last.tokens.push(token);
      last.end = token.end;
      continue;
    }
    let margin = start;
    while (/[ \t]/.test(text.charAt(margin - 1))) margin--;
    const width = text.slice(margin, start).replaceAll("\t", "    ").length;
    lines.push({ start, end: token.end, margin, width, tokens: [token] });
  }
  return lines;
}

/** The brackets that the tokens open and do not close, outermost first. */
export function unclosed(tokens: readonly Token[]): Token[] {
  const open: Token[] = [];
  for (const token of tokens) {
    if (CLOSERS.has(token.text)) open.push(token);
    else if (token.text === CLOSERS.get(open.at(-1)?.text ?? "")) open.pop();
  }
  return open;
}

export function closersOf(open: readonly Token[]): string {
  return open.reduceRight((closers, { text }) => closers + CLOSERS.get(text), "");
}

/** The row of the last line that is indented below a line, or that line's own. */
export function blockEnd(lines: readonly Line[], row: number): number {
  const width = lines[row]?.width ?? 0;
  let last = row;
  while ((lines[last + 1]?.width ?? 0) > width) last++;
  return last;
}

/** The `..` of `a ..`, or the colon of `key:`, after which the parser goes on in the next line. */
export function trailingOperator({ tokens }: Pick<Line, "tokens">): Token | undefined {
  const [previous, last] = [tokens.at(-2), tokens.at(-1)];
  if (!previous || !last || /^([.\\:]|local|export)$/.test(previous.text)) return undefined;
  return /^([-+*/%^<>|&:]|\.\.|[<>=!~]=|and|or)$/.test(last.text) ? last : undefined;
}
