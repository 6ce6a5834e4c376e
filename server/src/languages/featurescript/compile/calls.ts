import { literal } from "../../../kit/js/text.ts";
import { argumentsOf, type BuiltinCall, type Call } from "../ast.ts";
import { isOverload, type Overload } from "../bind/module.ts";
import type { Emitter } from "./emitter.ts";
import { borrowed, borrowing } from "./expressions.ts";

/** Empty if the callee is a value. */
export function visibleOverloads(e: Emitter, { callee }: Call): Overload[] {
  return callee.kind === "name" && !e.locals.of.has(callee) ? e.scope.findValue(callee).filter(isOverload) : [];
}

/** The function that a call surely goes to. */
export function soleOverload(e: Emitter, node: Call): Overload | undefined {
  const visible = visibleOverloads(e, node);
  const [only, second] = visible[0] ? e.linker.candidates(visible[0].name, visible, argumentsOf(node).length) : [];
  return only && !second && visible.includes(only) ? only : undefined;
}

/** The argument at `handedOver` becomes the callee's own. */
export function emitCall(e: Emitter, node: Call, handedOver = -1): string {
  const args = argumentsOf(node);
  const visible = visibleOverloads(e, node);
  const [first] = visible;
  const callee = first
    ? `${e.mark(node.callee)}${e.linker.callee(first.name, visible, args.length)}`
    : `${e.pure("codeOf", borrowed(e, node.callee), String(args.length))}${e.mark(node.callee)}`;
  const pass = (operand: string, index: number): string => (index === handedOver ? emitHandOver(e, operand) : operand);
  return borrowing(e, args, (operands) => `${callee}(${operands.map(pass).join(", ")})`);
}

/** A debugger can look at the caller's variable during the call, and must not see the callee's changes there. */
function emitHandOver(e: Emitter, variable: string): string {
  if (!e.hooks) return e.pure("handOver", variable);
  const held = e.temporary();
  const moved = `(${held} = ${variable}, ${variable} = ${e.linker.helper("HANDED_OVER")}, ${e.pure("handOver", held)})`;
  return `(${e.pure("isWorthHandingOver", variable, String(e.linker.next("handovers")))} ? ${moved} : ${variable})`;
}

export function emitBuiltinCall(e: Emitter, { name, args }: BuiltinCall): string {
  const builtin = e.linker.hoist(name.text, e.pure("builtin", literal(name.text.slice(1))));
  return borrowing(e, args.items, (operands) => `${e.mark(name)}${builtin}(${operands.join(", ")})`);
}
