import { insertion } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import { spanOf } from "../../../kit/lowering.ts";
import type { Chain, Expression, Name, Unary } from "../ast.ts";
import { resolved } from "../bind/constants.ts";
import { typeName } from "../bind/describe.ts";
import { BOOLEAN, guess, isNot, isUnknown, join, NUMBER, STRING, type Type, UNKNOWN } from "../bind/types.ts";
import { type Context, warn } from "./context.ts";
import { checkCondition, checkExpression } from "./expressions.ts";
import { assume } from "./facts.ts";
import { candidatesFor, type Choice, choose, mayHaveUnseenTag, resultOfChoice } from "./overloads.ts";
import { checkSameUnits, constantNumber, operatorResult } from "./quantities.ts";

const VERBS: Readonly<Record<string, string>> = { "+": "add", "-": "subtract", "%": "take the remainder of" };
const ORDERINGS = ["<", ">", "<=", ">="];
const TIGHTER_THAN_CONCATENATION = [...ORDERINGS, "==", "!=", "&&", "||"];

/** What `id + "a" ~ i` gives once it is reported. */
const JOINED_ID: Type = { kind: "unknown" };

export function checkUnary(cx: Context, { operator, operand }: Unary): Type {
  if (operator.text === "!") {
    checkCondition(cx, operand, "The operand of '!'");
    return BOOLEAN;
  }
  const type = checkExpression(cx, operand);
  if (operand.kind === "chain")
    warn(cx, operator, "precedence", "Write '-(x ^ n)' or '(-x) ^ n': Onshape may not group this as you expect.");
  if (isUnknown(type) || (type.kind === "number" && !type.tag)) return type.kind === "number" ? type : UNKNOWN;
  const choice = chooseOperator(cx, operator, "-", [type]);
  if (choice.winners.length === 0) return builtIn(cx, operator, [type]);
  const isStandard = choice.isCertain && choice.winners.every((winner) => cx.inference.isStandard(winner, "operator-"));
  return isStandard ? type : guess(resultOfChoice(cx.inference, choice, [type]), !choice.isCertain);
}

export function checkChain(cx: Context, { first, links }: Chain): Type {
  const { flow } = cx;
  let type = checkExpression(cx, first);
  for (const [index, { operator, right }] of links.entries()) {
    const previous = links[index - 1];
    const left = previous ? undefined : first;
    const { text } = operator;
    if (text === "&&" || text === "||") {
      // The right operand runs only if the left one came out a certain way.
      const continues = previous?.operator.text === text;
      if (!continues) cx.flow = flow.copy();
      const decided = continues ? previous.right : left;
      if (decided) assume(cx, decided, text === "&&");
    }
    checkPrecedence(cx, operator, left, previous?.operator, right);
    const isId = text === "~" && previous?.operator.text === "+" && cx.inference.isStandard(type.tag, "Id");
    const result = checkBinary(cx, operator, type, checkExpression(cx, right), left, right);
    if (isId) reportJoinedId(cx, operator, { start: previous.right.start, end: links.at(-1)?.right.end ?? right.end });
    type = isId || type === JOINED_ID ? JOINED_ID : result;
  }
  cx.flow = flow;
  return type === JOINED_ID ? UNKNOWN : type;
}

function reportJoinedId(cx: Context, operator: Name, { start, end }: Span): void {
  warn(cx, operator, "precedence", {
    message: "'+' is applied before '~', so this is a string and no Id. Add parentheses.",
    fixes: [{ title: "Add parentheses", edits: [insertion(start, "("), insertion(end, ")")] }],
  });
}

function checkPrecedence(
  cx: Context,
  operator: Name,
  left: Expression | undefined,
  before: Name | undefined,
  right: Expression,
): void {
  if (operator.text === "^" && left?.kind === "literal" && typeof left.value === "number" && left.value < 0) {
    warn(cx, left, "precedence", `The sign is part of the number, so this is '(${left.value}) ^ n'. Add parentheses.`);
  } else if (operator.text === "~") {
    const after = right.kind === "chain" ? right.links.at(-1)?.operator : undefined;
    const tighter = [before, after].find((other) => other && TIGHTER_THAN_CONCATENATION.includes(other.text));
    if (tighter) warn(cx, tighter, "precedence", `'${tighter.text}' is applied before '~'. Add parentheses.`);
  }
}

/** `left` is absent where the left operand is not one node. */
export function checkBinary(
  cx: Context,
  operator: Name,
  a: Type,
  b: Type,
  left: Expression | undefined,
  right: Expression,
): Type {
  const { text } = operator;
  if (text === "~") return STRING;
  if (text === "??") return join(a, b);
  if (text === "&&" || text === "||") {
    const wrong = [a, b].find((type) => isNot(type, "boolean"));
    if (wrong)
      warn(
        cx,
        operator,
        "invalid-operands",
        `The operands of '${text}' must be booleans, but one is ${typeName(wrong)}.`,
      );
    return BOOLEAN;
  }
  if (text === "==" || text === "!=") {
    checkSameUnits(cx, operator, "compare", a, b);
    return BOOLEAN;
  }
  if (!ORDERINGS.includes(text)) return checkArithmetic(cx, operator, a, b, right);
  checkOrdering(cx, operator, a, b, left, right);
  return BOOLEAN;
}

const isPlainNumber = ({ kind, tag }: Type): boolean => kind === "number" && !tag;

function checkOrdering(
  cx: Context,
  operator: Name,
  a: Type,
  b: Type,
  left: Expression | undefined,
  right: Expression,
): void {
  if (isUnknown(a) || isUnknown(b) || (isPlainNumber(a) && isPlainNumber(b))) return;
  if (a.tag?.node.kind === "enum" && (a.tag === b.tag || b.isOpen)) return;
  if (b.tag?.node.kind === "enum" && a.isOpen) return;
  const isSwapped = operator.text === ">" || operator.text === "<=";
  const { winners } = chooseOperator(cx, operator, "<", isSwapped ? [b, a] : [a, b]);
  // A value with units can be compared with a plain 0, which any number that is not a literal may be.
  const mayBeZero = (type: Type, node: Expression | undefined): boolean =>
    isPlainNumber(type) &&
    !(node && constantNumber(resolved(cx.inference.project, { node, frame: { owner: cx.owner } }).node));
  if (winners.length === 0) builtIn(cx, operator, [a, b]);
  else if (!mayBeZero(a, left) && !mayBeZero(b, right)) checkSameUnits(cx, operator, "compare", a, b);
}

function checkArithmetic(cx: Context, operator: Name, a: Type, b: Type, right: Expression): Type {
  const verb = VERBS[operator.text];
  if (isPlainNumber(a) && isPlainNumber(b)) return guess(NUMBER, a.isGuess === true || b.isGuess === true);
  if (isUnknown(a) || isUnknown(b)) {
    // A sum is nearly always like its left operand, and like its right one unless that is a piece of an Id.
    const known = isUnknown(a) ? b : a;
    return isUnknown(known) || (known === b && b.kind === "string") || !(verb ?? known.kind === "array")
      ? UNKNOWN
      : guess(verb ? known : { ...known, element: undefined });
  }
  const choice = chooseOperator(cx, operator, operator.text, [a, b]);
  const isStandard = choice.winners.every((winner) => cx.inference.isStandard(winner, `operator${operator.text}`));
  if (verb && isStandard && !checkSameUnits(cx, operator, verb, a, b)) return UNKNOWN;
  if (choice.winners.length === 0) return builtIn(cx, operator, [a, b]);
  const declared = guess(resultOfChoice(cx.inference, choice, [a, b]), !choice.isCertain);
  return isStandard ? operatorResult(cx, operator.text, a, b, right, declared) : declared;
}

function chooseOperator(cx: Context, at: Name, sign: string, args: readonly Type[]): Choice {
  const name = `operator${sign}`;
  const choice = choose(cx.inference, candidatesFor(cx.inference, name, cx.scope.names.overloads(name), args), args);
  if (choice.isCertain) cx.out?.bindings.set(at, { kind: "global", globals: choice.winners });
  return choice;
}

/** No known overload applies, so the operands must be numbers. */
function builtIn(cx: Context, operator: Name, args: readonly Type[]): Type {
  if (args.every(({ kind }) => kind === "number")) return NUMBER;
  const isUnsure = (type: Type): boolean => type.isGuess === true || type.kind === "unknown" || mayHaveUnseenTag(type);
  const isUnseen = cx.scope.names.isOpen && args.some(({ tag }) => tag);
  if (args.some(isUnsure) || isUnseen) return UNKNOWN;
  const message = `'${operator.text}' cannot be applied to ${args.map(typeName).join(" and ")}.`;
  const joining = {
    message: `${message} Strings are joined with '~'.`,
    fixes: [{ title: "Change to '~'", edits: [{ span: spanOf(operator), text: "~" }] }],
  };
  const addsStrings = operator.text === "+" && args.some(({ kind }) => kind === "string");
  warn(cx, operator, "invalid-operands", addsStrings ? joining : message);
  return UNKNOWN;
}
