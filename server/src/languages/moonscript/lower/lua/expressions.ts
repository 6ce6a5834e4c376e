import type { Source, Span } from "../../../../base/source.ts";
import { child, childrenOfType, spanOf, wordIn, wordOf } from "../../../../kit/lowering.ts";
import type { Expression, FunctionLiteral, Item, Name, StringLiteral } from "../../ast.ts";
import type { FieldName, SyntaxNode } from "../../lua-nodes.generated.ts";
import { lowerBlock } from "./statements.ts";

export function nameOf(source: Source, span: Span): Name {
  return { kind: "name", ...wordOf(source, span) };
}

/** It is never compiled, so it needs no Lua of its own. */
function stringOf({ start, end }: Span, value: string): StringLiteral {
  return { kind: "string", start, end, lua: undefined, value };
}

export function expressionIn(source: Source, node: SyntaxNode, field: FieldName): Expression {
  const found = child(node, field);
  return found ? lowerExpression(source, found) : { kind: "broken", start: node.end, end: node.end };
}

/** The items of a list, less its commas and a local's attributes. */
export function lowerAll(source: Source, list: SyntaxNode | undefined): Expression[] {
  const items = list?.children.filter(({ type }) => type !== "," && type !== "attribute") ?? [];
  return items.map((item) => lowerExpression(source, item));
}

export function lowerExpression(source: Source, node: SyntaxNode): Expression {
  const { start, end } = node;
  switch (node.type) {
    case "identifier":
      return nameOf(source, node);
    case "nil":
    case "true":
    case "false":
      return { kind: "constant", start, end, text: node.type };
    case "number":
      return { kind: "number", ...wordOf(source, node) };
    case "string":
      return stringOf(node, wordIn(source, node, "content").text);
    case "vararg_expression":
      return { kind: "vararg", start, end };
    case "parenthesized_expression":
      return { kind: "parenthesized", start, end, value: lowerAll(source, node)[0] ?? { kind: "broken", start, end } };
    case "unary_expression": {
      const operator = /^(not|.)/.exec(source.text.slice(start, start + "not".length))?.[0] ?? "";
      return { kind: "unary", start, end, operator, operand: expressionIn(source, node, "operand") };
    }
    case "binary_expression":
      return lowerBinary(source, node);
    case "dot_index_expression":
      return { kind: "member", start, end, object: objectOf(source, node), name: wordIn(source, node, "field") };
    case "method_index_expression":
      return { kind: "method", start, end, object: objectOf(source, node), name: wordIn(source, node, "method") };
    case "bracket_index_expression":
      return { kind: "index", start, end, object: objectOf(source, node), key: expressionIn(source, node, "field") };
    case "function_call": {
      const list = child(node, "arguments");
      const [callee, args] = [expressionIn(source, node, "name"), lowerAll(source, list)];
      return { kind: "call", start, end, callee, args, list: spanOf(list ?? node), open: false };
    }
    case "function_definition":
      return lowerFunction(source, node, undefined);
    case "table_constructor":
      return { kind: "table", start, end, items: childrenOfType(node, "field").map((item) => lowerItem(source, item)) };
    default:
      return { kind: "broken", start, end };
  }
}

function objectOf(source: Source, node: SyntaxNode): Expression {
  return expressionIn(source, node, "table");
}

/** With no recursion along a chain that nests to the left. */
function lowerBinary(source: Source, node: SyntaxNode): Expression {
  const links = [node];
  for (let next = child(node, "left"); next?.type === "binary_expression"; next = child(next, "left")) links.push(next);
  return links.reduceRight<Expression>(
    (left, link) => ({
      kind: "binary",
      ...spanOf(link),
      operator: wordIn(source, link, "operator"),
      left,
      right: expressionIn(source, link, "right"),
    }),
    expressionIn(source, links.at(-1) ?? node, "left"),
  );
}

function lowerItem(source: Source, node: SyntaxNode): Item {
  const [written, value] = [child(node, "name"), expressionIn(source, node, "value")];
  if (!written) return value;
  const isComputed = written.start > node.start;
  const key = isComputed ? lowerExpression(source, written) : stringOf(written, source.slice(written));
  return { kind: "pair", ...spanOf(node), key, value, isStatic: false };
}

/** `colon` is that of `function a:b()`. A first parameter that is named `self` makes a method too. */
export function lowerFunction(source: Source, node: SyntaxNode, colon: Span | undefined): FunctionLiteral {
  const written = child(node, "parameters")?.children ?? [];
  const names = written.filter(({ type }) => type === "identifier").map((name) => nameOf(source, name));
  const spelt = !colon && names[0]?.text === "self" ? names.shift() : undefined;
  return {
    kind: "function",
    ...spanOf(node),
    self: colon ? { kind: "name", ...colon, text: "self", implied: true } : spelt,
    parameters: names.map((target) => ({ kind: "parameter", ...spanOf(target), target, initial: undefined })),
    variadic: written.some(({ type }) => type === "vararg_expression"),
    using: undefined,
    body: lowerBlock(source, node, child(node, "body")),
  };
}
