/** What an expression does by itself, and whether a variable could stand for it. */
import type { Effect } from "../../../api/steps.ts";
import type { Binary, Call, Expression, Member, NameExpression } from "../ast.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import { classOf, holdsListeners, is, isNumeric, isStruct, slotsOf, type Type, UNKNOWN } from "../bind/types.ts";
import { bindingOf } from "../check/assignments.ts";
import type { Checked } from "../check/context.ts";
import { ORDERINGS, overloadOf } from "../check/operators.ts";

/** The built-in classes whose methods only compute a result, but for those that draw random numbers. */
const COMPUTING = ["system.Math", "system.String", "system.Number"];

export function typeOf({ types }: Checked, node: Expression): Type {
  return types.get(node) ?? UNKNOWN;
}

/** Whether it becomes text without a call of `toString`. */
export function isPrimitive(type: Type): boolean {
  return isNumeric(type) || is(type, "String") || is(type, "Boolean");
}

/**
 * Whether `var v = value` keeps the value and its type. It copies a struct and wraps a delegate, null would become an
 * Object and a class a Type, and what cannot be seen may be any of these.
 */
export function canBeHeld(checked: Checked, node: Expression): boolean {
  const type = typeOf(checked, node);
  return (
    type.kind === "instance" && node.kind !== "super" && !is(type, "Void") && !isStruct(type) && !holdsListeners(type)
  );
}

/** Of a name that is no local, or of what follows a dot. */
export function effectOfReading(checked: Checked, node: NameExpression | Member): Effect {
  const member = bindingOf(checked, node);
  if (!(member instanceof MemberSymbol))
    return ["typeName", "package"].includes(typeOf(checked, node).kind) ? "none" : "write";
  if (member.isAccessor) return member.owner.core ? "read" : "write";
  const isFound = node.kind === "name" || typeOf(checked, node.object).kind === "typeName";
  return isFound && (member.kind === "constant" || member.kind === "enumMember") ? "none" : "read";
}

export function effectOfCall(checked: Checked, { callee, args }: Call): Effect {
  const [method, type] = [bindingOf(checked, callee), typeOf(checked, callee)];
  const arePrimitive = args.items.every((argument) => isPrimitive(typeOf(checked, argument)));
  if (type.kind === "typeName") return arePrimitive || !is(type.instance, "String") ? "read" : "write";
  const computes = method instanceof MemberSymbol && COMPUTING.includes(method.owner.fullName);
  return computes && arePrimitive && !/random/i.test(method.name) ? "read" : "write";
}

export function effectOfOperator(checked: Checked, { operator, left, right }: Binary): Effect {
  const [a, b] = [typeOf(checked, left), typeOf(checked, right)];
  if (a.kind === "unknown" || classOf(a)?.incomplete || overloadOf(a, operator.text)) return "write";
  const converts = operator.text === "+" || ORDERINGS.has(operator.text);
  return converts && !(isPrimitive(a) && isPrimitive(b)) ? "write" : "read";
}

/** On anything but a Vector or a Dictionary, an index may name a property. */
export function effectOfIndexing(checked: Checked, container: Expression): Effect {
  return slotsOf(typeOf(checked, container)) ? "read" : "write";
}
