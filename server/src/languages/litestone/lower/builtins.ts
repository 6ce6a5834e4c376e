import { counted } from "../../../base/spelling.ts";
import type { Lowering } from "../../../kit/lowering.ts";
import type { BuiltinUse } from "../ast.ts";
import { diagnostic } from "../codes.ts";

/** Reports what the compiler rejects in the use of a builtin. None of it depends on a type. */
export function checkedBuiltin(cx: Lowering, node: BuiltinUse): BuiltinUse {
  const fault = faultOf(node);
  if (fault !== undefined) cx.diagnostics.push(diagnostic(node.name, "invalid-builtin", fault));
  for (const channel of node.builtin.name === "rgba" ? (node.args?.items ?? []) : []) {
    if (channel.kind === "integer" && (channel.value < 0 || channel.value > 255))
      cx.diagnostics.push(diagnostic(channel, "out-of-range", "A channel of a Color is from 0 to 255."));
  }
  return node;
}

function faultOf({ builtin, object, args }: BuiltinUse): string | undefined {
  const { name, receiver, parameters } = builtin;
  const list = parameters ? `(${parameters.map((parameter) => parameter.name).join(", ")})` : "";
  const usage = `${receiver ? `${receiver.toLowerCase()}.` : ""}${name}${list}`;
  if (!receiver !== !object) return `'${name}' is ${receiver ? "a member" : "a function"}: write '${usage}'.`;
  if (object?.kind === "this" && builtin.result !== "Array")
    return `'${name}' is not allowed on 'this', which is never ${receiver === "Array" ? "an Array" : "a Color"}.`;
  if (!parameters) return args && `'${name}' is not called: write '${usage}'.`;
  if (!args) return `'${name}' must be called: write '${usage}'.`;
  if (args.items.length === parameters.length) return undefined;
  return `'${usage}' takes ${counted(parameters.length, "argument")}, not ${args.items.length}.`;
}
