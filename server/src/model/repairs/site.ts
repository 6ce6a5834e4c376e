/** The tokens around a syntax error, in a language with C's comments, strings and brackets. */
import type { Span } from "../source.ts";

export interface Token extends Span {
  readonly text: string;
}

const TOKEN = /\/\/[^\r\n]*|([\w$]+|\/\*|\.<|&&|\|\||\+\+|--|[-+*/%&|^<=!]=+|\S)/gu;
/** What follows the opener of a comment or a string. */
const RESTS: ReadonlyMap<string, RegExp> = new Map([
  ["/*", /[^]*?\*\//y],
  ['"', /(?:[^"\\]|\\[^])*"/y],
  ["'", /(?:[^'\\]|\\[^])*'/y],
]);
const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  [".<", ">"],
]);

/** An opener that has no end is a token of its own. Then no later one has an end, so none is searched for again. */
function* tokensOf(text: string): Generator<Token> {
  const pattern = new RegExp(TOKEN);
  const rests = new Map(RESTS);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { 1: word, index: start } = match;
    if (word === undefined) continue;
    const rest = rests.get(word);
    if (rest) {
      rest.lastIndex = pattern.lastIndex;
      if (rest.test(text)) pattern.lastIndex = rest.lastIndex;
      else rests.delete(word);
    }
    if (word !== "/*" || !rests.has(word))
      yield { start, end: pattern.lastIndex, text: text.slice(start, pattern.lastIndex) };
  }
}

export class Site {
  /** From the start of the text to the first token of the line after the error's. */
  readonly tokens: Token[] = [];
  /** The token that cannot be parsed; the tokens' length at the end of the text. */
  readonly index: number;

  constructor(
    readonly text: string,
    offset: number,
  ) {
    let index: number | undefined;
    for (const token of tokensOf(text)) {
      const added = this.tokens.push(token) - 1;
      if (token.end > offset) index ??= added;
      if (index !== undefined && added > index && this.startsLine(added)) break;
    }
    this.index = index ?? this.tokens.length;
  }

  textAt(index: number): string {
    return this.tokens[index]?.text ?? "";
  }

  startsLine(index: number): boolean {
    const [before, token] = [this.tokens[index - 1], this.tokens[index]];
    return !before || !token || /[\r\n]/.test(this.text.slice(before.end, token.start));
  }

  firstOnLine(index: number): number {
    while (!this.startsLine(index)) index--;
    return index;
  }

  lastOnLine(index: number): number {
    while (!this.startsLine(index + 1)) index++;
    return index;
  }

  /** Of the line that holds the token. */
  indentation(index: number): number {
    const start = this.tokens[this.firstOnLine(index)]?.start ?? 0;
    return this.text.slice(this.text.lastIndexOf("\n", start) + 1, start).replaceAll("\t", "    ").length;
  }

  endOfLine(offset: number): number {
    return offset + this.text.slice(offset).search(/[\r\n]|$/);
  }

  /** The closers of the brackets that are open before the token, innermost first. */
  unclosed(index: number): string {
    const open: string[] = [];
    for (const { text } of this.tokens.slice(0, index)) {
      const closer = CLOSERS.get(text);
      if (closer !== undefined) open.push(closer);
      else if (text === open.at(-1)) open.pop();
    }
    return open.reverse().join("");
  }

  /** The same, up to the innermost brace. */
  unclosedInStatement(index: number): string {
    return this.unclosed(index).replace(/}.*/, "");
  }
}
