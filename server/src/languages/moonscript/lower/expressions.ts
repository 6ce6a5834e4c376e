import { syntaxError } from "../../../api/diagnostic.ts";
import type { Span } from "../../../base/source.ts";
import { child, childrenIn, childrenOfType, spanOf, wordIn, wordOf } from "../../../kit/lowering.ts";
import type { Expression, FunctionLiteral, Item, Name, Pair, Parameter } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import type { FieldName, SyntaxNode } from "../nodes.generated.ts";
import { lowerClass, lowerClauses, lowerFor, lowerIf, lowerSwitch, lowerWith } from "./constructs.ts";
import { broken, type Lowering, nameOf } from "./context.ts";
import { bodyOf, checkedTarget } from "./statements.ts";
import { checkPlainBrace, longString, plainString, quotedString } from "./strings.ts";

export function expressionIn(cx: Lowering, node: SyntaxNode, field: FieldName): Expression {
  return optionalIn(cx, node, field) ?? broken({ start: node.end, end: node.end });
}

export function optionalIn(cx: Lowering, node: SyntaxNode, field: FieldName): Expression | undefined {
  const found = child(node, field);
  return found && lowerExpression(cx, found);
}

export function lowerAll(cx: Lowering, nodes: readonly SyntaxNode[] = []): Expression[] {
  return nodes.map((node) => lowerExpression(cx, node));
}

export function lowerExpression(cx: Lowering, node: SyntaxNode): Expression {
  const { start, end } = node;
  switch (node.type) {
    case "identifier": {
      const text = cx.text.slice(start, end);
      if (text === "nil" || text === "true" || text === "false") return { kind: "constant", start, end, text };
      return text === "super" ? { kind: "super", start, end } : nameOf(cx, node);
    }
    case "self":
      return lowerSelf(cx, node, "member");
    case "vararg":
      return { kind: "vararg", start, end };
    case "number":
      return { kind: "number", start, end, text: cx.text.slice(start, end) };
    case "string":
      return lowerString(cx, node);
    case "plain_string":
      return quotedString(cx, node, { start: start + 1, end: end - 1 });
    case "long_string":
      return longString(cx, node);
    case "property":
      return plainString(node, cx.text.slice(start, end));
    case "computed_key":
      return expressionIn(cx, node, "value");
    case "parenthesized":
      return { kind: "parenthesized", start, end, value: expressionIn(cx, node, "value") };
    case "unary_expression":
      return lowerUnary(cx, node);
    case "binary_expression":
      return lowerBinary(cx, node);
    case "member":
    case "method":
      return { kind: node.type, start, end, object: objectOf(cx, node), name: wordIn(cx, node, "name") };
    case "index":
      return { kind: "index", start, end, object: objectOf(cx, node), key: expressionIn(cx, node, "key") };
    case "slice":
      cx.diagnostics.push(diagnostic(node, "misplaced", "A slice can only follow the '*' of a loop."));
      return { kind: "index", start, end, object: objectOf(cx, node), key: broken({ start: end, end }) };
    case "call":
      return lowerCall(cx, node);
    case "function":
      return lowerFunction(cx, node);
    case "table":
    case "inline_table":
    case "table_block":
      return { kind: "table", start, end, items: lowerItems(cx, node) };
    case "list_comprehension":
    case "table_comprehension":
      return lowerComprehension(cx, node);
    case "if":
      return lowerIf(cx, node);
    case "switch":
      return lowerSwitch(cx, node);
    case "with":
      return lowerWith(cx, node);
    case "while": {
      const condition = expressionIn(cx, node, "condition");
      return {
        kind: "loop",
        start,
        end,
        head: { kind: "while", ...spanOf(condition), condition },
        body: bodyOf(cx, node),
      };
    }
    case "for": {
      const body = bodyOf(cx, node);
      return { kind: "loop", start, end, head: lowerFor(cx, node, body.start), body };
    }
    case "do":
      return { kind: "do", start, end, body: bodyOf(cx, node) };
    case "class":
      return lowerClass(cx, node);
    default:
      return broken(node);
  }
}

function objectOf(cx: Lowering, node: SyntaxNode): Expression {
  return optionalIn(cx, node, "object") ?? { kind: "subject", start: node.start, end: node.start + 1 };
}

function impliedSelf({ start, end }: Span): Name {
  return { kind: "name", start, end, text: "self", implied: true };
}

function lowerSelf(cx: Lowering, { start, end }: Span, kind: "member" | "method"): Expression {
  let object: Expression = impliedSelf({ start, end: start + 1 });
  if (start + 1 < end && cx.text[start + 1] === "@") {
    const name = { start: start + 1, end: start + 2, text: "__class" };
    object = { kind: "member", start, end: name.end, object, name };
  }
  return object.end >= end ? object : { kind, start, end, object, name: wordOf(cx, { start: object.end, end }) };
}

function lowerString(cx: Lowering, node: SyntaxNode): Expression {
  const { start, end, children } = node;
  const [first] = children;
  // Most strings are one piece, and longer than a `#`.
  if (first?.type === "string_content" && children.length === 1 && first.end > first.start + 1)
    return quotedString(cx, node, first);
  for (const part of children) if (part.type === "string_content") checkPlainBrace(cx, part);
  if (children.every(({ type }) => type === "string_content")) {
    return quotedString(cx, node, { start: children[0]?.start ?? start, end: children.at(-1)?.end ?? start });
  }
  const parts = children.map((part): Expression => {
    if (part.type === "string_content") return quotedString(cx, part, part);
    return { kind: "parenthesized", ...spanOf(part), value: expressionIn(cx, part, "value") };
  });
  return { kind: "template", start, end, parts };
}

function lowerUnary(cx: Lowering, node: SyntaxNode): Expression {
  const operator = wordIn(cx, node, "operator");
  const operand = expressionIn(cx, node, "operand");
  if (operator.text === "-" && /[ \t]/.test(cx.text.charAt(operator.end)) && operand.end > operand.start) {
    cx.diagnostics.push(syntaxError(operator, "A minus sign that negates cannot have a space after it."));
  }
  return { kind: "unary", ...spanOf(node), operator: operator.text, operand };
}

function lowerBinary(cx: Lowering, node: SyntaxNode): Expression {
  const links: SyntaxNode[] = [];
  let first: SyntaxNode | undefined = node;
  for (; first?.type === "binary_expression"; first = child(first, "left")) links.push(first);
  return links.reduceRight(
    (left, link): Expression => ({
      kind: "binary",
      start: link.start,
      end: link.end,
      operator: wordIn(cx, link, "operator"),
      left,
      right: expressionIn(cx, link, "right"),
    }),
    first ? lowerExpression(cx, first) : broken(node),
  );
}

function lowerCall(cx: Lowering, node: SyntaxNode): Expression {
  const written = child(node, "callee");
  const list = child(node, "arguments");
  const callee = written?.type === "self" ? lowerSelf(cx, written, "method") : expressionIn(cx, node, "callee");
  const args = lowerAll(cx, list?.children);
  const open = list?.type === "open_arguments";
  return { kind: "call", start: node.start, end: node.end, callee, args, list: spanOf(list ?? node), open };
}

function lowerFunction(cx: Lowering, node: SyntaxNode): FunctionLiteral {
  const list = child(node, "parameters");
  const written = list ? childrenOfType(list, "parameter") : [];
  const parameters: Parameter[] = [];
  let variadic = false;
  for (const parameter of written) {
    const name = child(parameter, "name") ?? parameter;
    const initial = optionalIn(cx, parameter, "default");
    if (name.type !== "vararg") {
      const { start, end } = parameter;
      parameters.push({ kind: "parameter", start, end, target: checkedTarget(cx, name), initial });
      continue;
    }
    variadic = true;
    if (initial || parameter !== written.at(-1)) {
      cx.diagnostics.push(syntaxError(name, "'...' must be the last parameter, and can have no default."));
    }
  }
  const using = list?.children
    .find(({ type }) => type === "using_clause")
    ?.children.filter((name) => wordOf(cx, name).text !== "nil")
    .map((name) => nameOf(cx, name));
  const arrow = wordIn(cx, node, "arrow");
  // An arrow that a repair made up has no text.
  const self = child(node, "arrow")?.type === "=>" ? impliedSelf(arrow) : undefined;
  return {
    kind: "function",
    start: node.start,
    end: node.end,
    self,
    parameters,
    variadic,
    using,
    body: bodyOf(cx, node),
  };
}

function lowerItems(cx: Lowering, { children }: SyntaxNode): Item[] {
  return children.map((node) => (node.type === "pair" ? lowerPair(cx, node, false) : lowerExpression(cx, node)));
}

export function lowerPair(cx: Lowering, node: SyntaxNode, inClass: boolean): Pair {
  const { start, end } = node;
  const shorthand = child(node, "shorthand");
  if (shorthand) {
    const key = plainString(shorthand, wordOf(cx, shorthand).text);
    return { kind: "pair", start, end, key, value: lowerExpression(cx, shorthand), isStatic: false };
  }
  const key = expressionIn(cx, node, "key");
  const value = expressionIn(cx, node, "value");
  if (inClass && child(node, "key")?.type === "self" && key.kind === "member") {
    return { kind: "pair", start, end, key: plainString(key.name, key.name.text), value, isStatic: true };
  }
  return { kind: "pair", start, end, key, value, isStatic: false };
}

function lowerComprehension(cx: Lowering, node: SyntaxNode): Expression {
  const written = childrenIn(node, "value").filter(({ type }) => type !== ",");
  const wrong = written.find(({ type }, index) => type === "pair" || index > 1);
  if (wrong) cx.diagnostics.push(syntaxError(wrong, "A table comprehension is written '{key, value for ...}'."));
  const keyed = node.type === "table_comprehension";
  return {
    kind: "comprehension",
    ...spanOf(node),
    keyed,
    values: lowerAll(cx, written),
    clauses: lowerClauses(cx, node),
  };
}
