import { child, wordIn, wordOf } from "../../../kit/lowering.ts";
import type { Arguments, Chain, Expression, Link } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import type { FieldName, SyntaxNode } from "../nodes.generated.ts";
import { BUILTINS } from "../words.ts";
import { checkedBuiltin } from "./builtins.ts";
import type { BodyLowering } from "./context.ts";
import { lowerNumber, stringOf } from "./literals.ts";
import { nameIn, unreserved } from "./names.ts";

export function expressionIn(cx: BodyLowering, node: SyntaxNode, field: FieldName): Expression {
  return optionalIn(cx, node, field) ?? { kind: "invalid", start: node.end, end: node.end, parts: [], id: cx.id++ };
}

export function optionalIn(cx: BodyLowering, node: SyntaxNode, field: FieldName): Expression | undefined {
  const found = child(node, field);
  return found && lowerExpression(cx, found);
}

export function lowerExpression(cx: BodyLowering, node: SyntaxNode): Expression {
  const { start, end } = node;
  switch (node.type) {
    case "this":
      return { kind: "this", start, end, id: cx.id++ };
    case "integer":
    case "float":
      return lowerNumber(cx, node);
    case "string":
      return { kind: "string", start, end, value: stringOf(cx, node), id: cx.id++ };
    case "true":
    case "false":
      return { kind: "integer", start, end, value: node.type === "true" ? 1 : 0, id: cx.id++ };
    case "null":
      return { kind: "null", start, end, value: null, id: cx.id++ };
    case "array":
      return { kind: "array", start, end, items: node.children.map((item) => lowerExpression(cx, item)), id: cx.id++ };
    case "parenthesized_expression":
      return { kind: "group", start, end, value: expressionIn(cx, node, "value"), id: cx.id++ };
    case "new_expression":
      return { kind: "new", start, end, name: nameIn(cx, node), args: lowerArguments(cx, node), id: cx.id++ };
    case "index_expression":
      return {
        kind: "index",
        start,
        end,
        object: expressionIn(cx, node, "object"),
        index: expressionIn(cx, node, "index"),
        id: cx.id++,
      };
    case "call_expression": {
      const callee = child(node, "callee");
      const args = lowerArguments(cx, node);
      return (callee && lowerCallable(cx, callee, end, args)) ?? notCallable(cx, node, args);
    }
    case "unary_expression": {
      const operator = wordIn(cx, node, "operator");
      const operand = child(node, "operand");
      if (operator.text === "-" && (operand?.type === "integer" || operand?.type === "float"))
        return lowerNumber(cx, operand, operator);
      return { kind: "unary", start, end, operator, operand: expressionIn(cx, node, "operand"), id: cx.id++ };
    }
    case "binary_expression":
      return lowerChain(cx, node);
    default:
      return lowerCallable(cx, node, end, undefined) ?? { kind: "invalid", start, end, parts: [], id: cx.id++ };
  }
}

/** The forms that may be followed by arguments. Those decide what a name means, since functions are not values. */
function lowerCallable(
  cx: BodyLowering,
  node: SyntaxNode,
  end: number,
  args: Arguments | undefined,
): Expression | undefined {
  const { start } = node;
  switch (node.type) {
    case "identifier": {
      const word = wordOf(cx, node);
      const builtin = BUILTINS.get(word.text);
      if (builtin)
        return checkedBuiltin(cx, {
          kind: "builtin",
          start,
          end,
          builtin,
          object: undefined,
          name: word,
          args,
          id: cx.id++,
        });
      const name = unreserved(cx, word);
      return args
        ? { kind: "call", start, end, name, args, id: cx.id++ }
        : { kind: "name", start, end, text: name.text, id: cx.id++ };
    }
    case "member_expression": {
      const object = expressionIn(cx, node, "object");
      const word = wordIn(cx, node, "name");
      const builtin = BUILTINS.get(word.text);
      if (builtin)
        return checkedBuiltin(cx, { kind: "builtin", start, end, builtin, object, name: word, args, id: cx.id++ });
      const name = unreserved(cx, word);
      return args
        ? { kind: "methodCall", start, end, object, name, args, id: cx.id++ }
        : { kind: "member", start, end, object, name, id: cx.id++ };
    }
    case "lookup_expression":
      return {
        kind: "lookup",
        start,
        end,
        object: expressionIn(cx, node, "object"),
        key: expressionIn(cx, node, "key"),
        args,
        id: cx.id++,
      };
    case "host_name":
      return {
        kind: "host",
        start,
        end,
        namespace: nameIn(cx, node, "namespace"),
        name: nameIn(cx, node),
        args,
        id: cx.id++,
      };
    case "host_lookup": {
      const [namespace, key] = [nameIn(cx, node, "namespace"), expressionIn(cx, node, "key")];
      if (args) return { kind: "hostLookup", start, end, namespace, key, args, id: cx.id++ };
      const message = "'::$' finds a host function, which must be called. It cannot find a game variable.";
      cx.diagnostics.push(diagnostic(node, "misplaced", message));
      return { kind: "invalid", start, end, parts: [key], id: cx.id++ };
    }
    default:
      return undefined;
  }
}

function notCallable(cx: BodyLowering, node: SyntaxNode, args: Arguments): Expression {
  const callee = expressionIn(cx, node, "callee");
  const message = "This cannot be called. There are no function values: call a function or a method by its name.";
  cx.diagnostics.push(diagnostic(callee, "not-callable", message));
  return { kind: "invalid", start: node.start, end: node.end, parts: [callee, ...args.items], id: cx.id++ };
}

function lowerChain(cx: BodyLowering, node: SyntaxNode): Chain {
  const links: Link[] = [];
  let innermost = node;
  for (let next: SyntaxNode | undefined = node; next?.type === "binary_expression"; next = child(next, "left")) {
    innermost = next;
    links.push({ operator: wordIn(cx, next, "operator"), right: expressionIn(cx, next, "right") });
  }
  const first = expressionIn(cx, innermost, "left");
  return { kind: "chain", start: node.start, end: node.end, first, links: links.reverse(), id: cx.id++ };
}

function lowerArguments(cx: BodyLowering, call: SyntaxNode): Arguments {
  const { start, end, children } = child(call, "arguments") ?? { start: call.end, end: call.end, children: [] };
  return { start, end, items: children.map((item) => lowerExpression(cx, item)) };
}
