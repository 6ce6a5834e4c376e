import { literal, numberLiteral } from "../../../execution/javascript-text.ts";
import {
  type Application,
  type Chain,
  type Expression,
  type Identifier,
  isPair,
  type TableLiteral,
  ungrouped,
} from "../ast.ts";
import type { ArithmeticName, HelperName } from "../runtime/helpers.ts";
import { DISCARD } from "../words.ts";
import type { Emitter } from "./emitter.ts";

const COMPARISONS: ReadonlyMap<string, HelperName> = new Map([
  ["<", "less"],
  [">", "greater"],
  ["<=", "atMost"],
  [">=", "atLeast"],
  ["==", "equal"],
  ["!=", "equal"],
  ["===", "identical"],
  ["!==", "identical"],
  ["xor", "xor"],
]);

const ARITHMETIC: ReadonlyMap<string, ArithmeticName> = new Map([
  ["+", "add"],
  ["-", "subtract"],
  ["*", "multiply"],
  ["/", "divide"],
  ["%", "modulo"],
  ["^", "power"],
]);

const OPERATORS: ReadonlyMap<string, HelperName> = new Map([
  ...COMPARISONS,
  ["&&", "bitAnd"],
  ["||", "bitOr"],
  ["^^", "bitXor"],
  ["<<", "shiftLeft"],
  [">>", "shiftRight"],
  ["..", "concatenate"],
  ["and", "and"],
  ["or", "or"],
  ["orDefault", "orDefault"],
]);

/** A longer chain goes through a temporary, because V8 parses nested calls by recursion. */
const MAX_NESTED_LINKS = 8;

export function emitExpression(out: Emitter, node: Expression): string {
  switch (node.kind) {
    case "missing":
      return "null";
    case "literal": {
      const { value, isFloat = false } = node;
      return typeof value === "number" || typeof value === "bigint" ? emitNumber(out, value, isFloat) : literal(value);
    }
    case "name":
      return emitName(out, node);
    case "pointer": {
      const { page, index } = out.addressOf(node);
      if (out.edition === "reference") return String(index);
      return out.hoist(`new ${out.helper("FunctionValue")}(${index}, ${node.link ? literal(page) : "null"})`);
    }
    case "group":
      return emitExpression(out, node.value);
    case "table":
      return emitTable(out, node);
    case "index":
      return out.call("get", emitExpression(out, node.object), emitExpression(out, node.index));
    case "apply":
      return emitApplication(out, node);
    case "chain":
      return emitChain(out, node);
  }
}

/** An array of the values. */
export function emitList(out: Emitter, nodes: readonly Expression[]): string {
  const values = nodes.map((node) =>
    isPair(node, out.edition)
      ? `${literal(out.addressOf(node).page)}, ${emitExpression(out, node)}`
      : emitExpression(out, node),
  );
  return `[${values.join(", ")}]`;
}

/** A JavaScript boolean. */
export function emitCondition(out: Emitter, written: Expression): string {
  const node = ungrouped(written);
  const code = emitExpression(out, node);
  const isBoolean =
    (node.kind === "chain" && COMPARISONS.has(node.links.at(-1)?.operator.text ?? "")) ||
    (node.kind === "apply" && node.name === "not") ||
    (node.kind === "literal" && typeof node.value === "boolean");
  return isBoolean ? code : out.call("truthy", code);
}

export function emitOperation(out: Emitter, operator: string, left: string, right: string): string {
  const [arithmetic, helper] = [ARITHMETIC.get(operator), OPERATORS.get(operator)];
  if (arithmetic) return out.compute(arithmetic, left, right);
  if (!helper) throw new Error(`There is no operator '${operator}'.`);
  return `${operator.startsWith("!") ? "!" : ""}${out.call(helper, left, right)}`;
}

function emitNumber(out: Emitter, value: number | bigint, isFloat: boolean): string {
  if (typeof value === "bigint") return out.edition === "upstream" ? `${value}n` : numberLiteral(Number(value));
  const digits = Object.is(value, -0) ? "-0" : numberLiteral(value);
  return isFloat && out.edition === "upstream" && Number.isInteger(value)
    ? out.hoist(out.call("float", digits))
    : digits;
}

function emitName(out: Emitter, node: Identifier): string {
  const constant = out.constantOf(node);
  if (constant !== undefined) return emitNumber(out, constant, true);
  if (node.text === DISCARD || out.edition === "reference") return out.orNull(node.text);
  const variable = out.target(node.text);
  return `(${variable} !== undefined ? ${variable} : ${out.call("unset", literal(node.text))})`;
}

function emitTable(out: Emitter, { entries }: TableLiteral): string {
  const items = emitList(
    out,
    entries.flatMap(({ key, value }) => (key ? [] : value)),
  );
  const pairs = entries.flatMap(({ key, value }) => (key ? [literal(key.text), emitExpression(out, value)] : []));
  return pairs.length === 0 ? out.call("table", items) : out.call("record", items, `[${pairs.join(", ")}]`);
}

function emitApplication(out: Emitter, { name, operand }: Application): string {
  if (name === "not") return `!${emitCondition(out, operand)}`;
  const value = emitExpression(out, operand);
  if (name === "-" || name === "!!") return name === "-" ? out.compute("negate", value) : out.call("bitNot", value);
  return `${out.hoist(`runtime.functions.${name}`, `${name}_`)}(${value})`;
}

function emitChain(out: Emitter, { first, links }: Chain): string {
  const temporary = links.length > MAX_NESTED_LINKS ? out.temporary() : undefined;
  const steps: string[] = [];
  let code = emitExpression(out, first);
  for (const { operator, right } of links) {
    if (temporary) steps.push(`${temporary} = ${code}`);
    code = emitOperation(out, operator.text, temporary ?? code, emitExpression(out, right));
  }
  return temporary ? `(${[...steps, code].join(", ")})` : code;
}
