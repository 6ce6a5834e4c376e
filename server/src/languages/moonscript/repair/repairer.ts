/** Guesses at what is wrong where the parser is stuck. A `_` that is put in lowers to a name with no text. */
import type { Span } from "../../../model/source.ts";
import type { Repair, Repairer } from "../../../model/syntax.ts";
import { closersOf, type Line, linesOf, type Token, unclosed } from "./tokens.ts";

/** How many lines above the error an open bracket or quote is looked for. */
const REACH = 200;

interface Site {
  readonly text: string;
  readonly lines: readonly Line[];
  /** The line on which the parser is stuck, and its index. */
  readonly line: Line;
  readonly row: number;
  /** The token that cannot be parsed; absent at the end of the line. */
  readonly stuck: Token | undefined;
  readonly before: Token | undefined;
}

function insert(at: number, text: string, blame: Span, message: string): Repair {
  return { span: { start: at, end: at }, insert: text, blame, message };
}

function replace(span: Span, text: string, blame: Span, message: string): Repair {
  return { span: { start: span.start, end: span.end }, insert: text, blame, message };
}

function shown({ text }: Token): string {
  return `'${text.length > 20 ? `${text.slice(0, 20)}…` : text}'`;
}

export const repairer: Repairer = function* (text, offset) {
  const lines = linesOf(text);
  const row = Math.max(
    0,
    lines.findLastIndex(({ margin }) => margin <= offset),
  );
  const line = lines[row];
  if (!line) return;
  const stuck = line.tokens.find(({ end }) => end > offset);
  const before = line.tokens.findLast(({ end }) => end <= offset);
  const site: Site = { text, lines, line, row, stuck, before };
  yield* habits(site);
  yield* openQuotes(site);
  yield* openImport(site);
  yield* unfinished(site);
  yield* openBrackets(site);
  yield* indentation(site);
  yield* removals(site);
};

/** What someone who knows Lua writes. */
function* habits(site: Site): Iterable<Repair> {
  const { line, stuck, before } = site;
  const [first, second] = line.tokens;
  const bracket = openBefore(site).at(-1);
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
function openBefore({ lines, row, stuck }: Site): Token[] {
  const near = lines.slice(Math.max(0, row - REACH), row + 1);
  return unclosed(near.flatMap(({ tokens }) => tokens).filter(({ start }) => !stuck || start < stuck.start));
}

function* openQuotes({ text, lines, row }: Site): Iterable<Repair> {
  const near = lines.slice(Math.max(0, row - REACH), row + 1).reverse();
  for (const line of near) {
    const quote = line.tokens.find((token) => token.text === '"' || token.text === "'");
    const string = quote ?? line.tokens.find((token) => /^".*#\{(?![^}]*[^\s.\\}][^}.\\]*\})/.test(token.text));
    if (!string) continue;
    const end = quote ? line.end + text.slice(line.end).search(/[\r\n]|$/) : string.end - 1;
    const outer = closersOf(unclosed(line.tokens.filter(({ start }) => start < string.start)));
    if (quote) {
      for (const ending of ["", "}", "_}"]) {
        for (const rest of new Set(["", outer]))
          yield insert(end, ending + quote.text + rest, quote, "This string is not closed.");
      }
    } else if (!text.slice(string.start, end).endsWith("}")) {
      for (const ending of ["}", "_}"])
        yield insert(end, ending, string, "An interpolation in this string lacks its '}'.");
    }
  }
}

function* unfinished({ text, line, lines, row, stuck, before }: Site): Iterable<Repair> {
  // Within a string, the rough tokens cannot tell where the parser stands.
  for (const { index, 0: gap } of stuck?.text.startsWith('"')
    ? stuck.text.matchAll(/#\{(?=\s*\})|[.\\](?=[\s},)])/g)
    : []) {
    const at = (stuck?.start ?? 0) + index + gap.length;
    yield insert(
      at,
      "_",
      { start: at - 1, end: at },
      gap === "#{" ? "Expected a value inside '#{}'." : "Expected a name.",
    );
  }
  if (stuck && stuck === line.tokens.at(-1) && /^[-=]$/.test(stuck.text)) {
    yield insert(stuck.end, ">", stuck, `Expected '${stuck.text}>'.`);
  }
  const last = before ?? lines[row - 1]?.tokens.at(-1);
  if (!last) return;
  const open = closersOf(unclosed(line.tokens));
  const isAccess = last.text === "." || last.text === "\\";
  const wanted = `Expected ${isAccess ? "a name" : "a value"} after ${shown(last)}.`;
  const filler = isAccess || /\W$/.test(last.text) ? "_" : " _";
  const atEnd = !stuck || !before;
  if (
    /[^\w)\]}"'!@]$|^(and|or|not|if|unless|elseif|while|with|when|in|from|extends|then|else|do|local|export)$/.test(
      last.text,
    )
  ) {
    yield insert(last.end, filler, last, wanted);
    if (atEnd && open) yield insert(last.end, filler + open, last, wanted);
    if (atEnd) for (const body of [" then _", " do _"]) yield insert(last.end, filler + open + body, last, wanted);
  }
  if (!atEnd) return;
  const keyword = (before ? line : lines[row - 1])?.tokens.findLast(({ text }) =>
    /^(if|unless|elseif|when|while|with|for|switch|import)$/.test(text),
  );
  if (!keyword) return;
  const margin = text.slice(line.margin, line.start);
  const lacks = (ending: string, what: string): Repair =>
    insert(last.end, ending, keyword, `This '${keyword.text}' lacks ${what}.`);
  if (keyword.text === "import") yield* [" from _", " _ from _"].map((ending) => lacks(ending, "'from' and a table"));
  else if (keyword.text === "switch")
    yield* ["", " _"].map((value) => lacks(`${value}\n${margin} when 0 then _`, "a 'when'"));
  else yield* [" then _", " do _"].map((ending) => lacks(ending, "a body"));
  if (keyword.text !== "for" || line.tokens.some(({ text }) => text === "in")) return;
  for (const ending of [" in _", " _ in _", ", _", " _, _"]) {
    yield* ["", " do _", open].map((body) => lacks(ending + body, "the values to loop over"));
  }
}

/** The names of an import may span lines, so one without its `from` takes the start of the next statement for more. */
function* openImport({ lines, row, line: { tokens }, before }: Site): Iterable<Repair> {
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

function* openBrackets(site: Site): Iterable<Repair> {
  const { lines, line, row, stuck } = site;
  const near = lines.slice(Math.max(0, row - REACH), row + 1);
  const open = openBefore(site);
  for (const bracket of open.slice(-3).reverse()) {
    const first = near.findLastIndex(({ start }) => start <= bracket.start);
    const own = near[first] ?? line;
    // The bracket most likely ends with its own line, or with the deeper lines below that.
    const after = near.findIndex(({ width }, index) => index > first && width <= own.width);
    const closers = closersOf(open.filter(({ start }) => start >= bracket.start));
    const message = `This '${bracket.text}' is not closed.`;
    for (const { end } of new Set([own, near[after - 1] ?? line, line])) {
      for (const ending of [closers, `_${closers}`, `${closers} ->`, ` for _ in _${closers}`, `${closers} then _`]) {
        yield insert(end, ending, bracket, message);
      }
    }
    if (stuck && own === line) yield insert(stuck.start, closers, bracket, message);
  }
}

function* indentation({ text, lines, line, row, stuck, before }: Site): Iterable<Repair> {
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

function* removals({ lines, line, row, stuck, before }: Site): Iterable<Repair> {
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
