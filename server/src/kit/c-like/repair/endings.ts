/**
 * Finishes a half-typed line, and the statements and the declaration that it is the last line of. The indentation of
 * the next line tells which brackets to close, and the parser tells what each of them needs first.
 */
import type { ErrorFinder, Repair } from "../../../api/syntax.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import type { Bracket, Token } from "../tokens.ts";
import type { TokensAround } from "../tokens-around.ts";
import { insertionAfter, PLACEHOLDER } from "./insertion.ts";

/** What may be missing ahead of a closer or the next statement, likeliest first. */
const FILLERS = [
  ...["", "()", `:${PLACEHOLDER}`].flatMap((middle) =>
    ["", "{}", ";", "{};"].flatMap((end) => [middle + end, PLACEHOLDER + middle + end]),
  ),
  // In the head of a loop, and after `if` or `precondition`.
  ...[";;", " _;;", " in _", " _ in _", " var _: _", "(_){}", "{}{}"],
];
/** What may be missing ahead of a body that is already there. */
const HEADS = [
  "=",
  " function _()",
  " method _()",
  " class _",
  " enum _",
  " package",
  " if (_)",
  " else",
  " switch (_)",
];

/** Words that go on with a statement or a declaration from the start of a line. */
const CLAUSE = /^(else|catch|finally|precondition|returns|extends|implements|is|as|in|instanceof)$/;
/** After one of these, the next line goes on with the same expression. */
const OPERATOR = /^([-+*/%&|^<>=!~?.]+)$/;
/** More than this are never open in what a person is typing. */
const MAX_CLOSERS = 12;
/** Untidy indentation may make this many brackets too many look unclosed. */
const MAX_MISREAD = 2;

/** Whether the token, which starts a line, looks like the start of a statement although the one above may not have ended. */
export function interrupts(around: TokensAround, index: number): boolean {
  let first = around.firstOnLine(index - 1);
  while (first > 0 && (OPERATOR.test(around.textAt(first)) || OPERATOR.test(around.textAt(first - 1))))
    first = around.firstOnLine(first - 1);
  return mayStartStatement(around.tokens[index]) && around.indentation(index) <= around.indentation(first);
}

export function startsBody(token: Token | undefined): boolean {
  return token?.text === "{" || token?.text === "precondition";
}

function mayStartStatement(token: Token | undefined): boolean {
  return !token || (/^[\w$"'[]/.test(token.text) && !CLAUSE.test(token.text));
}

/**
 * For the line that ends ahead of the token at `index`. With `isDoubtful` there are none if the line parses as it is,
 * although a comma or a semicolon would do no harm.
 */
export function* endings(
  around: TokensAround,
  index: number,
  findError: ErrorFinder,
  isDoubtful: boolean,
): Generator<Repair> {
  const first = around.firstOnLine(index - 1);
  const [from, last] = [around.tokens[first], around.tokens[index - 1]];
  if (!from || !last) return;
  // It is whole by itself, and yet would take the next line for its value.
  if (last.text === "return" && interrupts(around, index)) yield insertionAfter(last, ";");
  for (const insert of completions(around, index, index, findError)) {
    if (insert !== "") yield insertionAfter(last, insert);
    else if (isDoubtful && last.open === around.tokens[first - 1]?.open) return;
    else if (isDoubtful) break;
  }
  // A line such as `public static` is better left out than made into a declaration.
  const [span, blame] = [from, last].map(({ start }) => ({ start, end: last.end })) as [Span, Span];
  for (const insert of completions(around, first, index, findError))
    yield { span, insert, message: "This line is not finished.", blame };
}

/** What may be put after the tokens ahead of `end`, so that the token at `next` can follow. */
function* completions(around: TokensAround, end: number, next: number, findError: ErrorFinder): Generator<string> {
  const cut = around.tokens[end - 1]?.end ?? 0;
  const open = around.openBefore(end);
  const following = around.tokens[next];
  // The line and one token more, since a keyword passes for a name wherever it is not expected.
  const nextLine = around.text.slice(
    following?.start,
    around.tokens[around.lastOnLine(next) + 1]?.end ?? following?.end,
  );
  const stuckIn = (ending: string): number => findError(cut, ending) - cut;
  const filled = (done: string, goal: string | undefined): string | undefined => {
    const filler = fillerBetween(done, goal, stuckIn);
    return filler === undefined ? undefined : done + filler;
  };

  const count = unclosedCount(open, following);
  if (count > MAX_CLOSERS) return;
  /** By how many brackets each closes. */
  const closings = [""];
  for (const { closer } of open.slice(0, count)) {
    const done = filled(closings.at(-1) ?? "", closer);
    if (done === undefined) break;
    closings.push(done + closer);
  }

  for (const [closed, closing] of [...closings.entries()].slice(Math.max(count - MAX_MISREAD, 0)).reverse()) {
    const isInterrupted = closed > 0 ? mayStartStatement(following) : interrupts(around, next);
    const joined = isInterrupted ? undefined : filled(closing, `\n${nextLine}`);
    if (joined !== undefined) yield joined;
    for (const head of startsBody(following) ? HEADS : []) {
      const text = `${closing}${head}\n${nextLine}`;
      if (stuckIn(text) >= text.length) yield closing + head;
    }
    const complete = filled(closing, open[closed]?.closer);
    // Where semicolons are optional, a bracket on the next line would go on with the value that was put in.
    if (complete?.endsWith(PLACEHOLDER) && /^[[(]$/.test(around.textAt(next))) yield `${complete};`;
    if (complete !== undefined) yield* [complete, `${complete},`, `${complete};`];
  }
}

/** What lets the goal come after the text. No goal stands for the end of the file. */
function fillerBetween(text: string, goal: string | undefined, stuckIn: (text: string) => number): string | undefined {
  const canFollow = (more: string): boolean => stuckIn(text + more) >= text.length + more.length;
  const firstTokens = new Map<string, boolean>();
  return FILLERS.find((filler) => {
    const first = /^( \w+|.)/.exec(filler)?.[0];
    if (first !== undefined && !getOrCreate(firstTokens, first, () => canFollow(first))) return false;
    return goal === undefined ? stuckIn(text + filler) === Infinity : canFollow(filler + goal);
  });
}

/** How many of the open brackets the line of `next` is not indented enough to be in. */
function unclosedCount(open: readonly Bracket[], next: Token | undefined): number {
  const holds = ({ closer, level }: Bracket): boolean =>
    next !== undefined && (level < next.indentation || (level === next.indentation && closer === next.text));
  const count = open.findIndex(holds);
  return count < 0 ? open.length : count;
}
