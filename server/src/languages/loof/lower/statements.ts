/** Statements. Each form of the built-in Basics becomes the statements that it stands for. */
import { syntaxError } from "../../../api/diagnostic.ts";
import type { Span } from "../../../base/source.ts";
import { nearest } from "../../../base/spelling.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import { child, childrenIn, type Word, wordIn, wordOf } from "../../../kit/lowering.ts";
import type { Assignment, Command, Expression, Identifier, Literal } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import type { FieldName, SyntaxNode } from "../nodes.generated.ts";
import { ASSIGNMENTS, COMMANDS, isAssignmentOperator, isCommandName } from "../vocabulary/statements.ts";
import { BASICS, BASICS_KEYWORDS, DIRECTIVES, DISCARD, LITERAL_KEYWORDS, MUTABLE_PREFIX } from "../words.ts";
import type { Lowering } from "./context.ts";
import { expressionIn, lowerExpression, lowerPointer } from "./expressions.ts";

export const BLOCK_WORDS = "skip end loop forEach while repeat repeatIf function if_ then".split(" ");

const ADVICE: ReadonlyMap<string, string> = new Map([
  ["else", " LooF has no 'else'; write a second 'if'."],
  ["for", " Loops start with 'loop', 'forEach' or 'while'."],
  ["print", " With Basics.LOOF, write ':print'."],
  ["println", " With Basics.LOOF, write ':println'."],
  ["exit", " With Basics.LOOF, write ':exit'."],
]);

export function lowerStatement(cx: Lowering, node: SyntaxNode): void {
  const { start, end } = node;
  switch (node.type) {
    case "assignment":
    case "default_assignment":
      return lowerAssignment(cx, node);
    case "command":
      return lowerCommand(cx, node);
    case "link": {
      const alias = child(node, "name");
      return void cx.links.push({ start, end, file: wordIn(cx, node, "file"), alias: alias && wordOf(cx, alias) });
    }
    case "function_heading": {
      const keyword = formIn(cx, node);
      add(cx, "skip", node, keyword, cx.edition === "upstream" ? [trueAt(keyword)] : []);
      return addLabel(cx, node);
    }
    case "label":
      return addLabel(cx, node);
    case "basics_call": {
      const keyword = formIn(cx, node);
      const name = wordIn(cx, node, "name");
      const target: Expression = { kind: "pointer", start, end: name.end, link: { ...keyword, text: BASICS }, name };
      return add(cx, "call", node, keyword, [target, ...argumentsOf(cx, node)]);
    }
    case "results_clause": {
      const keyword = formIn(cx, node);
      const whole = identifierAt(keyword, cx.edition === "upstream" ? DISCARD : "ARGS");
      return add(cx, "pop", node, keyword, [whole, ...argumentsOf(cx, node)]);
    }
    case "arguments_clause": {
      const keyword = formIn(cx, node);
      return add(cx, "popImmutable", node, keyword, [identifierAt(keyword, "ARGS"), ...lockedNamesOf(cx, node)]);
    }
    case "throws_clause":
      return add(cx, "setPassedErrors", node, formIn(cx, node), argumentsOf(cx, node));
    case "separator":
      // The parser is also given one in the place of a line break.
      if (cx.text[start] === ";") cx.forms.push(wordOf(cx, node));
      return;
    case "directive": {
      const name = wordIn(cx, node, "name");
      const message = DIRECTIVES.includes(name.text)
        ? `'${name.text}' must start a line as it is typed; a macro or a ';' cannot make one.`
        : withSuggestion(`'${name.text}' is not a directive.`, name.text, DIRECTIVES);
      return void cx.diagnostics.push(diagnostic(name, "unknown-directive", message));
    }
    default:
      return;
  }
}

function add(cx: Lowering, kind: Command["kind"], { start, end }: Span, keyword: Word, args: Expression[]): void {
  cx.statements.push({ kind, start, end, keyword, args, isBroken: cx.isBroken(start) });
}

function addLabel(cx: Lowering, node: SyntaxNode): void {
  cx.labels.push({ start: node.start, end: node.end, name: wordIn(cx, node, "name"), index: cx.statements.length });
}

function formIn(cx: Lowering, node: SyntaxNode, field: FieldName = "keyword"): Word {
  const keyword = wordIn(cx, node, field);
  cx.forms.push(keyword);
  return keyword;
}

const trueAt = ({ start, end }: Span): Literal => ({ kind: "literal", start, end, value: true });
const identifierAt = ({ start, end }: Span, text: string): Identifier => ({ kind: "name", start, end, text });

function argumentsOf(cx: Lowering, node: SyntaxNode): Expression[] {
  return childrenIn(node, "argument").map((argument) => lowerExpression(cx, argument));
}

function lockedNamesOf(cx: Lowering, node: SyntaxNode): Expression[] {
  return childrenIn(node, "argument").map((argument): Expression => {
    if (argument.type === "mutable") return { kind: "name", ...wordIn(cx, argument, "name"), isMutable: true };
    const name = lowerExpression(cx, argument);
    if (name.kind !== "name" || !name.text.startsWith(MUTABLE_PREFIX) || name.text === MUTABLE_PREFIX) return name;
    return {
      kind: "name",
      ...wordOf(cx, { start: name.start + MUTABLE_PREFIX.length, end: name.end }),
      isMutable: true,
    };
  });
}

function lowerCommand(cx: Lowering, node: SyntaxNode): void {
  const keyword = wordIn(cx, node, "name");
  const word = BASICS_KEYWORDS.includes(keyword.text) ? formIn(cx, node, "name").text.slice(0, -1) : keyword.text;
  const then = child(node, "then");
  if (!isCommandName(word)) return lowerUnknown(cx, node, keyword);

  // Where a value is due, the parser takes `then` for a variable.
  const lacksValue = word === "if" && !then && cx.hasBasics && cx.text.endsWith(" then", node.end);
  if (word === "if" && (then || lacksValue || word !== keyword.text))
    return lowerIfBlock(cx, node, keyword, lacksValue);
  // `if A ==` may be on its way to a `then`.
  if (word === "if" && cx.isBroken(node.start)) cx.hasLostBlock = true;
  if (then) cx.diagnostics.push(syntaxError(then, `Only an 'if' ends in 'then'.`));
  if (word === "popImmutable") return add(cx, word, node, keyword, lockedNamesOf(cx, node));
  if (keyword.text !== "call" && keyword.text !== "try") return add(cx, word, node, keyword, argumentsOf(cx, node));
  const args = childrenIn(node, "argument").map((argument, index) =>
    index === 0 ? lowerCallee(cx, argument) : lowerExpression(cx, argument),
  );
  add(cx, word, node, keyword, args);
}

/** `if_ Done then` becomes `if Done, true` and a `skip`. With `lacksValue`, the text is such as `if_ A == then`. */
function lowerIfBlock(cx: Lowering, node: SyntaxNode, keyword: Word, lacksValue: boolean): void {
  const then = child(node, "then");
  const args = argumentsOf(cx, node);
  if (lacksValue)
    cx.diagnostics.push(syntaxError({ start: node.end - 4, end: node.end }, "Expected a value before 'then'."));
  else if (!then) cx.diagnostics.push(syntaxError(keyword, "An 'if_' ends in 'then'."));
  else if (args.length !== 1) cx.diagnostics.push(syntaxError(then, "Expected one condition before 'then'."));
  const opener = then ? formIn(cx, node, "then") : keyword;
  add(cx, "if", node, keyword, [args[0] ?? { kind: "missing", start: node.end, end: node.end }, trueAt(opener)]);
  add(cx, "skip", opener, opener, []);
}

/** Basics puts a `$` before the name that follows `call`. Without Basics, a plain name is a variable. */
function lowerCallee(cx: Lowering, node: SyntaxNode): Expression {
  const isName = node.type === "identifier" && !LITERAL_KEYWORDS.includes(wordOf(cx, node).text);
  if (node.type === "qualified_name" && !cx.hasBasics) cx.forms.push(wordOf(cx, node));
  if (node.type === "qualified_name" || (isName && cx.hasBasics)) return lowerPointer(cx, node);
  if (node.type === "index_expression" && cx.hasBasics && /\w/.test(cx.text.charAt(node.start))) {
    const message =
      "With Basics.LOOF, a function's name follows 'call' and 'try'. For a value, write 'call_' or 'try_'.";
    cx.diagnostics.push(diagnostic(node, "unknown-function", message));
  }
  return lowerExpression(cx, node);
}

function lowerUnknown(cx: Lowering, node: SyntaxNode, keyword: Word): void {
  const words = [...Object.keys(COMMANDS), ...BASICS_KEYWORDS, "default"];
  const advice = ADVICE.get(keyword.text);
  const unknown = `'${keyword.text}' is not a statement.`;
  const message = advice === undefined ? withSuggestion(unknown, keyword.text, words) : unknown + advice;
  cx.diagnostics.push(diagnostic(keyword, "unknown-statement", message));
  const meant = nearest(keyword.text, words) ?? "";
  cx.hasLostBlock ||= child(node, "then") !== undefined || BLOCK_WORDS.includes(meant);
  cx.hasLostBlock ||= BLOCK_WORDS.some((word) => word.startsWith(keyword.text));
  const [first] = childrenIn(node, "argument");
  add(cx, "unknown", node, keyword, first?.type === "qualified_name" ? [] : argumentsOf(cx, node));
  if (meant === "function" && first?.type === "identifier") {
    cx.labels.push({ start: node.start, end: node.end, name: wordOf(cx, first), index: cx.statements.length });
  }
}

function lowerAssignment(cx: Lowering, node: SyntaxNode): void {
  const { start, end } = node;
  const keyword = wordIn(cx, node, "operator");
  const base = wordIn(cx, node, "target");
  let target: Assignment["target"] = identifierAt(base, base.text);
  for (const written of childrenIn(node, "index")) {
    const closer = /^\s*\]/.exec(cx.text.slice(written.end, keyword.text === "default" ? end : keyword.start));
    const index = lowerExpression(cx, written);
    target = { kind: "index", start: base.start, end: written.end + (closer?.[0].length ?? 0), object: target, index };
  }
  const value = child(node, "value") && expressionIn(cx, node, "value");
  // An operator that a repair made up has no text.
  const operator = keyword.text || "=";
  if (LITERAL_KEYWORDS.includes(base.text)) {
    cx.diagnostics.push(diagnostic(base, "assignment-target", `'${base.text}' is a value, so it cannot be set.`));
  }
  if (!isAssignmentOperator(operator)) {
    const message = withSuggestion(`'${operator}' is not an assignment.`, operator, Object.keys(ASSIGNMENTS));
    cx.diagnostics.push(diagnostic(keyword, "unknown-statement", message));
    return add(cx, "unknown", node, keyword, value ? [target, value] : [target]);
  }
  if ("value" in ASSIGNMENTS[operator] !== (value !== undefined)) {
    cx.diagnostics.push(diagnostic(keyword, "argument-count", `'${operator}' takes ${value ? "no" : "a"} value.`));
  }
  cx.statements.push({
    kind: "assignment",
    start,
    end,
    keyword,
    operator,
    target,
    value,
    isBroken: cx.isBroken(start),
  });
}
