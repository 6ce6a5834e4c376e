/** Faults inside `#{…}`. A string is one rough token, so the code in it is read apart. */
import type { Repair } from "../../../api/syntax.ts";
import { closingsOfAll, fillerOf, isString, openLevels } from "./endings.ts";
import { type ErrorPlace, insert, replace, shown } from "./site.ts";
import { type Token, tokensOf } from "./tokens.ts";

/** Deeper nesting in one string is not worth a guess at each level. */
const MAX_LEVELS = 12;

/** The code after a `#{`, and the `}` that ends it on the same line. */
function codeAfter(text: string, { end: from }: Token): { tokens: Token[]; closer: Token | undefined } {
  const rest = text.slice(from, from + text.slice(from).search(/[\r\n]|$/));
  const tokens: Token[] = [];
  let depth = 0;
  for (const { start, end, text: word } of tokensOf(rest)) {
    const token = { start: from + start, end: from + end, text: word };
    if (word === "{") depth++;
    else if (word === "}" && depth-- === 0) return { tokens, closer: token };
    tokens.push(token);
  }
  return { tokens, closer: undefined };
}

export function* faultInInterpolation({ text, line, offset }: ErrorPlace): Iterable<Repair> {
  const around = openLevels(text, { start: line.start, end: offset });
  const opener = around.findLast((level) => level.opener?.text === "#{")?.opener;
  if (!opener || around.length > MAX_LEVELS) return;
  const { tokens, closer } = codeAfter(text, opener);
  const stuck = tokens.find(({ end }) => end > offset);
  const before = tokens.findLast(({ end }) => end <= offset);
  if (!closer) {
    if (stuck && !around.slice(-1).some(isString) && tokens[0])
      yield insert(tokens[0].end, "}", opener, "This '#{' is not closed.");
    return;
  }

  const certain = (repair: Repair): Repair => ({ ...repair, isCertain: true });
  const end = before?.end ?? opener.end;
  const levels = openLevels(text, { start: opener.end, end });
  const innermost = levels.at(-1) ?? around[0];
  const filler = before && innermost ? fillerOf(innermost) : "_";
  if (filler !== "" && (before || !stuck)) {
    const lacking = filler === "_" ? "a name" : "a value";
    const message = before ? `Expected ${lacking} after ${shown(before)}.` : "Expected a value inside '#{}'.";
    yield certain(insert(end, filler, before ?? { start: opener.start, end: closer.end }, message));
  }
  if (stuck?.text === "=" && innermost?.opener?.text === "{") {
    yield certain(replace({ start: end, end: stuck.end }, ":", stuck, "A key takes a colon, as in 'key: value'."));
  }

  // What could be read is kept, so that its names count as used.
  const bracket = innermost?.opener;
  const [blame, message] = stuck
    ? [stuck, `Unexpected ${shown(stuck)}.${bracket ? "" : " '#{}' holds one expression."}`]
    : bracket
      ? [bracket, `This '${bracket.text}' is not closed.`]
      : [{ start: tokens[0]?.start ?? end, end }, "This expression is not finished."];
  for (const closing of closingsOfAll(levels))
    yield certain(replace({ start: end, end: closer.start }, filler + closing, blame, message));
  yield certain(replace({ start: opener.end, end: closer.start }, "_", blame, message));
}
