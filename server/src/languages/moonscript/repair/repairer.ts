/** Guesses at what is wrong where the parser is stuck. A `_` that is put in lowers to a name with no text. */
import type { Repair, Repairer } from "../../../api/syntax.ts";
import { wantsValue } from "./endings.ts";
import { halfTypedLines } from "./half-typed.ts";
import { faultInInterpolation } from "./interpolations.ts";
import { insert, replace, shown, type ErrorPlace, errorPlaceAt } from "./site.ts";
import { blockEnd, closersOf, type Line, type Token, unclosed } from "./tokens.ts";
import { looksUnfinished, typedLine } from "./typed-line.ts";

/** How many lines above the error an open bracket or an import is looked for. */
const REACH = 200;
const OPENS_BODY = /^(if|unless|elseif|when|while|with|for)$/;
const STARTS_WITH_KEY = /^(:\w|(@{0,2}\w+|"[^"]*"|'[^']*'|\[.*\]):)/;

export const repairer: Repairer = Object.assign(repairs, { typedLine, looksUnfinished });

function* repairs(text: string, offset: number): Iterable<Repair> {
  const place = errorPlaceAt(text, offset);
  if (!place) return;
  yield* missingMember(place);
  yield* faultInInterpolation(place);
  yield* tableAsBody(place);
  yield* openImport(place);
  yield* halfTypedLines(place);
  yield* habits(place);
  yield* gaps(place);
  yield* openBrackets(place);
  yield* indentation(place);
  yield* removals(place);
}

/** `door.` keeps its dot whatever else the line lacks, or there would be nothing to complete. */
function* missingMember({ text, stuck, before }: ErrorPlace): Iterable<Repair> {
  const dot = [before, stuck].find(
    (token) => token && /^[.\\](?!\w|\.)/.test(text.slice(token.start, token.start + 2)),
  );
  if (dot) yield { ...insert(dot.end, "_", dot, `Expected a name after ${shown(dot)}.`), isCertain: true };
}

/** `if ok` takes a deeper `status: 200` for an argument of `ok`, and then has no body. */
function* tableAsBody({ text, lines, row }: ErrorPlace): Iterable<Repair> {
  for (let at = row - 1; at >= Math.max(0, row - REACH); at--) {
    const [head, first] = [lines[at], lines[at + 1]];
    if (!head || !first || first.width <= head.width || !STARTS_WITH_KEY.test(text.slice(first.start, first.end)))
      continue;
    const keyword = head.tokens.findLast((token) => OPENS_BODY.test(token.text))?.text;
    if (keyword === undefined || blockEnd(lines, at) < row - 1 || !/[\w)\]!@]/.test(text.charAt(head.end - 1)))
      continue;
    const message = `A table on the first line under '${keyword}' needs braces. Without them it is read as an argument of the line above.`;
    const opener = /^(while|with|for)$/.test(keyword) ? " do" : " then";
    yield { ...insert(head.end, opener, first, message), isCertain: true };
  }
}

/** What someone who knows Lua writes. */
function* habits(place: ErrorPlace): Iterable<Repair> {
  const { line, stuck, before } = place;
  const [first, second] = line.tokens;
  const bracket = openBefore(place).at(-1);
  if (first?.text === "local" && second && stuck?.text === "=") {
    // Blanking the keyword would indent the line.
    const message = "'local' takes no value. Assigning a new name makes it local.";
    yield replace({ start: first.start, end: second.start }, "_,", stuck, message);
  }
  if (stuck?.text === "=" && before && bracket?.text !== "(") {
    yield replace({ start: before.end, end: stuck.end }, ":", stuck, "A key takes a colon, as in 'key: value'.");
  }
  if (bracket?.text === "(" && (stuck?.text === "," || stuck?.text === ")")) {
    const message = "A list in parentheses needs an arrow after it, or a function directly before it.";
    yield insert(bracket.start, "_", bracket, message);
  }
}

/** The brackets that are open where the parser is stuck, outermost first. */
function openBefore({ lines, row, stuck }: ErrorPlace): Token[] {
  const near = lines.slice(Math.max(0, row - REACH), row + 1);
  return unclosed(near.flatMap(({ tokens }) => tokens).filter(({ start }) => !stuck || start < stuck.start));
}

/** A value is missing inside the line: `f(a, )`. */
function* gaps({ stuck, before }: ErrorPlace): Iterable<Repair> {
  if (stuck && before && wantsValue(before.text))
    yield insert(before.end, " _", before, `Expected a value after ${shown(before)}.`);
}

/** The names of an import may span lines, so one without its `from` takes the start of the next statement for more. */
function* openImport({ lines, row, line: { tokens }, before }: ErrorPlace): Iterable<Repair> {
  const ahead = before?.text === "from" ? tokens[tokens.indexOf(before) - 1] : undefined;
  if (ahead) yield insert(ahead.end, " _", ahead, `Expected a name after ${shown(ahead)}.`);
  const isNames = ({ tokens }: Line): boolean => tokens.every(({ text }) => /^(?!from$)(\w+|[,\\])$/.test(text));
  for (const line of lines.slice(Math.max(0, row - REACH), row).reverse()) {
    const [keyword] = line.tokens;
    if (!keyword || !isNames(line)) return;
    if (keyword.text !== "import") continue;
    yield* [" from _", " _ from _"].map((ending) =>
      insert(line.end, ending, keyword, "This 'import' lacks 'from' and a table."),
    );
  }
}

/** A bracket whose closer is missing before more code, or whose lines are not indented. */
function* openBrackets(place: ErrorPlace): Iterable<Repair> {
  const { lines, line, row, stuck } = place;
  const open = openBefore(place);
  for (const bracket of open.slice(-3).reverse()) {
    const closers = closersOf(open.filter(({ start }) => start >= bracket.start));
    const places = [lines[row - 1]?.end, line.end, stuck?.start].filter((at) => at !== undefined);
    for (const at of places.filter((at) => at > bracket.start))
      yield insert(at, closers, bracket, `This '${bracket.text}' is not closed.`);
  }
}

function* indentation({ text, lines, line, row, stuck, before }: ErrorPlace): Iterable<Repair> {
  if (before || !stuck) return;
  const above = lines.slice(0, row).reverse();
  if (/^(else|elseif|when)$/.test(stuck.text)) {
    const stand = stuck.text === "else" ? "do" : "if";
    yield replace(
      stuck,
      stand,
      stuck,
      `This ${shown(stuck)} is not in line with ${stuck.text === "when" ? "a 'switch'" : "an 'if'"}.`,
    );
  }
  const message = "This line's indentation matches no block around it.";
  const shallower = above.find(({ width }) => width < line.width);
  const deeper = above.findLast(
    (other, index) => other.width > line.width && above.slice(0, index).every(({ width }) => width > line.width),
  );
  if (deeper) yield insert(line.start, " ".repeat(deeper.width - line.width), stuck, message);
  // Spaces cannot be taken away, so the line is given a block to stand in.
  if (shallower) yield insert(line.margin, `${text.slice(shallower.margin, shallower.start)}do\n`, stuck, message);
}

function* removals({ lines, line, row, stuck, before }: ErrorPlace): Iterable<Repair> {
  const blame = stuck ?? before ?? line;
  const message = stuck ? `Unexpected ${shown(stuck)}.` : "This line is not finished.";
  if (stuck && before) {
    yield insert(before.end, ",", stuck, `Expected ',' or an operator before ${shown(stuck)}.`);
    yield replace(stuck, "", blame, message);
    const open = closersOf(unclosed(line.tokens.filter(({ end }) => end <= stuck.start)));
    for (const ending of new Set(["", open, `_${open}`]))
      yield replace({ start: stuck.start, end: line.end }, ending, blame, message);
  }
  // A `do` keeps the deeper lines below as a block.
  for (const stand of ["", "do", "_:", "_", "when _", "when _ then _", "if _"])
    yield replace(line, stand, blame, message);
  const previous = lines[row - 1];
  if (!previous) return;
  for (const stand of ["", "do", "if _", "switch _", "when _"])
    yield replace(previous, stand, previous, "This line is not finished.");
}
