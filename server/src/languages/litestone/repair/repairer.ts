/** Repairs for what C has and Litestone lacks, ahead of the general ones, so that the message names the habit. */
import type { Repair, Repairer } from "../../../api/syntax.ts";
import type { Span } from "../../../base/source.ts";
import { insertionAfter } from "../../../kit/c-like/repair/insertion.ts";
import { braceRepairer } from "../../../kit/c-like/repair/repairer.ts";
import { TokensAround } from "../../../kit/c-like/tokens-around.ts";
import type { Word } from "../../../kit/lowering.ts";
import { DECLARATION_KEYWORDS, KEYWORDS } from "../words.ts";
import { borrowedForms } from "./borrowed-forms.ts";

const general = braceRepairer(KEYWORDS, function* (around) {
  yield* borrowedForms(around);
  yield* habits(around);
  yield* wrongKeywords(around);
  yield* unfinishedHeads(around);
  yield* betweenDeclarations(around);
  yield* loneLine(around);
});

export const repairer: Repairer = Object.assign(function* (...given: Parameters<Repairer>): Generator<Repair> {
  for (const repair of general(...given)) if (!endsDeclarationEarly(given[0], repair)) yield repair;
}, general);

/** What is left of a declaration would parse as statements of the top level, but its indentation says otherwise. */
function endsDeclarationEarly(text: string, { span, insert }: Repair): boolean {
  const closed = insert.split("}").length - insert.split("{").length;
  if (closed <= 0) return false;
  const around = new TokensAround(text, span.end);
  const index = around.tokens.findIndex(({ start }) => start >= span.end);
  if (index < 0 || around.indentation(index) === 0 || DECLARATION_KEYWORDS.includes(around.textAt(index))) return false;
  return around.unclosed(index).split("}").length - 1 === closed;
}

function* habits(around: TokensAround): Generator<Repair> {
  const { tokens, index } = around;
  const culprit = tokens[index];
  if (!culprit) return;
  const line = tokens.slice(around.firstOnLine(index), around.lastOnLine(index) + 1);
  const semicolon = line.find(({ start, text }) => start >= culprit.start && text === ";");
  const rest = { start: culprit.start, end: semicolon?.start ?? around.endOfLine(culprit.start) };
  yield* absentOperators(around, culprit, rest);
  yield* longDeclarations(around, culprit, rest);
  yield* forLoop(line, culprit);
}

/** `x++`, `x += y` and `a ? b : c`. `rest` goes from the culprit to the statement's end. */
function* absentOperators(around: TokensAround, culprit: Word, rest: Span): Generator<Repair> {
  const { tokens, index } = around;
  const step = [culprit, tokens[index - 1]].find((token) => token?.text === "++" || token?.text === "--");
  if (step) yield replace(step, "", `There is no '${step.text}'. Write 'x = x ${step.text.charAt(0)} 1'.`);
  if (/^[-+*/%&|^]=$/.test(culprit.text))
    yield replace(culprit, "=", `There is no '${culprit.text}'. Write 'x = x ${culprit.text.charAt(0)} y'.`);
  if (culprit.text === "?")
    yield replace(rest, around.unclosedInStatement(index), "There is no '?:'. Use 'if' and 'else'.", culprit);
}

/** `global lives = 3;` and `var a, b;`. */
function* longDeclarations(around: TokensAround, culprit: Word, rest: Span): Generator<Repair> {
  const { tokens, index } = around;
  const opener = tokens.slice(0, index).findLastIndex(({ text }) => /^[;{}]$/.test(text)) + 1;
  const keyword = around.textAt(opener);
  if (culprit.text === "=" && (keyword === "global" || keyword === "property"))
    yield replace(rest, "", `A ${keyword} takes no initial value. Assign one in a subroutine.`, culprit);
  if (culprit.text === "," && index === opener + 2 && /^(var|global|property)$/.test(keyword))
    yield replace(culprit, `;${keyword} `, `'${keyword}' declares one name. Repeat it for the next.`);
}

/** `for (var i = 0; i < f(3); i++)`, whose head may end at any of the line's later parentheses. */
function* forLoop(line: readonly Word[], culprit: Word): Generator<Repair> {
  const loop = line.find(({ text }, at) => text === "for" && line[at + 1]?.text === "(");
  if (!loop) return;
  const message = "There is no 'for'. Use 'while', or 'foreach (var x : array)'.";
  for (const { start, end, text } of line)
    if (start >= culprit.start && text === ")") yield replace({ start: loop.start, end }, "while(_)", message, loop);
}

function replace(span: Span, insert: string, message: string, blame = span): Repair {
  return { span, insert, message, blame };
}

/** A declaration that has no keyword, a type in its place, or the keyword of another place. */
function* wrongKeywords(around: TokensAround): Generator<Repair> {
  const start = around.firstOnLine(around.index);
  const [first, culprit] = [around.tokens[start], around.tokens[around.index]];
  // At the top level, a heading with no keyword reads as a call until its brace.
  const isAtBody = culprit?.text === "{" && around.unclosed(around.index) === "";
  if (!first || !culprit || (around.index > start + 1 && !isAtBody)) return;
  const line = around.text.slice(first.start, around.endOfLine(first.start));
  const [, word, sign] = /^(\w+\s+)?[A-Za-z_]\w*\s*([(;=])/.exec(line) ?? [];
  if (sign === undefined || (word === undefined && sign !== "(")) return;
  const isWrong = word !== undefined && /^(var|global|property|function|method)$/.test(first.text);
  if (KEYWORDS.has(first.text) && !isWrong) return;
  const span = { start: first.start, end: word === undefined ? first.start : first.end };
  const choices = sign === "(" ? ["method", "function"] : ["property", "global", "var"];
  for (const keyword of choices) {
    const message = `Here a declaration starts with '${keyword}'${word === undefined || isWrong ? "" : ", and has no type"}.`;
    yield { span, insert: `${keyword} `, message, blame: first };
  }
}

/** The general repairs know nothing of the head of a `foreach`, the parentheses of a `new` or the tail of a `do`. */
function* unfinishedHeads(around: TokensAround): Generator<Repair> {
  for (const index of new Set([around.index, around.firstOnLine(around.index)])) {
    const previous = around.tokens[index - 1];
    if (!previous) continue;
    const span = { start: previous.end, end: previous.end };
    const head = around.tokens.slice(around.firstOnLine(index - 1), index).map(({ text }) => text);
    const written = head.includes("foreach") ? head.length - head.lastIndexOf("foreach") : Infinity;
    const missing = ["foreach", "(", "var", " _", ":", " _"].slice(written).join("");
    const message = "A 'foreach' is written 'foreach (var x : array)'.";
    for (const insert of missing === "" ? [] : [missing, `${missing}){}`])
      yield { span, insert, message, blame: previous };
    if (head.slice(-2).includes("new")) {
      const [name, closers] = [previous.text === "new" ? " _" : "", around.unclosedInStatement(index)];
      for (const ending of ["", ";", `${closers};`, `${closers}{}`])
        yield { span, insert: `${name}()${ending}`, message: "An instance is made by 'new Name()'.", blame: previous };
    }
    if (previous.text === "do" && around.startsLine(index))
      yield { span, insert: "{}while(_)", message: "Expected a statement and 'while' after 'do'.", blame: previous };
  }
}

/** Several braces that are missing ahead of a declaration, or a quote where no string can start. */
function* betweenDeclarations(around: TokensAround): Generator<Repair> {
  const start = around.firstOnLine(Math.max(around.index - 1, 0));
  for (const index of new Set([around.index, start])) {
    const [previous, word] = [around.tokens[index - 1], around.textAt(index)];
    if (!previous || !/^(class|function|global|method|property)$/.test(word)) continue;
    const insert = around.unclosed(index).slice(0, /^(method|property)$/.test(word) ? -1 : undefined);
    const message = `Expected ${insert.length} closing braces after '${previous.text}'.`;
    if (/^}{2,}$/.test(insert))
      yield { span: { start: previous.end, end: previous.end }, insert, message, blame: previous };
  }
  const culprit = around.tokens[around.index];
  if (!culprit?.text.startsWith('"') || !/^[;{}]?$/.test(around.textAt(around.index - 1))) return;
  const span = { start: culprit.start, end: culprit.start + 1 };
  yield { span, insert: "", message: "This string has no closing quote.", blame: span };
}

/** Values on lines of their own, as a reference lists them. Dropping one would get the parser further. */
function* loneLine(around: TokensAround): Generator<Repair> {
  const { tokens, index } = around;
  const previous = tokens[index - 1];
  if (!previous || !around.startsLine(index) || around.unclosed(index) !== "" || KEYWORDS.has(previous.text)) return;
  const first = around.firstOnLine(index - 1);
  const isValue = /[\w")\]]$/.test(previous.text) && !KEYWORDS.has(around.textAt(first));
  if (isValue && around.textAt(index) !== "{") yield { ...insertionAfter(previous, ";"), isCertain: true };
}
