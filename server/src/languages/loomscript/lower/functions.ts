import { child } from "../../../kit/lowering.ts";
import type { FunctionNode, MethodDeclaration, Variable } from "../ast.ts";
import type { SyntaxNode } from "../nodes.generated.ts";
import { type Lowering, nameIn, typeIn } from "./context.ts";
import { type Body, deferIn, DeferredFunction, diagnosticsIn, type Signature } from "./deferred.ts";
import { optionalExpressionIn } from "./expressions.ts";
import { lowerBlock } from "./statements.ts";

/** A delegate, a closure or a local function. */
export function lowerFunction(cx: Lowering, node: SyntaxNode): FunctionNode {
  return { ...lowerSignature(cx, node), ...lowerBody(cx, child(node, "body")) };
}

export function lowerMethod(cx: Lowering, node: SyntaxNode): Pick<MethodDeclaration, "function" | "bodyDiagnostics"> {
  const signature = lowerSignature(cx, node);
  const lowered = deferIn(cx, child(node, "body"), lowerBody);
  return { function: new DeferredFunction(signature, lowered), bodyDiagnostics: diagnosticsIn(lowered) };
}

function lowerSignature(cx: Lowering, node: SyntaxNode): Signature {
  const list = child(node, "parameters");
  return {
    start: list?.start ?? node.start,
    end: node.end,
    parameters: list?.children.map((item) => lowerVariable(cx, item, child(item, "rest") ? "rest" : "parameter")) ?? [],
    result: typeIn(cx, node, "result"),
  };
}

function lowerBody({ text, diagnostics, isLazy }: Lowering, block: SyntaxNode | undefined): Body {
  const cx: Lowering = { text, diagnostics, locals: [], isLazy };
  return { body: block && lowerBlock(cx, block), locals: cx.locals };
}

export function lowerVariable(cx: Lowering, node: SyntaxNode, kind: Variable["kind"]): Variable {
  const name = nameIn(cx, node);
  const type = typeIn(cx, node, "type");
  const value = optionalExpressionIn(cx, node, "value");
  return { kind, start: name.start, end: (value ?? type ?? name).end, name, type, value };
}
