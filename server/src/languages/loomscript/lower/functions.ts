import type { Deferred } from "../../../kit/items.ts";
import { child } from "../../../kit/lowering.ts";
import type { FunctionNode, MethodDeclaration, Variable } from "../ast.ts";
import type { SyntaxNode } from "../nodes.generated.ts";
import { deferIn, diagnosticsIn, type Lowering, nameIn, typeIn } from "./context.ts";
import { optionalExpressionIn } from "./expressions.ts";
import { lowerBlock } from "./statements.ts";

type Body = Pick<FunctionNode, "body" | "locals">;
type Signature = Omit<FunctionNode, keyof Body>;

/** A delegate, a closure or a local function. */
export function lowerFunction(cx: Lowering, node: SyntaxNode): FunctionNode {
  return withBody(lowerSignature(cx, node), lowerBody(cx, child(node, "body")));
}

export function lowerMethod(cx: Lowering, node: SyntaxNode): Pick<MethodDeclaration, "function" | "bodyDiagnostics"> {
  const signature = lowerSignature(cx, node);
  const lowered = deferIn(cx, child(node, "body"), lowerBody);
  return {
    function: cx.isLazy ? withDeferredBody(signature, lowered) : withBody(signature, lowered().value),
    bodyDiagnostics: diagnosticsIn(lowered),
  };
}

function withBody({ start, end, parameters, result }: Signature, { body, locals }: Body): FunctionNode {
  return { start, end, parameters, result, body, locals };
}

function withDeferredBody({ start, end, parameters, result }: Signature, lowered: Deferred<Body>): FunctionNode {
  return {
    start,
    end,
    parameters,
    result,
    get body() {
      return lowered().value.body;
    },
    get locals() {
      return lowered().value.locals;
    },
  };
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

function lowerBody(outer: Lowering, block: SyntaxNode | undefined): Body {
  const cx: Lowering = { ...outer, locals: [] };
  return { body: block && lowerBlock(cx, block), locals: cx.locals };
}

export function lowerVariable(cx: Lowering, node: SyntaxNode, kind: Variable["kind"]): Variable {
  const name = nameIn(cx, node);
  const type = typeIn(cx, node, "type");
  const value = optionalExpressionIn(cx, node, "value");
  return { kind, start: name.start, end: (value ?? type ?? name).end, name, type, value };
}
