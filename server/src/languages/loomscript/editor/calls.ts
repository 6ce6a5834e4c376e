import type { Call, Documentation, Signature as ShownSignature } from "../../../api/symbol.ts";
import { argumentAt, isInArguments } from "../../../kit/c-like/cursor.ts";
import type { Call as CallNode, New } from "../ast.ts";
import { showSignature } from "../bind/describe.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import { classOf, type Signature, UNKNOWN } from "../bind/types.ts";
import { bindingOf } from "../check/assignments.ts";
import { superTarget } from "../check/calls.ts";
import type { Checked } from "../check/context.ts";
import { cursorAt } from "../check/cursor.ts";

export function callAt(checked: Checked, cursorOffset: number): Call | undefined {
  const { text } = checked.node.source;
  // An unclosed call ends at its last token, and the cursor may be past the spaces after that.
  const offset = text.slice(0, cursorOffset).trimEnd().length;
  const { nodes, member } = cursorAt(checked, offset);
  for (const node of nodes.toReversed()) {
    if (node.kind === "block") return undefined;
    if ((node.kind !== "call" && node.kind !== "new") || !node.args || !isInArguments(text, node.args, offset))
      continue;
    const callee = calleeOf(checked, node, member);
    if (callee) return { signatures: [shownSignature(callee)], argument: argumentAt(text, node.args, offset) };
  }
  return undefined;
}

/** `around` is the member that the call is in, which tells what `super` means. */
export function signatureOf(
  checked: Checked,
  node: CallNode | New,
  around: MemberSymbol | undefined,
): Signature | undefined {
  return calleeOf(checked, node, around)?.signature;
}

interface Callee {
  readonly name: string;
  /** Absent for a class with no constructor. */
  readonly signature: Signature | undefined;
  readonly isConstructor: boolean;
  documentation(): Documentation | undefined;
}

function shownSignature({ name, signature, isConstructor, ...callee }: Callee): ShownSignature {
  const documentation = callee.documentation();
  return signature
    ? { ...showSignature(name, signature, !isConstructor), documentation }
    : { label: `${name}()`, parameters: [], documentation };
}

function calleeOf(checked: Checked, node: CallNode | New, around: MemberSymbol | undefined): Callee | undefined {
  if (node.kind === "new") {
    const made = classOf(checked.types.get(node) ?? UNKNOWN);
    const own = made?.ownConstructor;
    return (
      made && {
        name: made.name,
        signature: own?.signature,
        isConstructor: true,
        documentation: () => (own ?? made).documentation(),
      }
    );
  }
  const { callee } = node;
  const target = callee.kind === "super" && around ? superTarget(around) : bindingOf(checked, callee);
  if (target instanceof MemberSymbol && (target.kind === "method" || target.isConstructor)) {
    const receiver = callee.kind === "member" ? checked.types.get(callee.object) : undefined;
    const { name, isConstructor } = target;
    return {
      name,
      signature: target.signatureOn(receiver),
      isConstructor,
      documentation: () => target.documentation(),
    };
  }
  const type = checked.types.get(callee);
  const signature = type?.kind === "instance" ? (type.class.signature ?? type.signature) : undefined;
  if (type?.kind !== "instance" || !signature) return undefined;
  const documentation = (): Documentation | undefined =>
    target?.documentation() ?? (type.class.signature && type.class.documentation());
  return { name: target?.name ?? type.class.name, signature, isConstructor: false, documentation };
}
