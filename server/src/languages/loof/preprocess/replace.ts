/** The replace directives. */
import type { Span } from "../../../base/source.ts";
import { diagnostic } from "../codes.ts";
import { blankStrings } from "../strings.ts";
import { GROWTH_LIMIT, limitOf, type Macro, type Preprocessing, type Rule } from "./context.ts";
import { type MappedText, TextBuilder, trimLines, trimmed } from "./text.ts";

const MAX_ROUNDS = 100;

/** A macro that runs away is reported, and leaves the text as it was. */
export function applyMacro(cx: Preprocessing, before: MappedText, macro: Macro): MappedText {
  const giveUp = (message: string): MappedText => {
    cx.findings.push({ source: macro.source, diagnostic: diagnostic(macro.directive, "expansion-limit", message) });
    return before;
  };
  const typed = matchesOf(cx, before.text, macro);
  let mapped = before;
  for (let round = 1, matches = typed; matches.length > 0; round++) {
    if (mapped.text.length + matches.length * (macro.to.length - macro.from.length) > limitOf(cx)) {
      return giveUp(`${GROWTH_LIMIT}, and this macro goes beyond that.`);
    }
    if (round > MAX_ROUNDS) return giveUp(`This macro still matches after ${MAX_ROUNDS} rounds, which is the limit.`);
    mapped = replaceAt(cx, mapped, macro, matches);
    matches = macro.kind === "#replace_recursive" ? matchesOf(cx, mapped.text, macro) : [];
  }
  for (const at of typed) {
    const { start, end } = wordsAt(before.text, at, macro.from);
    const [first = -1, last = -1] = [before.origins[start], before.origins[end - 1]];
    if (first >= 0 && last >= first) cx.uses.push({ start: first, end: last + 1, macro });
  }
  return mapped;
}

export function applyRule(cx: Preprocessing, mapped: MappedText, rule: Rule): MappedText {
  const matches = matchesOf(cx, mapped.text, rule);
  return matches.length === 0 ? mapped : replaceAt(cx, mapped, rule, matches);
}

function matchesOf({ edition }: Preprocessing, text: string, { kind, from }: Rule): number[] {
  const matches: number[] = [];
  if (kind !== "#replaceMultiLine" && from.includes("\n")) return matches;
  const sparesStrings = edition === "upstream" && (kind === "#replace" || kind === "#replace_recursive");
  const isInString = stringFinder(text);
  for (let at = text.indexOf(from); at >= 0;) {
    const fits =
      (kind !== "#replaceStart" || text[at - 1] === "\n") &&
      (kind !== "#replaceEnd" || text[at + from.length] === "\n") &&
      !(sparesStrings && isInString(at));
    if (fits) matches.push(at);
    at = text.indexOf(from, at + (fits ? from.length : 1));
  }
  return matches;
}

/** For offsets in rising order. */
function stringFinder(text: string): (offset: number) => boolean {
  let [start, blanked] = [0, ""];
  return (offset) => {
    if (offset >= start + blanked.length) {
      start = text.lastIndexOf("\n", offset) + 1;
      blanked = blankStrings(text.slice(start, text.indexOf("\n", offset)));
    }
    return blanked[offset - start] === "\0";
  };
}

/** A match without the line breaks and spaces at its ends, which belong to other lines and words. */
function wordsAt(text: string, at: number, from: string): Span {
  const span = trimmed(text, at, at + from.length);
  return span.start < span.end ? span : { start: at, end: at + from.length };
}

/**
 * What both sides of a rule have at their start or their end stays as it was typed. So a name keeps its place
 * when a macro only puts a comma after it.
 */
function replaceAt(cx: Preprocessing, mapped: MappedText, { from, to }: Rule, matches: readonly number[]): MappedText {
  const most = Math.min(from.length, to.length);
  let [head, tail] = [0, 0];
  while (head < most && from[head] === to[head]) head++;
  while (head + tail < most && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
  const inserted = to.slice(head, to.length - tail);

  const built = new TextBuilder();
  let copied = 0;
  for (const at of matches) {
    const { start, end } = wordsAt(mapped.text, at, from);
    built.copy(mapped, copied, at + head);
    built.insert(inserted, cx.atlas.replacing(mapped.origins[start] ?? 0, mapped.origins[end - 1] ?? 0));
    copied = at + from.length - tail;
  }
  built.copy(mapped, copied, mapped.text.length);
  // A macro may take the line break at either end of the page.
  if (from.includes("\n")) built.insert("\n", mapped.origins.at(-1) ?? 0);
  return to.includes("\n") ? trimLines(built.finish()) : built.finish();
}
