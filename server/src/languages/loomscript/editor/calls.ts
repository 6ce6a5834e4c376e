import { argumentAt, isInArguments } from "../../../model/cursor-text.ts";
import type { Call, Documentation, Signature as ShownSignature } from "../../../model/symbol.ts";
import type { Call as CallNode, New } from "../ast.ts";
import { showSignature } from "../bind/describe.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import { classOf, type Signature, UNKNOWN } from "../bind/types.ts";
import { bindingOf } from "../check/assignments.ts";
import { superTarget } from "../check/calls.ts";
import type { Checked } from "../check/context.ts";
import { cursorAt } from "./cursor.ts";

export function callAt(checked: Checked, cursorOffset: number): Call | undefined {
  const { text } = checked.node.source;
  // An unclosed call ends at its last token, and the cursor may be past the spaces after that.
  const offset = text.slice(0, cursorOffset).trimEnd().length;
  const { nodes, member } = cursorAt(checked, offset);
  for (const node of nodes.toReversed()) {
    if (node.kind === "block") return undefined;
    if ((node.kind !== "call" && node.kind !== "new") || !node.args || !isInArguments(text, node.args, offset))
      continue;
    const signature = node.kind === "new" ? constructorOf(checked, node) : calleeOf(checked, node, member);
    if (signature) return { signatures: [signature], argument: argumentAt(text, node.args, offset) };
  }
  return undefined;
}

function shown(
  name: string,
  signature: Signature | undefined,
  documentation: Documentation | undefined,
  withResult = true,
): ShownSignature | undefined {
  return signature && { ...showSignature(name, signature, withResult), documentation };
}

function constructorOf({ types }: Checked, node: New): ShownSignature | undefined {
  const made = classOf(types.get(node) ?? UNKNOWN);
  const own = made?.ownConstructor;
  if (own) return shown(own.name, own.signature, own.documentation(), false);
  return made && { label: `${made.name}()`, parameters: [], documentation: made.documentation() };
}

function calleeOf(
  checked: Checked,
  { callee }: CallNode,
  around: MemberSymbol | undefined,
): ShownSignature | undefined {
  const target = callee.kind === "super" && around ? superTarget(around) : bindingOf(checked, callee);
  if (target instanceof MemberSymbol && (target.kind === "method" || target.isConstructor)) {
    const receiver = callee.kind === "member" ? checked.types.get(callee.object) : undefined;
    return shown(target.name, target.signatureOn(receiver), target.documentation(), !target.isConstructor);
  }
  const type = checked.types.get(callee);
  if (type?.kind !== "instance") return undefined;
  const documentation = target?.documentation() ?? (type.class.signature && type.class.documentation());
  return shown(target?.name ?? type.class.name, type.class.signature ?? type.signature, documentation);
}
