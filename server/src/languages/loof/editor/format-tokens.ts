/** A file's tokens as they were typed, before any macro has run. */
import type { Span } from "../../../base/source.ts";
import type { Piece } from "../../../kit/format/lines.ts";
import { STRING } from "../strings.ts";

const COMMENT = /(?:\/\/|^#!).*|\/\*[^]*?(?:\*\/|$)/.source;
const CODE =
  /[#$]link\b[^;\r\n/]*|\d+\.\d+|args:|TODO:|\$?\w+(?:\.\w+)*|\.\d+|->|\.\.=?|<<(?:(?:defaultsTo|add(?:Item|AtIndex|All)|removeIndex|clone)\b)?|>>|&&|\|\||\^\^|\+\+|--|!!|[-+*/%^<>=!]=+|\S/
    .source;
const TOKEN = new RegExp(`${COMMENT}|${STRING}|${CODE}`, "gu");

export interface Token extends Piece {
  readonly startsLine: boolean;
}

/** A directive is one token, and so is all that a condition always leaves out. */
export function tokensOf(text: string, wholes: readonly Span[] = []): Token[] {
  const tokens: Token[] = [];
  const ends = new Map(wholes.map(({ start, end }) => [start, end]));
  const pattern = new RegExp(TOKEN);
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    const { index: start, 0: match } = found;
    const end = (pattern.lastIndex = ends.get(start) ?? start + match.trimEnd().length);
    const startsLine = tokens.length === 0 || /[\r\n]/.test(text.slice(tokens.at(-1)?.end, start));
    tokens.push({ start, end, text: text.slice(start, end), startsLine, isComment: /^(\/[/*]|#!)/.test(match) });
  }
  return tokens;
}
