/** Repairs for languages with braces and semicolons. */
import type { ErrorFinder, Repair, Repairer } from "../../../api/syntax.ts";
import { partitionPoint } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { quote, type Token } from "../tokens.ts";
import { TokensAround } from "../tokens-around.ts";
import { endings } from "./endings.ts";
import { insertionAfter, PLACEHOLDER } from "./insertion.ts";
import { missingBracket } from "./missing-bracket.ts";
import { mayRunOn, typedLine } from "./typed-line.ts";

/** How many lines above an error its cause is looked for. */
const LOOK_BACK = 6;

/** `keywords` are the reserved words. A language's `own` repairs are tried first. */
export function braceRepairer(
  keywords: ReadonlySet<string>,
  own?: (around: TokensAround) => Iterable<Repair>,
): Repairer {
  function* repairs(text: string, offset: number, findError: ErrorFinder): Generator<Repair> {
    const around = new TokensAround(text, offset);
    const unlikely: Repair[] = [];
    for (const repair of candidates(around, findError)) {
      if (closesTooEarly(around, repair)) unlikely.push(repair);
      else yield repair;
    }
    // Only a text that lacks a closing brace can need one of those.
    if (unlikely.length > 0 && text.split("{").length > text.split("}").length) yield* unlikely;
  }

  function* candidates(around: TokensAround, findError: ErrorFinder): Generator<Repair> {
    const { tokens, index } = around;
    const [previous, next] = [tokens[index - 1], tokens[index]];
    const lineStart = around.firstOnLine(Math.max(index - 1, 0));
    const interrupted = interruptions(around, keywords);

    yield* own?.(around) ?? [];
    yield* unclosedLiterals(around);
    yield* missingMember(around);
    yield* halfOperator(around);
    // An operator that starts a statement is the fault, even where an empty map ahead of it would parse.
    if (next && /^[*/%^]$/.test(next.text) && /^[;{}]$/.test(previous?.text ?? "")) yield removal(next, next);
    const gap = missingBracket(around);
    if (gap && /[{},]$/.test(gap.text))
      yield* insertAll(around, gap.index, [gap.text, ...(gap.text.endsWith(",") ? [PLACEHOLDER + gap.text] : [])]);
    for (const earlier of interrupted) yield* insertions(around, earlier);
    if (next && /^[)\]]$/.test(next.text) && !around.unclosed(index).startsWith(next.text)) yield removal(next, next);
    if (!interrupted.includes(index)) yield* insertions(around, index);
    for (const cut of new Set([...(gap ? [gap.index] : []), ...interrupted]))
      yield* endings(around, cut, findError, true);
    if (next) yield removal(next, next);
    if (previous) yield removal(previous, previous);
    // A line that reads as a statement may be the first member after a missing brace.
    if (lineStart < index) yield* insertAll(around, lineStart, ["}"]);
    const lastAbove = tokens[lineStart - 1];
    if (lastAbove?.text === "}") yield removal(lastAbove, lastAbove);
    const header = tokens
      .slice(0, index)
      .findLastIndex((_, at) => at > 0 && around.startsLine(at) && !/^[;{}]$/.test(around.textAt(at - 1)));
    if (header > 0) yield* insertAll(around, header, ["{"]);
    for (const repair of lineRemovals(around, interrupted)) if (!isInsideOut(around, repair.span)) yield repair;
  }
  return Object.assign(repairs, { typedLine, looksUnfinished: mayRunOn });
}

/** Whether it ends a block above a line that is indented to be in it. In a class, a half-typed word would pass as a statement then. */
function closesTooEarly({ tokens }: TokensAround, { span, insert }: Repair): boolean {
  if (!unmatchedBraces(insert).startsWith("}") || span.end > span.start) return false;
  const index = partitionPoint(tokens.length, (at) => (tokens[at] as Token).start < span.start);
  const [block, next] = [tokens[index - 1]?.open, tokens[index]];
  return block?.closer === "}" && next?.startsLine === true && next.indentation > block.level;
}

const WHOLE_OPERATORS: ReadonlyMap<string, string> = new Map([
  ["!", "!="],
  ["&", "&&"],
  ["|", "||"],
]);

/** As in `if (a !)`, or at the end of a line. */
function* halfOperator(around: TokensAround): Generator<Repair> {
  const { tokens, index } = around;
  const [half, whole] = [tokens[index], WHOLE_OPERATORS.get(around.textAt(index))];
  if (!half || !whole || !(around.startsLine(index + 1) || around.textAt(index + 1) === ")")) return;
  const message = `Expected '${whole}' and a value.`;
  yield { span: { start: half.end, end: half.end }, insert: whole.slice(1) + PLACEHOLDER, message, blame: half };
}

/** As in `f(car.)`. The line may well lack more than that, and dropping all of it would get the parser further. */
function* missingMember(around: TokensAround): Generator<Repair> {
  const { tokens, index } = around;
  const previous = tokens[index - 1];
  if (!previous || around.startsLine(index) || !/^[)\]},;:]$/.test(around.textAt(index))) return;
  const access = around.text.slice(Math.max(previous.end - 2, 0), previous.end);
  const insert = previous.text === "." || access === "::" ? PLACEHOLDER : access === "->" ? `${PLACEHOLDER}()` : "";
  if (insert !== "") yield { ...insertionAfter(previous, insert), isCertain: true };
}

/**
 * The tokens, up to the error, that look like the start of a statement although the one before has not ended.
 * The parser may read on for lines past a half-typed one, taking them for its continuation; a real
 * continuation is indented further, or does not begin with a keyword.
 */
function interruptions(around: TokensAround, keywords: ReadonlySet<string>): number[] {
  const found: number[] = [];
  let start = around.firstOnLine(Math.min(around.index, around.tokens.length - 1));
  for (let lines = 0; start > 0 && lines < LOOK_BACK; lines++, start = around.firstOnLine(start - 1)) {
    const word = around.textAt(start);
    const looksNew = /^[\w$]/.test(word) && around.indentation(start) <= around.indentation(start - 1);
    const isCut =
      !/^[{}]$/.test(around.textAt(start - 1)) &&
      (around.textAt(start - 1) !== ";" || around.unclosedInStatement(start) !== "");
    if (isCut && (looksNew || (lines === 0 && keywords.has(word) && around.index - start <= 2))) found.unshift(start);
  }
  // Of the lines of one long list, only the first can have been left unfinished.
  return found.slice(0, 2);
}

function* insertAll(around: TokensAround, index: number, texts: Iterable<string>): Generator<Repair> {
  const previous = around.tokens[index - 1];
  if (!previous) return;
  for (const insert of new Set(texts)) if (insert !== "") yield insertionAfter(previous, insert);
}

/** Ways to go on where token `index` begins. */
function* insertions(around: TokensAround, index: number): Generator<Repair> {
  const previous = around.textAt(index - 1);
  const all = around.unclosed(index);
  const closers = around.unclosedInStatement(index);
  const throughBrace = /^[^}]*}[^}]*/.exec(all)?.[0] ?? "";
  const ofLine = all.slice(
    0,
    Math.max(all.length - around.unclosed(around.firstOnLine(Math.max(index - 1, 0))).length, 0),
  );
  // A head that is cut off at a line's end gets an empty body, or the next line would become its body.
  const emptyBody =
    closers.endsWith(")") && around.startsLine(index) && around.textAt(index) !== "{" ? `${closers}{}` : "";
  const usual = ["", emptyBody, closers.charAt(0), closers, ";", `${closers};`, `${closers}{}`];
  const loopHeads = closers.endsWith(")") ? [";", ";;", ` in${PLACEHOLDER}`] : [];
  const inner = closers.slice(0, -1);
  const rare = [
    ...[
      ":",
      `:${PLACEHOLDER}`,
      `:${PLACEHOLDER}${closers};`,
      "(){}",
      "{}",
      `${closers}{`,
      throughBrace,
      `${throughBrace};`,
      `${ofLine};`,
    ],
    ...loopHeads.flatMap((rest) => [inner + rest, `${inner}${rest}){}`]),
    ...(index === around.tokens.length ? [all, `${closers};${all.slice(closers.length)}`] : []),
  ];
  const afterPlaceholder = (endings: readonly string[]): string[] =>
    /[)\];{}"']$|^\d/.test(previous) ? [] : endings.map((ending) => PLACEHOLDER + ending);
  const needsOperand = !/[\w$(]$/.test(previous);
  const likely = needsOperand
    ? [...afterPlaceholder(usual), ...usual]
    : [closers.charAt(0), ...afterPlaceholder(usual), ...usual];
  // Inside brackets, two words side by side more often lack something between them than the closer.
  const between = around.startsLine(index) || closers === "" ? [] : [":", ","];
  yield* insertAll(around, index, [
    ...(needsOperand ? [] : between),
    ...likely,
    ...afterPlaceholder(rare),
    ...[",", "(", "{", "}", `(${PLACEHOLDER}){}`, ...rare],
  ]);
}

/** A comment with no end, or a quote whose string runs on to some later quote or to the end of the text. */
function* unclosedLiterals(around: TokensAround): Generator<Repair> {
  const { text, tokens, index } = around;
  const from = around.firstOnLine(Math.max(index - 3, 0));
  // Past an open quote, what seem to be strings hide each line break.
  const lineEnd = around.endOfLine(tokens[index]?.start ?? text.length);
  for (const [distance, token] of tokens.slice(from, around.lastOnLine(index) + 1).entries()) {
    if (token.start > lineEnd) return;
    if (!/^(["']($|.*[\r\n])|\/\*$)/.test(token.text)) continue;
    const end = around.endOfLine(token.start);
    const blame = { start: token.start, end: Math.min(token.end, end) };
    if (token.text === "/*") {
      const insert = around.unclosed(from + distance);
      yield { span: { start: token.start, end: text.length }, insert, message: "This comment has no end.", blame };
    } else {
      const message = "This string has no closing quote.";
      const closers = around.unclosedInStatement(from + distance);
      for (const ending of [`${closers};`, `${closers}{`, `${closers};}`, ""]) {
        yield { span: { start: end, end }, insert: token.text.charAt(0) + ending, message, blame };
      }
      // The quote that was left open may be an earlier one on the line.
      const span = { start: tokens[around.firstOnLine(from + distance)]?.start ?? token.start, end };
      yield { span, insert: unmatchedBraces(text.slice(span.start, end)), message, blame };
    }
  }
}

function unmatchedBraces(code: string): string {
  let braces = code.replace(/[^{}]/g, "");
  while (braces.includes("{}")) braces = braces.replaceAll("{}", "");
  return braces;
}

/** The last resort: drop the rest of the line, or a whole line, but keep the braces in balance. */
function* lineRemovals(around: TokensAround, interrupted: readonly number[]): Generator<Repair> {
  const { tokens, index } = around;
  const drop = (from: number, to: number, culprit: Token, before = ""): Repair => {
    const dropped = tokens.slice(from, to + 1);
    const braces = unmatchedBraces(dropped.map(({ text }) => (text.length === 1 ? text : "")).join(""));
    return {
      ...removal({ start: dropped[0]?.start ?? 0, end: dropped.at(-1)?.end ?? 0 }, culprit),
      insert: before + braces,
    };
  };
  for (const start of interrupted) {
    const last = tokens[start - 1];
    if (last) yield { ...drop(around.firstOnLine(start - 1), start - 1, last), message: "This line is not finished." };
  }
  const culprit = tokens[index];
  if (!culprit) return;
  const closers = around.unclosedInStatement(index);
  for (const before of new Set([closers, PLACEHOLDER + closers, `${closers};`, `${PLACEHOLDER}${closers};`])) {
    yield drop(index, around.lastOnLine(index), culprit, before);
  }
  yield drop(around.firstOnLine(index), around.lastOnLine(index), culprit);
  if (index > 0 && around.startsLine(index)) yield drop(around.firstOnLine(index - 1), index - 1, culprit);
}

/** Past an open quote, the code between two strings is read as one, and what seems to be a line may be any number of them. */
function isInsideOut({ tokens }: TokensAround, span: Span): boolean {
  const from = partitionPoint(tokens.length, (at) => (tokens[at] as Token).start < span.start);
  return tokens.slice(from).filter(({ end, text }) => end <= span.end && /[\r\n]/.test(text)).length > 1;
}

function removal(span: Span, culprit: Token): Repair {
  return { span, insert: "", message: `Unexpected ${quote(culprit).replace(/^a /, "")}.`, blame: culprit };
}
