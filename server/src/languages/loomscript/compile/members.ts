/** How generated code reaches a member. */
import type { Span } from "../../../base/source.ts";
import { literal } from "../../../kit/js/text.ts";
import type { Expression } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import { holdsListeners, isStruct } from "../bind/types.ts";
import { bindingOf } from "../check/assignments.ts";
import { jsName, memberKey } from "../runtime/descriptor.ts";
import { type Emitter, property } from "./emitter.ts";
import { emitExpression } from "./expressions.ts";

/** A name or a member access that means a known member. */
export interface Access {
  readonly member: MemberSymbol;
  /** Absent where the member is named bare. */
  readonly object: Expression | undefined;
  readonly at: Span;
}

export function accessOf(e: Emitter, node: Expression): Access | undefined {
  const member = bindingOf(e.checked, node);
  if (!(member instanceof MemberSymbol)) return undefined;
  return node.kind === "member"
    ? { member, object: node.object, at: node.name }
    : { member, object: undefined, at: node };
}

/** Strings, numbers, Vectors and the like are JavaScript's own values, so their members are not on them. */
export function isValueClass({ core }: ClassSymbol): boolean {
  return core !== undefined && core !== "Object" && core !== "Type";
}

export function emitReceiver(e: Emitter, { member, object, at }: Access): string {
  if (!object || object.kind === "super") return "this";
  const code = emitExpression(e, object);
  if (!isValueClass(member.owner) || object.kind === "literal") return code;
  return `(${code} ?? ${e.call(at, "nullMember", literal(member.name))})`;
}

/** What to evaluate, for its effects alone, ahead of a static member that is reached through an instance. */
export function discardedReceiver(e: Emitter, { object }: Access): string[] {
  const isPure = !object || ["name", "this", "super"].includes(object.kind) || e.typeOf(object).kind === "typeName";
  return isPure ? [] : [emitExpression(e, object)];
}

/** The member's function itself, with no virtual dispatch. */
export function functionOf(e: Emitter, { owner, node, name, isStatic }: MemberSymbol): string {
  const kind = node.kind === "enumMember" || node.kind === "staticConstructor" ? "field" : node.kind;
  return `${e.classOf(owner)}${isStatic ? "" : ".prototype"}${property(memberKey(kind, name))}`;
}

/** Whether the class has static state that is not there from the start. */
export function hasStaticSetup(type: ClassSymbol): boolean {
  return type.members.some((member) => {
    const node = member.current();
    if (node.kind !== "field" || !member.isStatic) return node.kind === "staticConstructor";
    return node.value ? node.value.kind !== "literal" || needsInstance(member) : needsInstance(member);
  });
}

export function needsInstance({ type, node }: MemberSymbol): boolean {
  return (isStruct(type) || holdsListeners(type)) && !node.modifiers.includes("native");
}

/** The object that holds a static field or property, set up on the spot if its turn has not come. */
export function staticHolder(e: Emitter, { member, at }: Access): string {
  const holder = e.classOf(member.owner);
  if (member.isAccessor || !hasStaticSetup(member.owner)) return holder;
  return `(${holder}.ready ? ${holder} : ${e.call(at, "setUp", holder)})`;
}

export function field(e: Emitter, holder: string, { member, at }: Access): string {
  return `${holder}${e.mark(at)}.${jsName(member.name)}`;
}
