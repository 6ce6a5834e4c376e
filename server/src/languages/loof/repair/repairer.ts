/** Repairs expanded text. No statement spans two lines there, so no repair has to look beyond one. */
import type { Repair, Repairer } from "../../../api/syntax.ts";
import type { Span } from "../../../base/source.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import type { Word } from "../../../kit/lowering.ts";
import { FUNCTIONS } from "../vocabulary/functions.ts";

const TOKEN = /"(?:[^"\\]|\\.)*"?|\d*\.\d+|args:|\$?\w+|->|\.\.=?|<<|>>|&&|\|\||\^\^|\+\+|--|!!|[-+*/%^<>=!~]=+|\S/gu;
const CLOSED_STRING = /^"(?:[^"\\]|\\.)*"$/;
const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
/** What follows one of these is a statement of its own. */
const BOUNDARIES: ReadonlySet<string> = new Set([";", "then", "->", "args:", "throwsErrors"]);
const ADVICE: ReadonlyMap<string, string> = new Map([
  ["~=", " LooF writes '!='."],
  ["=", " To compare, write '=='."],
  ["!", " LooF writes 'not'."],
  ["'", " Strings are in double quotes."],
]);
/** Stands for a value or a name that is not typed yet. */
const FILLER = " x ";

interface ErrorPlace {
  /** The statement's tokens before the one that cannot be parsed. */
  readonly before: readonly Word[];
  /** That one, and the others up to the statement's end. */
  readonly after: readonly Word[];
  /** The token that ends the statement, unless the line's end does. */
  readonly boundary: Word | undefined;
  readonly line: Span;
}

function errorPlaceAt(text: string, offset: number): ErrorPlace {
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const lineBreak = text.indexOf("\n", offset);
  const line = { start, end: lineBreak < 0 ? text.length : lineBreak };
  const tokens = [...text.slice(line.start, line.end).matchAll(TOKEN)].map(({ 0: word, index }) => ({
    start: start + index,
    end: start + index + word.length,
    text: word,
  }));
  const earlier = tokens.filter((token) => token.end <= offset);
  const later = tokens.slice(earlier.length);
  const stop = later.findIndex((token) => BOUNDARIES.has(token.text));
  return {
    before: earlier.slice(earlier.findLastIndex((token) => token.text === ";") + 1),
    after: stop < 0 ? later : later.slice(0, stop),
    boundary: later[stop],
    line,
  };
}

/** The brackets that are open after the tokens, innermost first. */
function openBrackets(tokens: readonly Word[]): Word[] {
  const open: Word[] = [];
  for (const token of tokens) {
    if (CLOSERS.has(token.text)) open.push(token);
    else if (token.text === CLOSERS.get(open.at(-1)?.text ?? "")) open.pop();
  }
  return open.reverse();
}

const pointAt = (offset: number): Span => ({ start: offset, end: offset });
const unexpected = ({ text }: Word): string => `Unexpected '${text.slice(0, 30)}'.${ADVICE.get(text) ?? ""}`;

export const repairer: Repairer = function* (text, offset) {
  const place = errorPlaceAt(text, offset);
  const { before, after, boundary, line } = place;
  const [previous, token] = [before.at(-1), after[0]];
  const open = openBrackets(before);
  const closers = open.map((bracket) => CLOSERS.get(bracket.text)).join("");
  /** The ways to finish a statement that stops here. The last two are for an assignment's target. */
  const endings = [closers, FILLER + closers, `${closers}=${FILLER}`, `${FILLER}${closers}=${FILLER}`];

  // In `{"a`, the string runs on into the next line, and a quote there seems to close it.
  if (previous?.text.startsWith('"') && previous.text.includes(";") && closers.includes("}")) {
    const span = pointAt(previous.start + previous.text.indexOf(";"));
    const blame = { start: previous.start, end: span.start };
    yield { span, insert: `"${closers}`, message: "This string is not closed.", blame };
  }
  yield* habits(place);
  if (token?.text.startsWith('"') && !CLOSED_STRING.test(token.text)) {
    // The parser is given a `;` for the line break after an open table.
    const span =
      token.text.includes(";") && closers.includes("}")
        ? pointAt(token.start + token.text.indexOf(";"))
        : pointAt(token.end);
    for (const ending of endings)
      yield { span, insert: `"${ending}`, message: "This string is not closed.", blame: token };
  } else if (token) {
    yield* repairsInside(place, token, closers.charAt(0));
  } else if (previous) {
    for (const insert of endings)
      yield { span: pointAt(previous.end), insert, ...wordEnding(insert, previous, open[0]) };
  }

  const blame = token ?? boundary ?? previous ?? line;
  const message =
    token || boundary ? unexpected(token ?? boundary ?? { ...line, text: "" }) : "This statement is not complete.";
  for (const end of new Set([after.at(-1)?.end ?? boundary?.end ?? line.end, line.end])) {
    if (blame.start < end)
      for (const insert of endings) yield { span: { start: blame.start, end }, insert, message, blame };
  }
  yield { span: line, insert: "", message, blame };
};

/** The forms of other languages: `var N = 0` and `[1, 2]`. */
function* habits({ before, after }: ErrorPlace): Generator<Repair> {
  const [[first, name, operator], [token]] = [[...before, ...after], after];
  if (
    first &&
    /^(var|let|local|const)$/.test(first.text) &&
    name &&
    /^\w+$/.test(name.text) &&
    (!operator || operator.text === "=")
  ) {
    const message = `LooF has no '${first.text}'. An assignment makes the variable: write '${name.text} = ...'.`;
    yield { span: first, insert: "", message, blame: first, isCertain: true };
  }
  const closer = after.findLast(({ text }) => text === "]");
  if (token?.text !== "[" || !closer) return;
  const span = { start: token.start, end: closer.end };
  yield { span, insert: "{}", message: "LooF writes a list in braces, as in {1, 2}.", blame: span, isCertain: true };
}

function wordEnding(insert: string, previous: Word, open: Word | undefined): { message: string; blame: Span } {
  if (insert.startsWith(FILLER)) return { message: expectedAfter(previous), blame: previous };
  if (open) return { message: `This '${open.text}' is not closed.`, blame: open };
  return { message: "Expected '=' and a value.", blame: previous };
}

function expectedAfter({ text }: Word): string {
  return `Expected a ${/^([.$]|\$?function|\$?link|as|default)$/.test(text) ? "name" : "value"} after '${text}'.`;
}

function* repairsInside({ before, after }: ErrorPlace, token: Word, closer: string): Generator<Repair> {
  const previous = before.at(-1);
  const span = pointAt(token.start);
  if (previous && before.length > 1 && /^[A-Za-z]\w*$/.test(previous.text) && /^[\w"({]/.test(token.text)) {
    const advice = token.text === "(" ? " Only a 'call' statement runs a function of yours." : "";
    const unknown = `'${previous.text}' is not a built-in function.`;
    const said = withSuggestion(unknown, previous.text, Object.keys(FUNCTIONS), advice);
    if (said.suggestion !== undefined || advice) yield { span: previous, insert: "", ...said, blame: previous };
  }
  if (previous && !ADVICE.has(token.text)) {
    yield { span: pointAt(previous.end), insert: FILLER, message: expectedAfter(previous), blame: previous };
    yield { span, insert: ",", message: `Expected ',' before '${token.text.slice(0, 30)}'.`, blame: token };
    if (closer)
      yield {
        span,
        insert: closer,
        message: `Expected '${closer}' before '${token.text.slice(0, 30)}'.`,
        blame: token,
      };
  }
  if (after.length > 1) {
    for (const insert of ["", "==", "="]) yield { span: token, insert, message: unexpected(token), blame: token };
  }
}
