/** A rough reading of text that does not parse: enough to tell its brackets, quotes and lines. */
import type { Span } from "../../../model/source.ts";

export interface Token extends Span {
  readonly text: string;
}

// A quoted string ends with its line here, so that one missing quote cannot turn the rest of the file inside out.
const TOKEN =
  /--.*|(\[(=*)\[(?![^\n]{0,200}\bfor\b[^\n]{0,200}\]\s*for\b)|"(?:#\{(?:[^{}"\n]|"[^"\n]*"|\{[^{}\n]*\})*\}|[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|@{0,2}\w+|[-=]>|\.{2,3}|[-+*/%<>=!~|&]=|\S)/gu;
const CLOSERS: ReadonlyMap<string, string> = new Map([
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

/** The end of a long string is searched for here, since a pattern would look anew for one that is not there. */
function* tokensOf(text: string): Generator<Token> {
  const pattern = new RegExp(TOKEN);
  const absent = new Set<string>();
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { 1: word, 2: level, index: start } = match;
    if (level !== undefined) {
      const closer = `]${level}]`;
      const at = absent.has(closer) ? -1 : text.indexOf(closer, pattern.lastIndex);
      if (at < 0) absent.add(closer);
      pattern.lastIndex = at < 0 ? start + 1 : at + closer.length;
    }
    if (word !== undefined) yield { start, end: pattern.lastIndex, text: text.slice(start, pattern.lastIndex) };
  }
}

/** The lines that have code. */
export function linesOf(text: string): Line[] {
  const lines: (Line & { end: number; tokens: Token[] })[] = [];
  for (const token of tokensOf(text)) {
    const { start } = token;
    const last = lines.at(-1);
    if (last && !/[\r\n]/.test(text.slice(last.end, start))) {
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
