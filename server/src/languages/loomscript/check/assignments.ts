import type { Assignment, Expression, Update } from "../ast.ts";
import { showSignature } from "../bind/describe.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import {
  classOf,
  holdsListeners,
  is,
  isDynamic,
  isStruct,
  sameType,
  showType,
  type Type,
  UNKNOWN,
} from "../bind/types.ts";
import type { Binding, Checked, Context } from "./context.ts";
import { checkExpression } from "./expressions.ts";
import { sameParameters } from "./inheritance.ts";
import type { Access } from "./names.ts";
import { checkArithmetic, checkOverload, expectNumber, overloadOf } from "./operators.ts";

/** What a name or a member access refers to. */
export function bindingOf({ bindings }: Checked, node: Expression): Binding | undefined {
  if (node.kind === "name") return bindings.get(node);
  return node.kind === "member" ? bindings.get(node.name) : undefined;
}

/** Whether `target = value` goes through `operator =`. Setters and slots share the instance instead. */
export function copiesOnAssignment(out: Checked, target: Expression, value: Expression): boolean {
  return target.kind !== "index" && value.kind !== "new" && bindingOf(out, target)?.kind !== "property";
}

export function checkTarget(cx: Context, target: Expression, access: Access): Type {
  const type = checkExpression(cx, target, access);
  const isPlace = target.kind === "name" || target.kind === "member" || target.kind === "index";
  if ((isPlace && type.kind !== "typeName") || target.kind === "invalid") return type;
  cx.out.report(target, "assignment-target", "Only a variable, a member or an item can be assigned.");
  return UNKNOWN;
}

export function checkUpdate(cx: Context, { operator, operand }: Update): Type {
  expectNumber(cx, operator, operand, checkTarget(cx, operand, "update"));
  return cx.out.core("Number");
}

export function checkAssignment(cx: Context, node: Assignment): Type {
  const { out } = cx;
  const { operator, target, value } = node;
  const place = operator.text === "=" ? checkTarget(cx, target, "write") : checkCompoundTarget(cx, node);
  const given = checkExpression(cx, value);
  const role = target.kind === "index" ? "The item" : `'${bindingOf(out, target)?.name ?? ""}'`;
  const overload = overloadOf(place, operator.text);
  if (given.kind === "null") out.maybeNull.push(target);

  if (holdsListeners(place) && ["=", "+=", "-="].includes(operator.text)) {
    const field = bindingOf(out, target);
    checkListener(cx, value, given, place, field instanceof MemberSymbol && field.node.modifiers.includes("native"));
  } else if (operator.text === "=") {
    const copies = overload && copiesOnAssignment(out, target, value) && !(given.kind === "null" && isStruct(place));
    if (copies) checkOverload(cx, operator, overload, value, given);
    else out.expect(value, given, place, role);
    return isDynamic(place) ? given : place;
  } else if (overload) {
    checkOverload(cx, operator, overload, value, given, "warning");
  } else {
    // Loom's compiler checks no operand of a compound assignment, so working code may lean on that.
    out.expect(value, checkArithmetic(cx, operator, place, given, "warning"), place, role, "warning");
  }
  return place;
}

/** An overloaded `+=`, and a delegate's, change the object and store nothing; so a getter or a call is enough for them. */
function checkCompoundTarget(cx: Context, { operator, target }: Assignment): Type {
  const { diagnostics } = cx.out;
  const before = diagnostics.length;
  checkTarget(cx, target, "update");
  const type = cx.out.types.get(target) ?? UNKNOWN;
  const last = diagnostics.length > before ? diagnostics.at(-1) : undefined;
  const storesNothing =
    type.kind === "unknown" || holdsListeners(type) || overloadOf(type, operator.text) !== undefined;
  if (
    storesNothing &&
    last?.span.end === target.end &&
    ["read-only", "const-assignment", "assignment-target"].includes(last.code)
  )
    diagnostics.pop();
  return type;
}

/** A method must have the delegate's parameters; a function literal may have any. */
export function checkListener(
  { out }: Context,
  value: Expression,
  given: Type,
  delegate: Type,
  isNative = false,
): void {
  if (given.kind !== "null" && !isDynamic(given) && !is(given, "Function") && !holdsListeners(given)) {
    out.report(value, "type-mismatch", `${showType(delegate)} holds functions, but this is ${showType(given)}.`);
    return;
  }
  const method = bindingOf(out, value);
  const actual = method instanceof MemberSymbol && method.kind === "method" ? method.signature : undefined;
  const wanted = classOf(delegate)?.signature;
  if (!method || !actual || !wanted) return;
  const matches = sameParameters(actual, wanted);
  if (matches && sameType(actual.result, wanted.result)) return;
  const message = `${showSignature(method.name, actual).label} does not match the delegate ${showSignature(showType(delegate), wanted).label}.`;
  // The reference lets a listener's result differ, and Loom's compiler checks nothing for a native delegate.
  out.report(value, "type-mismatch", message, matches || isNative ? "warning" : "error");
}
