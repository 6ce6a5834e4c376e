import { child } from "../../../kit/lowering.ts";
import type { FunctionNode, Variable } from "../ast.ts";
import type { SyntaxNode } from "../nodes.generated.ts";
import { type Lowering, nameIn, typeIn } from "./context.ts";
import { optionalExpressionIn } from "./expressions.ts";
import { lowerBlock } from "./statements.ts";

/** Any node with a signature: a method, a delegate, a closure or a local function. */
export function lowerFunction(outer: Lowering, node: SyntaxNode): FunctionNode {
  const cx: Lowering = { ...outer, locals: [] };
  const list = child(node, "parameters");
  const body = child(node, "body");
  return {
    start: list?.start ?? node.start,
    end: node.end,
    parameters: list?.children.map((item) => lowerVariable(cx, item, child(item, "rest") ? "rest" : "parameter")) ?? [],
    result: typeIn(cx, node, "result"),
    body: body && lowerBlock(cx, body),
    locals: cx.locals,
  };
}

export function lowerVariable(cx: Lowering, node: SyntaxNode, kind: Variable["kind"]): Variable {
  const name = nameIn(cx, node);
  const type = typeIn(cx, node, "type");
  const value = optionalExpressionIn(cx, node, "value");
  return { kind, start: name.start, end: (value ?? type ?? name).end, name, type, value };
}
