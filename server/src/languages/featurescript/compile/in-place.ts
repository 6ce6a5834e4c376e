/** Recognises `a = append(a, x)` and `v = f(v)`, which can work in place because the old value is dropped. */
import { argumentsOf, type Call, type Expression, isAccess } from "../ast.ts";
import { localsOf } from "../bind/locals.ts";
import type { Overload } from "../bind/module.ts";
import { type Code, contains } from "../walk.ts";
import { soleOverload } from "./calls.ts";
import type { Emitter } from "./emitter.ts";
import { isBelowBox } from "./expressions.ts";

const runsCode = (node: Expression): boolean => contains(node, ({ kind }) => kind === "call" || kind === "builtin");

/** The item that assigning `value` to `target` appends, if that is all it does. */
export function appendedItem(e: Emitter, target: Expression, value: Expression): Expression | undefined {
  const [array, item] = value.kind === "call" && callsAppend(e, value) ? argumentsOf(value) : resizedByOne(value);
  if (!array || !item || !samePlace(array, target)) return undefined;
  return isBelowBox(target) && runsCode(item) ? undefined : item;
}

function callsAppend(e: Emitter, call: Call): boolean {
  const callee = soleOverload(e, call);
  return callee?.node.parameters.length === 2 && isAppend(e, callee);
}

/**
 * The index of the argument in `v = f(v)` that `f` may change in place, or -1. Nothing else in the call may look
 * at the variable, nor may a `catch` after it; and `f` must assign that parameter, or it would not adopt the value.
 */
export function replacedArgument(e: Emitter, target: Expression, call: Call): number {
  const local = e.locals.of.get(target);
  const callee = local && e.tryDepth === 0 ? soleOverload(e, call) : undefined;
  if (!callee) return -1;
  const isTarget = (node: Code): boolean => e.locals.of.get(node) === local;
  const args = argumentsOf(call);
  const index = args.findIndex(isTarget);
  const declaration = e.linker.project.nodeOf(callee);
  const parameter = declaration.parameters[index];
  const isAdopted = parameter && localsOf(declaration).of.get(parameter)?.isAssigned;
  return isAdopted && args.every((other, at) => at === index || !contains(other, isTarget)) ? index : -1;
}

/** By what the function does, whatever its name and wherever it is from. */
function isAppend(e: Emitter, overload: Overload): boolean {
  const { parameters, precondition, body, result, kind } = e.linker.project.nodeOf(overload);
  const [first, second] = parameters;
  const [statement] = body.kind === "block" ? body.statements : [];
  const operands = statement?.kind === "return" && statement.value ? resizedByOne(statement.value) : [];
  const passesArrays = [first?.type, result].every((type) => !type || type.name.text === "array");
  return (
    kind === "function" &&
    !precondition &&
    passesArrays &&
    !second?.type &&
    operands.length === 2 &&
    operands.every((node, index) => node.kind === "name" && node.name.text === parameters[index]?.name.text)
  );
}

/** `a` and `x` of `@resize(a, @size(a) + 1, x)`. */
function resizedByOne(node: Expression): Expression[] {
  const [array, size, item] = node.kind === "builtin" && node.name.text === "@resize" ? node.args.items : [];
  if (!array || !item || size?.kind !== "chain" || size.links.length !== 1) return [];
  const { first, links } = size;
  const measured = first.kind === "builtin" && first.name.text === "@size" ? first.args.items[0] : undefined;
  const addsOne = links.every(
    ({ operator, right }) => operator.text === "+" && right.kind === "literal" && right.value === 1,
  );
  return measured && addsOne && samePlace(array, measured) ? [array, item] : [];
}

function samePlace(a: Expression, b: Expression): boolean {
  if (a.kind === "name")
    return b.kind === "name" && a.name.text === b.name.text && a.namespace?.text === b.namespace?.text;
  if (a.kind === "literal") return b.kind === "literal" && a.value === b.value;
  if (!isAccess(a) || !isAccess(b) || a.isSafe || !samePlace(a.object, b.object)) return false;
  if (a.kind === "member") return b.kind === "member" && a.name.text === b.name.text;
  return a.kind === "index" ? b.kind === "index" && samePlace(a.index, b.index) : b.kind === "unbox";
}
