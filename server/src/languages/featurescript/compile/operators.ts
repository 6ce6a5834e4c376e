import { type Chain, type Expression, type Name, type Unary, ungrouped } from "../ast.ts";
import type { HelperName } from "../runtime/helpers.ts";
import type { Emitter } from "./emitter.ts";
import { borrowed, condition, isBelowBox, owned } from "./expressions.ts";

const ARITHMETIC: Readonly<Record<string, HelperName>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "modulo",
  "^": "power",
};
const BOOLEAN_RESULT = ["==", "!=", "<", ">", "<=", ">=", "&&", "||"];
/** Longer chains go through a temporary, because V8 parses nested calls recursively. */
const MAX_NESTED_LINKS = 16;
const FINITE = /^\d+(\.\d+)?$/;
const LOCAL = /^\$\w+$/;

export function isBoolean(written: Expression): boolean {
  const node = ungrouped(written);
  if (node.kind === "chain") return BOOLEAN_RESULT.includes(node.links.at(-1)?.operator.text ?? "");
  return (
    node.kind === "is" ||
    (node.kind === "unary" && node.operator.text === "!") ||
    (node.kind === "literal" && typeof node.value === "boolean")
  );
}

function overloadsOf(e: Emitter, sign: string, arity: number): string {
  return e.linker.callee(`operator${sign}`, e.scope.names.overloads(`operator${sign}`), arity);
}

/** An overload may write to a box, so what comes out of one is kept rather than borrowed. */
function operand(e: Emitter, node: Expression): string {
  return isBelowBox(node) ? owned(e, node) : borrowed(e, node);
}

export function emitUnary(e: Emitter, node: Unary): string {
  if (node.operator.text === "!") return `!${condition(e, node.operand)}`;
  return e.call(node, "negate", operand(e, node.operand), overloadsOf(e, "-", 1));
}

export function emitChain(e: Emitter, { first, links }: Chain): string {
  const held = links.length > MAX_NESTED_LINKS ? e.temporary() : undefined;
  const steps: string[] = [];
  const [link] = links;
  // Comparing with a literal runs no code, as in `while (queue[] != [])`.
  const isCompared = /^[=!]=$/.test(link?.operator.text ?? "") && link !== undefined && isConstant(link.right);
  let code = link?.operator.text === "??" ? owned(e, first) : isCompared ? borrowed(e, first) : operand(e, first);
  let isTruth = isBoolean(first);
  for (const { operator, right } of links) {
    if (held) steps.push(`${held} = ${code}`);
    code = emitBinary(e, operator, held ?? code, right, isTruth);
    isTruth = BOOLEAN_RESULT.includes(operator.text);
  }
  return held ? `(${[...steps, code].join(", ")})` : code;
}

function isConstant(node: Expression): boolean {
  return (
    node.kind === "literal" ||
    (node.kind === "array" && node.items.length === 0) ||
    (node.kind === "map" && node.entries.length === 0)
  );
}

/** `left` is owned if the operator is `??`. */
export function emitBinary(e: Emitter, operator: Name, left: string, right: Expression, isLeftBoolean = false): string {
  const { text } = operator;
  switch (text) {
    case "??":
      return `(${left} ?? ${owned(e, right)})`;
    case "&&":
    case "||":
      return `(${isLeftBoolean ? left : e.call(operator, "truth", left)} ${text} ${condition(e, right)})`;
    case "~":
      return `(${e.pure("text", left)} + ${e.pure("text", borrowed(e, right))})`;
    case "==":
    case "!=":
      if (right.kind === "literal") return `(${left} ${text}= ${borrowed(e, right)})`;
      return `${text === "!=" ? "!" : ""}${e.pure("equals", left, borrowed(e, right))}`;
    case "<":
    case ">":
    case "<=":
    case ">=": {
      const other = operand(e, right);
      const helper = text === "<" || text === ">=" ? "less" : "greater";
      const call = e.call(operator, helper, left, other, overloadsOf(e, "<", 2));
      return directOnNumbers(left, text, other, text.length > 1 ? `!${call}` : call);
    }
    default: {
      const other = operand(e, right);
      const call = e.call(operator, ARITHMETIC[text] ?? "add", left, other, overloadsOf(e, text, 2));
      // With a finite operand, neither can give NaN, which is an error.
      const isSafe = (text === "+" || text === "-") && [left, other].some((code) => FINITE.test(code));
      return isSafe ? directOnNumbers(left, text, other, call) : call;
    }
  }
}

/** Spares the call where the operands can be read twice, since V8 inlines only so many calls into one function. */
function directOnNumbers(left: string, sign: string, right: string, call: string): string {
  const unknown = [left, right].filter((code) => !FINITE.test(code));
  if (unknown.length === 0 || !unknown.every((code) => LOCAL.test(code))) return call;
  return `(${unknown.map((code) => `typeof ${code} === "number"`).join(" && ")} ? ${left} ${sign} ${right} : ${call})`;
}
