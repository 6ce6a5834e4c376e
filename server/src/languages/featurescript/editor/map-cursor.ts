/** Where the cursor is in a map that is an argument or an annotation. It goes by tokens, since a half-typed entry parses in many ways. */
import type { Span } from "../../../base/source.ts";
import type { FileNode, Identifier } from "../ast.ts";

interface Token extends Span {
  readonly text: string;
}

export interface MapCursor {
  /** Absent for an annotation. */
  readonly call: { readonly callee: Identifier; readonly parameter: number } | undefined;
  /** The values of the other entries, as they are written. */
  readonly given: ReadonlyMap<string, string>;
  /** Of the entry whose value the cursor is in. Absent if the cursor is in a key. */
  readonly key: string | undefined;
  /** The word, or what is between the quotes. */
  readonly span: Span;
  /** The quote that is open at the cursor, or nothing. */
  readonly quote: string;
  readonly isClosed: boolean;
  /** The tokens on either side of the word or the string. */
  readonly previous: string;
  readonly next: string;
  /** The code ahead of the map, and after it. */
  readonly start: number;
  readonly end: number;
}

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|("(?:[^"\\\r\n]|\\.)*"?|'(?:[^'\\\r\n]|\\.)*'?|\w+|->|::|&&|\|\||\S)/g;
/** How far past the cursor the map is followed, in characters. */
const LOOK_AHEAD = 5000;

const isOpener = (text: string): boolean => text === "(" || text === "[" || text === "{";
const isCloser = (text: string): boolean => text === ")" || text === "]" || text === "}";
const isString = (text: string): boolean => /^["']/.test(text);

function tokensIn(text: string, from: number, to: number): Token[] {
  const pattern = new RegExp(TOKEN);
  const tokens: Token[] = [];
  pattern.lastIndex = from;
  for (let match = pattern.exec(text); match && match.index < to; match = pattern.exec(text))
    if (match[1] !== undefined) tokens.push({ start: match.index, end: pattern.lastIndex, text: match[1] });
  return tokens;
}

/** The index of the bracket that is open ahead of a token, with the commas since. */
function openerBefore(tokens: readonly Token[], index: number): { at: number; commas: number } {
  let [depth, commas, at] = [0, 0, index - 1];
  for (; at >= 0; at--) {
    const { text } = tokens[at] as Token;
    if (isOpener(text) && depth-- === 0) break;
    if (isCloser(text)) depth++;
    if (depth === 0 && text === ";") return { at: -1, commas };
    if (depth === 0 && text === ",") commas++;
  }
  return { at, commas };
}

export function mapCursorAt({ source: { text }, declarations }: FileNode, offset: number): MapCursor | undefined {
  const from = declarations.findLast(({ start }) => start < offset)?.start ?? 0;
  const tokens = tokensIn(text, from, offset + LOOK_AHEAD);
  const textAt = (index: number): string => tokens[index]?.text ?? "";
  const ends = ({ text: written }: Token): boolean => written.length > 1 && written.endsWith(written.charAt(0));
  const own = tokens.findIndex((token) =>
    isString(token.text)
      ? token.start < offset && (offset < token.end || (offset === token.end && !ends(token)))
      : /^\w/.test(token.text) && token.start <= offset && offset <= token.end,
  );
  const index = own >= 0 ? own : tokens.findLastIndex(({ end }) => end <= offset) + 1;
  const token = tokens[own];

  let { at: brace } = openerBefore(tokens, index);
  // In a value, the items of an array and a group count too.
  let inner = index;
  while (textAt(brace) === "[" || (textAt(brace) === "(" && !/^[\w)\]]/.test(textAt(brace - 1))))
    [inner, brace] = [brace, openerBefore(tokens, brace).at];
  const call = textAt(brace) === "{" ? callOf(tokens, brace) : undefined;
  if (!call && (textAt(brace) !== "{" || textAt(brace - 1) !== "annotation")) return undefined;

  const { given, key, end } = entriesOf(text, tokens, brace, inner, own);
  const previous = textAt(index - 1);
  if (key === undefined && (inner !== index || (previous !== "{" && previous !== ","))) return undefined;
  const quote = token && isString(token.text) ? token.text.charAt(0) : "";
  // A quote that is not closed runs on into what follows on its line.
  const isClosed =
    quote !== "" && token !== undefined && ends(token) && !/[{}():,]/.test(text.slice(offset, token.end));
  const wordEnd = offset + (/^\w*/.exec(text.slice(offset, offset + 100))?.[0].length ?? 0);
  const span = token
    ? { start: token.start + quote.length, end: isClosed ? token.end - 1 : wordEnd }
    : { start: offset, end: offset };
  const next = /^\s*(\S)/.exec(text.slice(span.end + Number(isClosed), span.end + 200))?.[1] ?? "";
  return { call, given, key, span, quote, isClosed, previous, next, start: tokens[brace - 1]?.start ?? from, end };
}

/** If the map is a whole argument of a call by name. */
function callOf(tokens: readonly Token[], brace: number): MapCursor["call"] {
  const { at, commas } = openerBefore(tokens, brace);
  const name = tokens[at - 1];
  if (!name || tokens[at]?.text !== "(" || !/^\w/.test(name.text) || !/^[(,]$/.test(tokens[brace - 1]?.text ?? ""))
    return undefined;
  const namespace = tokens[at - 2]?.text === "::" ? tokens[at - 3] : undefined;
  const hasReceiver = tokens[at - (namespace ? 4 : 2)]?.text === "->";
  return {
    callee: { kind: "name", start: name.start, end: name.end, namespace, name },
    parameter: commas + Number(hasReceiver),
  };
}

/** `own` is the index of the first token that is not ahead of the cursor, and `typed` that of the token at the cursor. */
function entriesOf(
  text: string,
  tokens: readonly Token[],
  brace: number,
  own: number,
  typed: number,
): Pick<MapCursor, "given" | "key" | "end"> {
  const given = new Map<string, string>();
  let key: string | undefined;
  let [depth, first, index] = [0, brace + 1, brace + 1];
  for (; index <= tokens.length; index++) {
    const word = tokens[index]?.text ?? "}";
    if (isOpener(word)) depth++;
    const isLast = isCloser(word) ? depth-- === 0 : word === ";" && depth === 0;
    if (!isLast && (word !== "," || depth > 0)) continue;
    // A new key may have no comma after it yet.
    if (first === typed && tokens[first + 2]?.text === ":") first++;
    const name = tokens[first + 1]?.text === ":" ? tokens[first]?.text.replace(/^["']|["']$/g, "") : undefined;
    if (first + 1 < own && own <= index) key = name;
    else if (name !== undefined && first !== typed)
      given.set(name, text.slice(tokens[first + 2]?.start, tokens[index - 1]?.end));
    first = index + 1;
    if (isLast) break;
  }
  return { given, key, end: tokens[index]?.end ?? text.length };
}
