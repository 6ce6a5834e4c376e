import { insertion } from "../../../base/edit.ts";
import { argumentsOf, type Expression, placeOf } from "../ast.ts";
import { isOverload } from "../bind/module.ts";
import { PURE_FUNCTION } from "../onshape.ts";
import { type Context, warn } from "./context.ts";

/** `node` is a statement by itself. */
export function checkDropped(cx: Context, node: Expression): void {
  if (!cx.out?.isReporting || node.kind !== "call" || node.callee.kind !== "name") return;
  const { name } = node.callee;
  const binding = PURE_FUNCTION.test(name.text) ? cx.out.bindings.get(name) : undefined;
  const isPure =
    binding?.kind === "global" &&
    binding.globals.every((global) => isOverload(global) && cx.inference.isStandard(global, name.text));
  // In a `try`, a call may be made to see whether it raises.
  if (!isPure || cx.tries.length > 0) return;
  const [first] = argumentsOf(node);
  const local = first && cx.locals.of.get(placeOf(first).root);
  const isStorable =
    first && local && local.node.role !== "const" && local.owner === cx.function && !/^q[A-Z]/.test(name.text);
  const target = isStorable ? cx.out.node.source.slice(first) : undefined;
  warn(cx, name, "unused-result", {
    message: `'${name.text}' changes nothing: it gives a new value, which is dropped here.`,
    fixes:
      target === undefined
        ? []
        : [{ title: `Assign the result to '${target}'`, edits: [insertion(node.start, `${target} = `)] }],
  });
}
