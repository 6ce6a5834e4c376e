/** A member may be reached on a value of type Object, and both members and types by a string. */
import type { Symbol } from "../../../api/symbol.ts";
import type { Span } from "../../../base/source.ts";
import type { Expression, MemberDeclaration } from "../ast.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import { isDynamic, slotsOf } from "../bind/types.ts";
import type { Checked } from "../check/context.ts";
import { allNodes, type Code, codeOfMember } from "../walk.ts";
import { typeOf } from "./effects.ts";

const FINDS_TYPE = /^getTypeByName$/;
const FINDS_MEMBER = /(?<!^getType)ByName$|^hasOwnProperty$/;

/** Those in one member. */
export function possibleReferences(checked: Checked, within: MemberDeclaration, symbol: Symbol): Span[] {
  if (symbol.isLocal) return [];
  const { name } = symbol;
  const member = symbol instanceof MemberSymbol && !symbol.isConstructor ? symbol : undefined;
  const spelled = (node: Expression): Span[] => {
    const isName = node.kind === "literal" && typeof node.value === "string" && node.value.split(".").at(-1) === name;
    const span = { start: node.end - 1 - name.length, end: node.end - 1 };
    return isName && checked.node.source.slice(span) === name ? [span] : [];
  };
  return allNodes(codeOfMember(within)).flatMap((node: Code) => {
    if (node.kind === "call" && node.callee.kind === "member")
      return (member ? FINDS_MEMBER : FINDS_TYPE).test(node.callee.name.text) ? node.args.items.flatMap(spelled) : [];
    if (!member || (node.kind !== "member" && node.kind !== "index")) return [];
    const isUnbound = node.kind === "member" && node.name.text === name && !checked.bindings.has(node.name);
    const found = node.kind === "index" ? spelled(node.index) : isUnbound ? [node.name] : [];
    return found.length > 0 && mayHave(checked, node.object, member) ? found : [];
  });
}

/** Whether the value may be of a class that has the member, one that it overrides, or one that overrides those. */
function mayHave(checked: Checked, receiver: Expression, member: MemberSymbol): boolean {
  const type = typeOf(checked, receiver);
  if (type.kind !== "instance" || isDynamic(type)) return true;
  if (slotsOf(type)) return false;
  const own = type.class;
  const owners = member.owner.supertypes().filter((owner) => owner.membersNamed(member.name).length > 0);
  return owners.some(
    (owner) => owner.isSubtypeOf(own) || own.isSubtypeOf(owner) || [owner.kind, own.kind].includes("interface"),
  );
}
