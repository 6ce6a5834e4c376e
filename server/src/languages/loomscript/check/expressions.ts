import type { Severity } from "../../../api/diagnostic.ts";
import type { Expression, Index } from "../ast.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import { classOf, is, isDynamic, isStruct, NULL, showType, slotsOf, type Type, UNKNOWN } from "../bind/types.ts";
import { withArguments } from "./annotations.ts";
import { checkAssignment, checkUpdate } from "./assignments.ts";
import { checkCall, checkNew } from "./calls.ts";
import type { Context } from "./context.ts";
import { checkClosure } from "./functions.ts";
import { type Access, checkMember, checkName, noteAccess, unknownName } from "./names.ts";
import { checkBinary, checkTypeTest, checkUnary } from "./operators.ts";
import { checkCalled, checkTestedAssignment } from "./slips.ts";

/** Checks an expression that must give a value, and records its type. */
export function checkExpression(cx: Context, node: Expression, access: Access = "read"): Type {
  const type = infer(cx, node, access);
  cx.out.types.set(node, type);
  if (type.kind !== "package") return type;
  if (node.kind === "name") return unknownName(cx, node);
  cx.out.report(node, "unknown-name", `'${type.name}' is a package, not a value.`);
  return UNKNOWN;
}

/** Checks what stands before a dot, which may also be a package or `super`. */
export function checkQualifier(cx: Context, node: Expression): Type {
  const type = node.kind === "super" ? superType(cx) : infer(cx, node, "read");
  cx.out.types.set(node, type);
  return type;
}

export function checkCondition(cx: Context, node: Expression, isLoop = false): void {
  expectCondition(cx, node, checkExpression(cx, node));
  checkTestedAssignment(cx.out, node, isLoop);
}

export function expectCondition(cx: Context, node: Expression, type: Type, severity?: Severity): void {
  if (node.kind === "name") cx.out.maybeNull.push(node);
  if (is(type, "Function")) checkCalled(cx.out, node, "it is always true");
  if (isStruct(type))
    cx.out.report(
      node,
      "type-mismatch",
      `The struct ${showType(type)} is never null, so it cannot be a condition.`,
      severity,
    );
}

/** The type that a variable with no annotation takes from its initialiser. */
export function storedType(cx: Context, value: Type): Type {
  if (value.kind === "typeName") return cx.out.core("Type");
  return value.kind === "null" || is(value, "Void") ? cx.out.core("Object") : value;
}

function superType({ member }: Context): Type {
  const { owner, isStatic } = member;
  const base = owner.node.bases.length > owner.resolveAll(owner.node.bases).length ? undefined : owner.base?.instance;
  if (!base) return UNKNOWN;
  return isStatic ? { kind: "typeName", instance: base } : base;
}

function infer(cx: Context, node: Expression, access: Access): Type {
  const { out } = cx;
  switch (node.kind) {
    case "name":
      return checkName(cx, node, access);
    case "member":
      return checkMember(cx, node, access);
    case "index":
      return checkIndex(cx, node);
    case "call":
      return checkCall(cx, node);
    case "new":
      return checkNew(cx, node);
    case "closure":
      return checkClosure(cx, node.function);
    case "unary":
      return checkUnary(cx, node);
    case "update":
      return checkUpdate(cx, node);
    case "binary":
      return checkBinary(cx, node);
    case "typeTest":
      return checkTypeTest(cx, node);
    case "assignment":
      return checkAssignment(cx, node);
    case "literal":
      if (node.value === null) return NULL;
      return out.core(
        typeof node.value === "number" ? "Number" : typeof node.value === "string" ? "String" : "Boolean",
      );
    case "this":
      if (cx.member.isStatic) out.report(node, "needs-instance", "Static code has no 'this'.");
      return cx.member.owner.instance;
    case "super":
      out.report(node, "misplaced", "'super' must be called, or followed by a member.");
      return UNKNOWN;
    case "vector":
      checkEach(cx, node.items);
      return out.core("Vector");
    case "dictionary":
      checkEach(cx, node.pairs.flat());
      return out.core("Dictionary");
    case "generic":
      return checkGeneric(cx, node);
    case "yield":
      if (node.value) checkExpression(cx, node.value);
      return out.core("Object");
    case "conditional":
      return checkConditional(cx, node);
    case "invalid":
      checkEach(cx, node.parts);
      return UNKNOWN;
  }
}

export function checkEach(cx: Context, nodes: readonly Expression[]): void {
  for (const node of nodes) checkExpression(cx, node);
}

function checkGeneric(cx: Context, node: Expression & { kind: "generic" }): Type {
  const base = checkExpression(cx, node.base);
  if (base.kind === "instance")
    cx.out.report(node.base, "unknown-type", "Type arguments must follow the name of a type.");
  const instance = withArguments(cx.out, base.kind === "typeName" ? base.instance : undefined, node.args);
  return instance.kind === "instance" ? { kind: "typeName", instance } : UNKNOWN;
}

/** It has the type of its first branch, unless that says nothing. */
function checkConditional(cx: Context, node: Expression & { kind: "conditional" }): Type {
  checkCondition(cx, node.condition);
  const first = checkExpression(cx, node.then);
  const second = checkExpression(cx, node.otherwise);
  return storedType(cx, first.kind === "null" ? second : first);
}

function checkIndex(cx: Context, node: Index): Type {
  const { out } = cx;
  const { object, index } = node;
  const container = checkExpression(cx, object);
  const key = checkExpression(cx, index);
  noteAccess(out, node);
  const slots = slotsOf(container);
  if (slots) {
    // Loom's compiler checks the index only of a local, and of a Vector field that is named bare.
    const isLocal = object.kind === "name" && !(out.bindings.get(object) instanceof MemberSymbol);
    const certain = isLocal || (object.kind === "name" && is(container, "Vector"));
    out.expect(index, key, slots.key, is(container, "Vector") ? "The index" : "The key", certain ? "error" : "warning");
    return slots.item;
  }
  if (isDynamic(container)) return container;
  const advice = is(container, "String") ? " Use charAt()." : "";
  const message = `Only a Vector or a Dictionary can be indexed, but this is ${showType(container)}.${advice}`;
  // Loom's compiler lets `a.b[name]` through, and on an instance it finds the member of that name.
  const mayWork = object.kind !== "name" && classOf(container)?.core === undefined && is(key, "String");
  out.report(object, "not-indexable", message, mayWork ? "warning" : "error");
  return UNKNOWN;
}
