import { literal, numberLiteral } from "../../../kit/js/text.ts";
import type { Expression } from "../ast.ts";
import { emitAssignment, emitUpdate } from "./assignments.ts";
import { emitCall, emitNew } from "./calls.ts";
import type { Emitter } from "./emitter.ts";
import { emitClosure } from "./functions.ts";
import { emitBinary, emitCondition, emitTypeTest, emitUnary } from "./operators.ts";
import { placeOf } from "./places.ts";

/** The result binds at least as tightly as a member access, so it can stand anywhere. */
export function emitExpression(e: Emitter, node: Expression): string {
  switch (node.kind) {
    case "literal":
      return emitLiteral(node.value);
    case "name":
    case "member":
    case "index":
    case "generic": {
      const type = e.typeOf(node);
      return type.kind === "typeName"
        ? e.call(node, "typeValue", e.classOf(type.instance.class))
        : placeOf(e, node).read();
    }
    case "this":
    case "super":
      return "this";
    case "call":
      return emitCall(e, node);
    case "new":
      return emitNew(e, node);
    case "closure":
      return emitClosure(e, node.function);
    case "unary":
      return emitUnary(e, node);
    case "update":
      return emitUpdate(e, node, true);
    case "binary":
      return emitBinary(e, node);
    case "typeTest":
      return emitTypeTest(e, node);
    case "assignment":
      return emitAssignment(e, node);
    case "vector":
      return `[${emitList(e, node.items)}]`;
    case "dictionary":
      return e.call(node, "dictionary", `[${emitList(e, node.pairs.flat())}]`);
    case "yield": {
      const value = node.value ? emitExpression(e, node.value) : "null";
      return e.isGenerator ? `(${e.mark(node)}yield ${value})` : e.call(node, "cannotYield");
    }
    case "conditional":
      return `(${emitCondition(e, node.condition)} ? ${emitExpression(e, node.then)} : ${emitExpression(e, node.otherwise)})`;
    case "invalid":
      return "null";
  }
}

function emitList(e: Emitter, nodes: readonly Expression[]): string {
  return nodes.map((node) => emitExpression(e, node)).join(", ");
}

export function emitLiteral(value: number | string | boolean | null): string {
  if (typeof value !== "number") return literal(value);
  return value < 0 || Object.is(value, -0) ? `(-${numberLiteral(-value)})` : numberLiteral(value);
}

/** An expression whose value is not used. */
export function emitEffect(e: Emitter, node: Expression): string {
  return node.kind === "update" ? emitUpdate(e, node, false) : emitExpression(e, node);
}
