/** The last step of the preprocessor, after which no statement has a line break in it. */
import type { Span } from "../../../base/source.ts";
import { blankStrings } from "../strings.ts";
import { isCommandName } from "../vocabulary/statements.ts";
import { BASICS_KEYWORDS } from "../words.ts";
import { linesOf, type MappedText, TextBuilder, trimmed } from "./text.ts";

export interface JoinedText extends MappedText {
  /** The origin of the first backtick that joined a line to the one above. */
  readonly firstBacktick: number | undefined;
  /** The line breaks that come while a `{` is still open. */
  readonly breaksInTables: readonly number[];
}

/** Drops blank lines, and joins those that start with a backtick or lie inside a table to the line above. */
export function joinLines(mapped: MappedText): JoinedText {
  const { text, origins } = mapped;
  const built = new TextBuilder();
  const breaksInTables: number[] = [];
  let firstBacktick: number | undefined;
  let previous: Span | undefined;
  let depth = 0;
  const endLine = (): void => {
    if (depth > 0) breaksInTables.push(built.length);
    if (previous) built.insert("\n", origins[previous.end] ?? 0);
    depth = 0;
  };

  for (const whole of linesOf(text)) {
    const { start, end } = trimmed(text, whole.start, whole.end);
    if (start === end) continue;
    const line = text.slice(start, end);
    const hasBacktick = line.startsWith("`");
    if (hasBacktick) firstBacktick ??= origins[start];
    else if (depth > 0 && !startsStatement(line)) built.insert(" ", origins[start] ?? 0);
    else endLine();
    built.copy(mapped, hasBacktick ? start + 1 : start, end);
    if (depth > 0 || line.includes("{")) depth = depthAfter(line, depth);
    previous = whole;
  }
  endLine();
  return { ...built.finish(), firstBacktick, breaksInTables };
}

function depthAfter(line: string, depth: number): number {
  for (const character of blankStrings(line)) {
    if (character === "{") depth++;
    else if (character === "}" && depth > 0) depth--;
  }
  return depth;
}

const ASSIGNMENT = /^\w+\s*(\[.*\]\s*)?(([-+*/^%]|\.\.)?=(?!=)|\+\+|(--|!!)\s*(;|$)|<<(add|remove|default|clone))/;
const WORD_THEN_VALUE = /^(\w+)(?:\s*(?:$|;|->)|\s+(?!(?:and|or|xor|orDefault)\b)[\w"$({])/;

/** Such a line is no value, so a table that is open above it is only half typed. */
export function startsStatement(line: string): boolean {
  if (/^([:#]|->|\$(function|link)\s|TODO:\s*".*"$)/.test(line) || ASSIGNMENT.test(blankStrings(line))) return true;
  const word = WORD_THEN_VALUE.exec(line)?.[1] ?? "";
  return isCommandName(word) || BASICS_KEYWORDS.includes(word) || word === "default";
}
