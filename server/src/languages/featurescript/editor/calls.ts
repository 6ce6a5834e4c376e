import type { Call, Signature } from "../../../api/symbol.ts";
import { argumentAt, isInArguments } from "../../../kit/c-like/cursor.ts";
import { argumentsOf, type Call as CallNode } from "../ast.ts";
import { showHeading, showSignature } from "../bind/describe.ts";
import { isOverload, type Overload } from "../bind/module.ts";
import type { Checked } from "../check/context.ts";
import { nodesAt } from "../walk.ts";
import { documentationOfGlobal } from "./documentation.ts";

export function callAt(checked: Checked, cursorOffset: number): Call | undefined {
  const { text } = checked.node.source;
  // An unclosed call ends at its last token, and the cursor may be past the spaces after that.
  const offset = text.slice(0, cursorOffset).trimEnd().length;
  for (const node of nodesAt(checked.node.declarations, offset).toReversed()) {
    if (node.kind === "block" && offset < node.end) return undefined;
    if (node.kind !== "call" || !isInArguments(text, node.args, offset)) continue;
    const argument = argumentAt(text, node.args, offset) + (node.receiver ? 1 : 0);
    const signatures = signaturesOf(checked, node, argument);
    if (signatures.length > 0) return { signatures, argument };
  }
  return undefined;
}

function signaturesOf({ inference, bindings, types }: Checked, node: CallNode, argument: number): Signature[] {
  const { callee } = node;
  const name = callee.kind === "name" || callee.kind === "member" ? callee.name : undefined;
  const binding = name && bindings.get(name);
  const globals = binding?.kind === "global" ? binding.globals : [];
  const signature = types.get(callee)?.signature;
  if (signature) {
    const documentation = globals[0] && documentationOfGlobal(inference.project, globals[0]);
    return [{ ...showSignature(name?.text ?? "function", signature), documentation }];
  }
  if (callee.kind !== "name" || !globals.some(isOverload)) return [];
  // The call is being typed, so overloads with more parameters may yet be meant.
  const needed = Math.max(argumentsOf(node).length, argument > 0 ? argument + 1 : 0);
  const isTooShort = (overload: Overload): number => Number(overload.node.parameters.length < needed);
  return [...new Set([...globals, ...inference.scope.findValue(callee)])]
    .filter(isOverload)
    .sort((a, b) => isTooShort(a) - isTooShort(b))
    .map((overload) => ({
      ...showHeading(overload.name, overload.node, inference.resultOf(overload)),
      documentation: documentationOfGlobal(inference.project, overload),
    }));
}
