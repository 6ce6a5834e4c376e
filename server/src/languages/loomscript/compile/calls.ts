import type { Span } from "../../../base/source.ts";
import { literal } from "../../../kit/js/text.ts";
import type { Call, Expression, New } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import { holdsListeners, isDelegate } from "../bind/types.ts";
import { bindingOf } from "../check/assignments.ts";
import { superTarget } from "../check/calls.ts";
import { jsName } from "../runtime/descriptor.ts";
import { zeroOf } from "./assignments.ts";
import { type Emitter, sequence } from "./emitter.ts";
import { emitExpression } from "./expressions.ts";
import { type Access, accessOf, discardedReceiver, emitReceiver, field, functionOf, isValueClass } from "./members.ts";

export function emitCall(e: Emitter, { callee, args }: Call): string {
  const values = args.items.map((argument) => emitExpression(e, argument));
  if (callee.kind === "super") return emitSuperCall(e, callee, values);
  const access = accessOf(e, callee);
  if (access?.member.kind === "method") return emitMethodCall(e, access, values);

  const type = e.typeOf(callee);
  if (type.kind === "typeName") return emitCast(e, callee, type.instance.class, values[0] ?? "null");
  const at = callee.kind === "member" ? callee.name : callee;
  const isDeclared = isDelegate(type) || bindingOf(e.checked, callee)?.kind === "function";
  const gathers = isDeclared || e.file.program.edition === "reference";
  const code = emitExpression(e, callee);
  const [target, again] = gathers ? [code, code] : e.hold(code);
  const passed = gathers ? values : [`...${e.call(at, "ungathered", again, `[${values.join(", ")}]`)}`];
  if (e.isGenerator && !isDelegate(type)) return suspendable(e, at, "null", target, passed);
  return `${e.mark(at)}${target}${e.mark(at)}(${passed.join(", ")})`;
}

function emitCast(e: Emitter, callee: Expression, type: ClassSymbol, value: string): string {
  if (callee.kind === "name" && callee.text === "int") return e.call(callee, "toInt", value);
  return type.core === "String" ? e.call(callee, "text", value) : e.call(callee, "cast", value, e.classOf(type));
}

function suspendable(e: Emitter, at: Span, self: string, target: string, values: readonly string[]): string {
  return `(${e.mark(at)}yield* ${e.call(at, "enter", self, target, ...values)})`;
}

function mayYield(e: Emitter, methodName: string): boolean {
  return e.isGenerator && e.file.program.yielding.methodNames.has(methodName);
}

/** A call with no virtual dispatch. `self` is absent for a static method. */
function emitDirectCall(
  e: Emitter,
  { member, at }: Access,
  self: string | undefined,
  values: readonly string[],
): string {
  const target = functionOf(e, member);
  if (mayYield(e, member.name)) return suspendable(e, at, self ?? "null", target, values);
  if (self === undefined) return `${e.mark(at)}${target}(${values.join(", ")})`;
  return `${target}${e.mark(at)}.call(${[self, ...values].join(", ")})`;
}

function emitSuperCall(e: Emitter, at: Span, values: readonly string[]): string {
  if (!e.member) return "null";
  if (e.member.isConstructor) return emitBaseConstruction(e, at, e.member.owner, values);
  const member = superTarget(e.member);
  return member
    ? emitDirectCall(e, { member, object: undefined, at }, member.isStatic ? undefined : "this", values)
    : "null";
}

export function emitBaseConstruction(e: Emitter, at: Span, { base }: ClassSymbol, values: readonly string[]): string {
  if (!base || base.core === "Object") return "null";
  return `${e.classOf(base)}.prototype.init${e.mark(at)}.call(${["this", ...values].join(", ")})`;
}

function emitMethodCall(e: Emitter, access: Access, values: readonly string[]): string {
  const { member, object, at } = access;
  if (member.isStatic) return sequence(...discardedReceiver(e, access), emitDirectCall(e, access, undefined, values));
  if (object?.kind === "super") return emitDirectCall(e, access, "this", values);
  // These also work on null, and on values that have no methods in JavaScript.
  if (object && member.name === "toString" && values.length === 0) return e.call(at, "text", emitExpression(e, object));
  const receiver = emitReceiver(e, access);
  if (member.owner.core === "Object") return e.call(at, "send", receiver, literal(jsName(member.name)), ...values);
  if (isValueClass(member.owner)) {
    const pushesOne = member.owner.core === "Vector" && member.name === "push" && values.length === 1;
    return pushesOne ? e.call(at, "pushOne", receiver, ...values) : emitDirectCall(e, access, receiver, values);
  }
  if (!mayYield(e, member.name)) return `${field(e, receiver, access)}(${values.join(", ")})`;
  const [first, again] = e.hold(receiver);
  return suspendable(e, at, first, field(e, again, access), values);
}

export function emitNew(e: Emitter, node: New): string {
  const type = e.typeOf(node);
  if (node.contents) return emitExpression(e, node.contents);
  if (type.kind !== "instance") return "null";
  const values = node.args?.items.map((argument) => emitExpression(e, argument)) ?? [];
  const made = type.class;
  if (holdsListeners(type)) return e.call(node, "delegate", e.classOf(made));
  if (made.core === "Vector") return e.call(node, "vector", values[0] ?? "0");
  if (made.core === "Dictionary") return sequence(...values, e.call(node, "dictionary"));
  if (isValueClass(made)) return made.core === "String" ? '""' : zeroOf(type);
  return `new ${e.classOf(made)}()${e.mark(node)}.init(${values.join(", ")})`;
}
