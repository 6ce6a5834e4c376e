import { syntaxError } from "../../../api/diagnostic.ts";
import { child, wordIn, wordOf } from "../../../kit/lowering.ts";
import type { Arguments, Expression, New, TypeTest, Update } from "../ast.ts";
import type { FieldName, SyntaxNode } from "../nodes.generated.ts";
import { anyNameIn, checkedName, type Lowering, lowerType, typeArguments, unsupported, wordAt } from "./context.ts";
import { lowerFunction } from "./functions.ts";
import { numberValue, stringValue } from "./literals.ts";

/** Operators that parse but do not compile, each with what to write instead. */
const UNSUPPORTED_BINARY: ReadonlyMap<string, string> = new Map([
  ["===", "Use '==', which never converts."],
  ["!==", "Use '!=', which never converts."],
  [">>>", "Use '>>', which fills with zeros."],
  [">>>=", "Use '>>=', which fills with zeros."],
  ["in", "Compare the Dictionary's item with null."],
]);
const UNARY_ADVICE: Readonly<Record<string, string>> = { typeof: "Use getTypeName().", delete: "Use deleteKey()." };

export function expressionIn(cx: Lowering, node: SyntaxNode, field: FieldName): Expression {
  return optionalExpressionIn(cx, node, field) ?? { kind: "invalid", start: node.end, end: node.end, parts: [] };
}

export function optionalExpressionIn(cx: Lowering, node: SyntaxNode, field: FieldName): Expression | undefined {
  const found = child(node, field);
  return found && lowerExpression(cx, found);
}

function lowerAll(cx: Lowering, node: SyntaxNode): Expression[] {
  return node.children.map((item) => lowerExpression(cx, item));
}

export function lowerExpression(cx: Lowering, node: SyntaxNode): Expression {
  const { start, end } = node;
  switch (node.type) {
    case "identifier":
    case "any_type":
      return { kind: "name", start, end, text: checkedName(cx, wordAt(cx, node)).text };
    case "number":
      return { kind: "literal", start, end, value: numberValue(cx.text.slice(start, end)) };
    case "string":
      return { kind: "literal", start, end, value: stringValue(cx.text.slice(start, end)) };
    case "true":
    case "false":
    case "null":
      return { kind: "literal", start, end, value: node.type === "null" ? null : node.type === "true" };
    case "this":
    case "super":
      return { kind: node.type, start, end };
    case "member_expression":
      // The name is not checked against the keywords, since a package's name may hold one.
      return { kind: "member", start, end, object: expressionIn(cx, node, "object"), name: anyNameIn(cx, node) };
    case "call_expression":
      return { kind: "call", start, end, callee: expressionIn(cx, node, "callee"), args: argumentsOf(cx, node) };
    case "index_expression":
      return {
        kind: "index",
        start,
        end,
        object: expressionIn(cx, node, "object"),
        index: expressionIn(cx, node, "index"),
      };
    case "binary_expression":
    case "assignment_expression":
      return lowerBinary(cx, node);
    case "parenthesized_expression":
      return node.children[0] ? lowerExpression(cx, node.children[0]) : { kind: "invalid", start, end, parts: [] };
    default:
      return lowerRarer(cx, node);
  }
}

// Apart from the common kinds, so that the stack frames of deeply nested code stay small.
function lowerRarer(cx: Lowering, node: SyntaxNode): Expression {
  const { start, end } = node;
  switch (node.type) {
    case "vector":
      return { kind: "vector", start, end, items: lowerAll(cx, node) };
    case "dictionary":
      return { kind: "dictionary", start, end, pairs: node.children.map((pair) => lowerPair(cx, pair)) };
    case "function_expression":
      return { kind: "closure", start, end, function: lowerFunction(cx, node) };
    case "generic_expression":
      return { kind: "generic", start, end, base: expressionIn(cx, node, "base"), args: typeArguments(cx, node) };
    case "new_expression":
      return lowerNew(cx, node);
    case "yield_expression": {
      const [value, extra] = argumentsOf(cx, node).items;
      if (extra) cx.diagnostics.push(syntaxError(extra, "'yield' takes at most one value."));
      return { kind: "yield", start, end, value };
    }
    case "unary_expression":
      return lowerUnary(cx, node);
    case "update_expression": {
      const operator = wordIn(cx, node, "operator");
      const operand = expressionIn(cx, node, "operand");
      const prefix = operator.start === start;
      return { kind: "update", start, end, operator: operator.text as Update["operator"], prefix, operand };
    }
    case "type_test_expression": {
      const operator = child(node, "operator")?.type as TypeTest["operator"];
      const value = expressionIn(cx, node, "left");
      return { kind: "typeTest", start, end, operator, value, type: expressionIn(cx, node, "right") };
    }
    case "conditional_expression": {
      const condition = expressionIn(cx, node, "condition");
      const then = expressionIn(cx, node, "consequence");
      return { kind: "conditional", start, end, condition, then, otherwise: expressionIn(cx, node, "alternative") };
    }
    case "sequence_expression":
      unsupported(cx, node, "the comma operator", "Write separate statements.");
      return { kind: "invalid", start, end, parts: lowerAll(cx, node) };
    default:
      return { kind: "invalid", start, end, parts: [] };
  }
}

function argumentsOf(cx: Lowering, node: SyntaxNode): Arguments {
  const list = child(node, "arguments");
  return list
    ? { start: list.start, end: list.end, items: lowerAll(cx, list) }
    : { start: node.end, end: node.end, items: [] };
}

/** A bare name before the colon is a string. */
function lowerPair(cx: Lowering, pair: SyntaxNode): [Expression, Expression] {
  const key = child(pair, "key");
  const value = expressionIn(cx, pair, "value");
  if (key?.type !== "identifier") return [expressionIn(cx, pair, "key"), value];
  return [{ kind: "literal", start: key.start, end: key.end, value: wordOf(cx, key).text }, value];
}

function lowerNew(cx: Lowering, node: SyntaxNode): New {
  const { start, end } = node;
  const named = child(node, "type");
  const element = child(node, "element");
  const type = named
    ? lowerType(cx, named)
    : {
        start,
        end: start,
        path: [{ start, end: start, text: "Array" }],
        args: element ? [lowerType(cx, element)] : [],
      };
  const args = child(node, "arguments") && argumentsOf(cx, node);
  return { kind: "new", start, end, type, args, contents: optionalExpressionIn(cx, node, "contents") };
}

function lowerUnary(cx: Lowering, node: SyntaxNode): Expression {
  const { start, end } = node;
  const operator = wordOf(cx, child(node, "operator") ?? node);
  const operand = expressionIn(cx, node, "operand");
  const { text } = operator;
  if (text === "-" && operand.kind === "literal" && typeof operand.value === "number") {
    return { kind: "literal", start, end, value: -operand.value };
  }
  if (text === "!" || text === "~" || text === "-") return { kind: "unary", start, end, operator: text, operand };
  unsupported(cx, operator, text === "+" ? "a unary '+'" : `'${text}'`, UNARY_ADVICE[text]);
  return { kind: "invalid", start, end, parts: [operand] };
}

function lowerBinary(cx: Lowering, outermost: SyntaxNode): Expression {
  const chain = [outermost];
  for (const node of chain) {
    const left = child(node, "left");
    if (left?.type === node.type) chain.push(left);
  }
  const first = expressionIn(cx, chain.at(-1) ?? outermost, "left");
  return chain.reduceRight((left, node) => lowerOperation(cx, node, left), first);
}

function lowerOperation(cx: Lowering, node: SyntaxNode, left: Expression): Expression {
  const { start, end } = node;
  const token = child(node, "operator") ?? node;
  const operator = { start: token.start, end: token.end, text: token.type };
  const right = expressionIn(cx, node, "right");
  const advice = UNSUPPORTED_BINARY.get(operator.text);
  if (advice !== undefined) {
    unsupported(cx, operator, `the operator '${operator.text}'`, advice);
    return { kind: "invalid", start, end, parts: left.kind === "invalid" ? [...left.parts, right] : [left, right] };
  }
  if (node.type === "binary_expression") return { kind: "binary", start, end, operator, left, right };
  return { kind: "assignment", start, end, operator, target: left, value: right };
}
