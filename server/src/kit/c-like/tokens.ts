/** A rough reading of text that may not parse, in a language with C's comments, strings and brackets. */
import { detached } from "../../base/collections.ts";
import { commonStart, type Span } from "../../base/source.ts";

/** An open bracket. */
export interface Bracket {
  readonly closer: string;
  /** The indentation of the line that it belongs to. */
  readonly level: number;
  readonly outer: Bracket | undefined;
}

export interface Token extends Span {
  readonly text: string;
  readonly startsLine: boolean;
  /** Of its line. A tab counts four. */
  readonly indentation: number;
  /** The same, except that what follows a closer belongs to the line of the opener. */
  readonly level: number;
  /** The innermost bracket that is open after it. */
  readonly open: Bracket | undefined;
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

/** The last text that was read. The next is mostly the same up to near the place that is asked for. */
let last: { readonly text: string; readonly tokens: readonly Token[]; readonly firstEndless: number } = {
  text: "",
  tokens: [],
  firstEndless: Infinity,
};

/**
 * From the start of the text to the first token of the line after that of the first token which ends past `offset`.
 * An opener that has no end is a token of its own. Then no later one has an end, so none is searched for again.
 */
export function tokensThrough(text: string, offset: number): readonly Token[] {
  const unchanged = Math.min(commonStart(last.text, text), last.firstEndless, offset);
  const tokens = last.tokens.slice(0, last.tokens.findLastIndex(({ end }) => end < unchanged) + 1);
  const pattern = new RegExp(TOKEN);
  const rests = new Map(RESTS);
  let firstEndless = Infinity;
  pattern.lastIndex = tokens.at(-1)?.end ?? 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { 1: word, index: start } = match;
    if (word === undefined) continue;
    const rest = rests.get(word);
    if (rest) {
      rest.lastIndex = pattern.lastIndex;
      if (rest.test(text)) pattern.lastIndex = rest.lastIndex;
      else {
        rests.delete(word);
        firstEndless = Math.min(firstEndless, start);
      }
    }
    if (word === "/*" && rests.has(word)) continue;
    const previous = tokens.at(-1);
    const token = tokenAt(text, start, pattern.lastIndex, previous);
    tokens.push(token);
    if (token.startsLine && previous && previous.end > offset) break;
  }
  last = { text, tokens, firstEndless };
  return tokens;
}

function tokenAt(whole: string, start: number, end: number, previous: Token | undefined): Token {
  const text = detached(whole.slice(start, end));
  const gap = whole.slice(previous?.end ?? 0, start);
  const margin = Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("\r")) + 1;
  const startsLine = !previous || margin > 0;
  const indentation = startsLine ? gap.slice(margin).replaceAll("\t", "    ").length : previous.indentation;
  const around = previous?.open;
  if (text === around?.closer)
    return { start, end, text, startsLine, indentation, level: around.level, open: around.outer };
  const level = startsLine ? indentation : previous.level;
  const closer = CLOSERS.get(text);
  const open = closer === undefined ? around : { closer, level, outer: around };
  return { start, end, text, startsLine, indentation, level, open };
}

export function quote({ text }: Token): string {
  if (/^["']./.test(text)) return "a string";
  if (/^\p{C}/u.test(text))
    return `character U+${(text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  return `'${text}'`;
}
