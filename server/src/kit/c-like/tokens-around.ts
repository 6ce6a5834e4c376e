/** The tokens around a place in a text, such as a syntax error. */
import { type Bracket, type Token, tokensThrough } from "./tokens.ts";

export function endOfLine(text: string, offset: number): number {
  return offset + text.slice(offset).search(/[\r\n]|$/);
}

export class TokensAround {
  /** From the start of the text to the first token of the line after that of `index`. */
  readonly tokens: readonly Token[];
  /** The first token that ends past the offset; the tokens' length at the end of the text. */
  readonly index: number;

  constructor(
    readonly text: string,
    offset: number,
  ) {
    this.tokens = tokensThrough(text, offset);
    this.index = this.tokens.findLastIndex(({ end }) => end <= offset) + 1;
  }

  textAt(index: number): string {
    return this.tokens[index]?.text ?? "";
  }

  startsLine(index: number): boolean {
    return this.tokens[index]?.startsLine ?? true;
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
    return this.tokens[index]?.indentation ?? 0;
  }

  endOfLine(offset: number): number {
    return endOfLine(this.text, offset);
  }

  /** The brackets that are open before the token, innermost first. */
  openBefore(index: number): Bracket[] {
    const open: Bracket[] = [];
    for (let bracket = this.tokens[index - 1]?.open; bracket; bracket = bracket.outer) open.push(bracket);
    return open;
  }

  /** Their closers. */
  unclosed(index: number): string {
    return this.openBefore(index)
      .map(({ closer }) => closer)
      .join("");
  }

  /** The same, up to the innermost brace. */
  unclosedInStatement(index: number): string {
    return this.unclosed(index).replace(/}.*/, "");
  }
}
