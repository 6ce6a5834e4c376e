/** Repairs for what other languages write otherwise, and for code that a manual has shortened. */
import type { Repair } from "../../../api/syntax.ts";
import { codeOnly } from "../../../kit/c-like/lexer.ts";
import type { TokensAround } from "../../../kit/c-like/tokens-around.ts";
import { ALIASES, MODIFIERS, NEEDS_DOT, NEEDS_FUNCTION, RESERVED } from "../words.ts";

/** After a name: parameters with types, if any, and then a result or a body. */
const SIGNATURE = /^\s*\((\s*|\s*[\w$]+\s*:[^()]*)\)\s*[:{]/;
/** The same as Java has it. */
const TYPES_FIRST = /^\s*\(([\w$\s,<>[\]]*)\)\s*\{/;
const LOOK_AHEAD = 400;

export function* habits(around: TokensAround): Generator<Repair> {
  yield* missingDot(around);
  yield* missingFunction(around);
  yield* unfinishedHead(around);
  yield* leftOutBody(around);
  yield* outsideClass(around);
}

/** `list as Vector<Car>`. In an annotation the grammar takes it. */
function* missingDot(around: TokensAround): Generator<Repair> {
  for (let index = around.firstOnLine(around.index); index < around.index; index++) {
    const bracket = around.tokens[index + 1];
    if (bracket?.text !== "<" || !/^(as|is|instanceof)$/.test(around.textAt(index - 1))) continue;
    yield {
      span: { start: bracket.start, end: bracket.start },
      insert: ".",
      message: NEEDS_DOT,
      blame: bracket,
      isCertain: true,
    };
  }
}

/** `public stop():void {` and `public void stop() {`. The parser may get as far as the `{` on the next line. */
function* missingFunction(around: TokensAround): Generator<Repair> {
  const { tokens, text } = around;
  const isName = (word: string): boolean => /^[A-Za-z_$]/.test(word) && !RESERVED.has(word);
  let index = around.textAt(around.index) === "{" ? around.index - 1 : around.index;
  while (!around.startsLine(index) && !/^[;{}]$/.test(around.textAt(index - 1))) index--;
  if (around.textAt(index) === "[") while (index < around.index && around.textAt(index++) !== "]");
  while (MODIFIERS.includes(around.textAt(index))) index++;
  const first = tokens[index];
  const name = around.textAt(index + 1) === "(" ? first : tokens[index + 1];
  if (!first || !name || !isName(first.text) || !isName(name.text)) return;

  const rest = text.slice(name.end, name.end + LOOK_AHEAD);
  const repair = { blame: name, isCertain: true };
  if (first === name || first.text === "get" || first.text === "set") {
    const message = `A function is declared as 'function ${text.slice(first.start, name.end)}(...)'.`;
    if (SIGNATURE.test(rest))
      yield { ...repair, span: { start: first.start, end: first.start }, insert: "function ", message };
  } else if (ALIASES.has(first.text) || /^[A-Z]/.test(first.text)) {
    const [head] = TYPES_FIRST.exec(rest) ?? [];
    if (head === undefined) return;
    const message = `A function is declared as 'function ${name.text}(name:Type):${first.text}'.`;
    yield { ...repair, span: { start: first.start, end: name.end + head.length }, insert: "function _() {", message };
  }
}

/** A word alone above a method's body. Closing the class ahead of it would make it a statement of the package. */
function* unfinishedHead(around: TokensAround): Generator<Repair> {
  const { tokens, index } = around;
  const word = tokens[index];
  if (!word?.startsLine || !/^[A-Za-z_$]/.test(word.text) || RESERVED.has(word.text)) return;
  if (around.textAt(index + 1) !== "{" || !around.startsLine(index + 1)) return;
  yield {
    span: word,
    insert: "function _():Object",
    message: "This line is not finished.",
    blame: word,
    isCertain: true,
  };
}

/** `function stop():void ...` */
function* leftOutBody(around: TokensAround): Generator<Repair> {
  const last = around.lastOnLine(
    around.index - Number(around.startsLine(around.index) && around.textAt(around.index) !== "."),
  );
  const end = around.tokens[last]?.end ?? 0;
  if (around.text.slice(end - 4, end) !== " ...") return;
  const span = { start: end - 3, end };
  for (const insert of ["{}", ""])
    yield {
      span,
      insert,
      message: "This '...' stands for code that is left out. Write that code in its place.",
      blame: span,
    };
}

/** A variable or a function directly in a package, unless a `}` too many has ended its class. */
function* outsideClass(around: TokensAround): Generator<Repair> {
  const { tokens, text } = around;
  const from = around.firstOnLine(around.index);
  const keyword = tokens.slice(from, around.index + 2).find((token) => /^(var|const|function)$/.test(token.text));
  const start = tokens[from]?.start;
  if (!keyword || start === undefined || around.textAt(0) !== "package" || around.unclosed(from) !== "}") return;
  if (!/^(var|const|function)$/.test(around.textAt(from)) && !MODIFIERS.includes(around.textAt(from))) return;
  const code = codeOnly(text);
  if (code.split("{").length !== code.split("}").length) return;
  const repair = { blame: keyword, isCertain: true };
  if (keyword.text === "function")
    yield {
      ...repair,
      span: { start, end: Math.max(code.indexOf("{", start), start) },
      insert: "if (_)",
      message: "A function in a package needs a class around it.",
    };
  else yield { ...repair, span: { start, end: around.endOfLine(start) }, insert: "", message: NEEDS_FUNCTION };
}
