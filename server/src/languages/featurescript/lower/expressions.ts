import { syntaxError } from "../../../api/diagnostic.ts";
import type { FieldName, SyntaxNode } from "../nodes.generated.ts";
import { child, childrenOfType, wordIn } from "../../../kit/lowering.ts";
import type { Arguments, Chain, MapEntry, Expression, Link } from "../ast.ts";
import { lowerIdentifier, type Lowering, missingName, nameIn, nameOf, typeIn } from "./context.ts";
import { stringOf } from "./literals.ts";
import { lowerCode, lowerSignature } from "./statements.ts";

/** A lambda takes several times as much of the stack as other code, in every pass. */
const MAX_LAMBDA_DEPTH = 200;

export function expressionIn(cx: Lowering, node: SyntaxNode, field: FieldName): Expression {
  return optionalIn(cx, node, field) ?? { kind: "missing", start: node.end, end: node.end };
}

export function optionalIn(cx: Lowering, node: SyntaxNode, field: FieldName): Expression | undefined {
  const found = child(node, field);
  return found && lowerExpression(cx, found);
}

export function lowerExpression(cx: Lowering, node: SyntaxNode): Expression {
  const { start, end } = node;
  switch (node.type) {
    case "identifier":
    case "qualified_name":
      return lowerIdentifier(cx, node);
    case "number":
      return { kind: "literal", start, end, value: Number(cx.text.slice(start, end)) };
    case "string":
      return { kind: "literal", start, end, value: stringOf(cx, node) };
    case "true":
    case "false":
      return { kind: "literal", start, end, value: node.type === "true" };
    case "undefined":
    case "inf":
      return { kind: "literal", start, end, value: node.type === "inf" ? Infinity : undefined };
    case "array":
      return { kind: "array", start, end, items: node.children.map((item) => lowerExpression(cx, item)) };
    case "map":
      return { kind: "map", start, end, entries: lowerEntries(cx, node, true) };
    case "box_expression":
      return { kind: "box", start, end, value: expressionIn(cx, node, "value") };
    case "parenthesized_expression":
      return { kind: "group", start, end, value: expressionIn(cx, node, "value") };
    case "try_expression":
      return { kind: "attempt", start, end, value: expressionIn(cx, node, "value") };
    case "switch_expression":
      return {
        kind: "switch",
        start,
        end,
        value: expressionIn(cx, node, "value"),
        entries: lowerEntries(cx, node, false),
      };
    case "function_expression":
    case "arrow_function":
      return lowerLambda(cx, node);
    case "call_expression":
    case "arrow_call": {
      const receiver = optionalIn(cx, node, "receiver");
      return {
        kind: "call",
        start,
        end,
        receiver,
        callee: expressionIn(cx, node, "callee"),
        args: lowerArguments(cx, node),
      };
    }
    case "builtin_call":
      return { kind: "builtin", start, end, name: wordIn(cx, node, "name"), args: lowerArguments(cx, node) };
    case "member_expression":
    case "index_expression": {
      const object = expressionIn(cx, node, "object");
      const isSafe = child(node, "safe") !== undefined;
      if (node.type === "member_expression")
        return { kind: "member", start, end, object, name: nameIn(cx, node), isSafe };
      const index = optionalIn(cx, node, "index");
      return index
        ? { kind: "index", start, end, object, index, isSafe }
        : { kind: "unbox", start, end, object, isSafe };
    }
    case "unary_expression":
      return {
        kind: "unary",
        start,
        end,
        operator: wordIn(cx, node, "operator"),
        operand: expressionIn(cx, node, "operand"),
      };
    case "binary_expression":
      return lowerChain(cx, node);
    case "type_expression": {
      const kind = child(node, "operator")?.type === "as" ? "as" : "is";
      return { kind, start, end, value: expressionIn(cx, node, "value"), type: typeIn(cx, node) ?? missingName(node) };
    }
    case "conditional_expression":
      return {
        kind: "conditional",
        start,
        end,
        condition: expressionIn(cx, node, "condition"),
        consequence: expressionIn(cx, node, "consequence"),
        alternative: expressionIn(cx, node, "alternative"),
      };
    default:
      return { kind: "missing", start, end };
  }
}

function lowerLambda(cx: Lowering, node: SyntaxNode): Expression {
  const { start, end } = node;
  if (cx.lambdaDepth === MAX_LAMBDA_DEPTH) {
    const message = `Lambdas are nested more than ${MAX_LAMBDA_DEPTH} deep, which is the limit.`;
    cx.diagnostics.push({ ...syntaxError({ start, end: start + 1 }, message), code: "too-deep" });
    return { kind: "missing", start, end };
  }
  cx.lambdaDepth++;
  const { parameters, result } = lowerSignature(cx, node);
  const { precondition, body } = lowerCode(cx, node);
  cx.lambdaDepth--;
  return { kind: "lambda", start, end, parameters, result, precondition, body };
}

function lowerChain(cx: Lowering, node: SyntaxNode): Chain {
  const links: Link[] = [];
  let innermost = node;
  for (let next: SyntaxNode | undefined = node; next?.type === "binary_expression"; next = child(next, "left")) {
    innermost = next;
    links.push({ operator: wordIn(cx, next, "operator"), right: expressionIn(cx, next, "right") });
  }
  const first = expressionIn(cx, innermost, "left");
  return { kind: "chain", start: node.start, end: node.end, first, links: links.reverse() };
}

export function lowerEntries(cx: Lowering, node: SyntaxNode, namesAreStrings: boolean): MapEntry[] {
  return childrenOfType(node, "pair").map((pair): MapEntry => {
    const written = child(pair, "key");
    const value = expressionIn(cx, pair, "value");
    if (!namesAreStrings || written?.type !== "identifier")
      return { key: expressionIn(cx, pair, "key"), value, isBare: false };
    const { start, end, text } = nameOf(cx, written);
    return { key: { kind: "literal", start, end, value: text }, value, isBare: true };
  });
}

function lowerArguments(cx: Lowering, call: SyntaxNode): Arguments {
  const { start, end, children } = child(call, "arguments") ?? { start: call.end, end: call.end, children: [] };
  return { start, end, items: children.map((item) => lowerExpression(cx, item)) };
}
