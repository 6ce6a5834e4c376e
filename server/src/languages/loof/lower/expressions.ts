import { syntaxError } from "../../../api/diagnostic.ts";
import type { Span } from "../../../base/source.ts";
import { child, wordIn, wordOf } from "../../../kit/lowering.ts";
import type { Chain, Expression, Link, Literal, Pointer, TableEntry } from "../ast.ts";
import type { FieldName, SyntaxNode } from "../nodes.generated.ts";
import { unescaped } from "../strings.ts";
import { isFunctionName } from "../vocabulary/functions.ts";
import type { Lowering } from "./context.ts";

export function expressionIn(cx: Lowering, node: SyntaxNode, field: FieldName): Expression {
  const found = child(node, field);
  return found ? lowerExpression(cx, found) : { kind: "missing", start: node.end, end: node.end };
}

export function lowerExpression(cx: Lowering, node: SyntaxNode): Expression {
  const { start, end } = node;
  switch (node.type) {
    case "identifier": {
      const text = cx.text.slice(start, end);
      if (text === "true" || text === "false") return { kind: "literal", start, end, value: text === "true" };
      if (text === "null") return { kind: "literal", start, end, value: null };
      return text === "" ? { kind: "missing", start, end } : { kind: "name", start, end, text };
    }
    case "number":
      return numberOf(cx, node, cx.text.slice(start, end), 1);
    case "string":
      return { kind: "literal", start, end, value: unescaped(cx.text.slice(start + 1, end).replace(/"$/, "")) };
    case "pointer":
      return lowerPointer(cx, node);
    case "qualified_name": {
      const [object = "", key = ""] = node.children.map((part) => wordOf(cx, part).text);
      cx.diagnostics.push(syntaxError(node, `LooF has no '.' after a value. Write ${object}["${key}"].`));
      return { kind: "missing", start, end };
    }
    case "mutable":
      cx.diagnostics.push(syntaxError(node, "'mut' goes only before a name in 'args:'."));
      return { kind: "missing", start, end };
    case "table":
      return { kind: "table", start, end, entries: node.children.map((item) => lowerTableEntry(cx, item)) };
    case "parenthesized_expression":
      return child(node, "value")
        ? { kind: "group", start, end, value: expressionIn(cx, node, "value") }
        : { kind: "literal", start, end, value: null };
    case "index_expression":
      return {
        kind: "index",
        start,
        end,
        object: expressionIn(cx, node, "object"),
        index: expressionIn(cx, node, "index"),
      };
    case "function_expression":
      return lowerApplication(cx, node);
    case "binary_expression":
      return lowerChain(cx, node);
    default:
      return { kind: "missing", start, end };
  }
}

/** From `$L.F`, or from the name that Basics puts a `$` before. */
export function lowerPointer(cx: Lowering, node: SyntaxNode): Pointer {
  const { start, end, children } = node;
  const [first, last, beforeLast] = [children[0], children.at(-1), children.at(-2)];
  const link = first && beforeLast && wordOf(cx, { start: first.start, end: beforeLast.end });
  return { kind: "pointer", start, end, link, name: wordOf(cx, last ?? node) };
}

function numberOf({ edition }: Lowering, { start, end }: Span, digits: string, sign: 1 | -1): Literal {
  const value = sign * Number(digits);
  if (digits.includes(".")) return { kind: "literal", start, end, value, isFloat: true };
  if (edition === "reference" || Number.isSafeInteger(value)) return { kind: "literal", start, end, value: value + 0 };
  const wrapped = BigInt.asIntN(64, BigInt(sign) * BigInt(digits));
  return { kind: "literal", start, end, value: Number.isSafeInteger(Number(wrapped)) ? Number(wrapped) : wrapped };
}

function lowerTableEntry(cx: Lowering, node: SyntaxNode): TableEntry {
  return node.type === "pair"
    ? { key: wordIn(cx, node, "key"), value: expressionIn(cx, node, "value") }
    : { key: undefined, value: lowerExpression(cx, node) };
}

function lowerApplication(cx: Lowering, node: SyntaxNode): Expression {
  const { start, end } = node;
  const keyword = wordIn(cx, node, "function");
  const name = keyword.text;
  const operand = child(node, "operand");
  if (name === "-" && operand?.type === "number") return numberOf(cx, node, wordOf(cx, operand).text, -1);
  if (name !== "-" && name !== "!!" && !isFunctionName(name)) return { kind: "missing", start, end };
  return { kind: "apply", start, end, name, keyword, operand: expressionIn(cx, node, "operand") };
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
