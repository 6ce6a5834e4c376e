/** Units through arithmetic. The library works them out from values, so its signatures cannot tell. */
import { insertion } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import { type Cast, type Expression, stringValue, ungrouped } from "../ast.ts";
import type { Tag } from "../bind/module.ts";
import { guess, NUMBER, type Type, UNKNOWN } from "../bind/types.ts";
import { describeUnit, LENGTH, product, sameUnit, type Unit, UNITLESS } from "../bind/units.ts";
import { elementOf } from "./access.ts";
import { type Context, warn } from "./context.ts";

export function constantNumber(written: Expression): number | undefined {
  const node = ungrouped(written);
  return node.kind === "literal" && typeof node.value === "number" ? node.value : undefined;
}

/** Reads `{ "meter" : 1 } as UnitSpec`. */
export function unitOfCast(cx: Context, { value }: Cast, tag: Tag | undefined): Unit | undefined {
  if (value.kind !== "map" || !cx.inference.isStandard(tag, "UnitSpec")) return undefined;
  const unit = new Map<string, number>();
  for (const entry of value.entries) {
    const [base, exponent] = [stringValue(entry.key), constantNumber(entry.value)];
    if (base === undefined || exponent === undefined) return undefined;
    unit.set(base, exponent);
  }
  return unit;
}

export function hasUnits(cx: Context, type: Type): boolean {
  return cx.inference.isStandard(type.tag, "ValueWithUnits");
}

export function isVector(cx: Context, type: Type): boolean {
  return cx.inference.isStandard(type.tag, "Vector");
}

export function isScalar(cx: Context, type: Type): boolean {
  return (type.kind === "number" && !type.tag) || hasUnits(cx, type);
}

export function unitOf(cx: Context, type: Type): Unit | undefined {
  return hasUnits(cx, type) ? type.unit : isScalar(cx, type) ? UNITLESS : undefined;
}

/** `a * b ^ power`, for numbers and values with units. */
export function multiplied(cx: Context, a: Type, b: Type, power = 1): Type {
  if (!isScalar(cx, a) || !isScalar(cx, b)) return UNKNOWN;
  const [left, right] = [unitOf(cx, a), unitOf(cx, b)];
  const unit = left && right && product(left, right, power);
  const isGuess = a.isGuess || b.isGuess;
  if (unit?.size === 0) return guess(NUMBER, isGuess === true);
  // Two units that are not both known may cancel.
  return { kind: "map", tag: a.tag ?? b.tag, unit, isGuess: isGuess || (!unit && a.tag === b.tag) };
}

/** Warns if two scalars, or the items of two vectors, surely differ in their units. */
export function checkSameUnits(cx: Context, at: Span, verb: string, a: Type, b: Type): boolean {
  if (isVector(cx, a) && isVector(cx, b))
    return checkSameUnits(cx, at, `${verb} vectors of`, elementOf(cx.inference, a), elementOf(cx.inference, b));
  if (a.isGuess || b.isGuess || !isScalar(cx, a) || !isScalar(cx, b)) return true;
  const [left, right] = [unitOf(cx, a), unitOf(cx, b)];
  if (a.tag === b.tag && (!left || !right || sameUnit(left, right))) return true;
  const [first, second] = [left, right].map((unit) => (unit ? describeUnit(unit) : "a value with units"));
  warn(cx, at, "unit-mismatch", `Cannot ${verb} ${first} and ${second}: their units differ.`);
  return false;
}

/** `vector(0, 0, 2 * inch)` is neither a point nor a direction. */
export function checkVectorItems(cx: Context, nodes: readonly Expression[], items: readonly Type[]): void {
  const sure = (test: (item: Type) => boolean): number => items.findIndex((item) => !item.isGuess && test(item));
  const plain = nodes[sure((item) => unitOf(cx, item)?.size === 0)];
  if (!plain || sure((item) => hasUnits(cx, item)) < 0) return;
  const unit = items.find((item) => item.unit)?.unit;
  const zeros = nodes.filter((node) => constantNumber(node) === 0);
  const edits = sameUnit(unit, LENGTH) ? zeros.map(({ end }) => insertion(end, " * meter")) : [];
  warn(cx, plain, "unit-mismatch", {
    message: "This is a plain number, but another item of the vector has units.",
    fixes: edits.length > 0 ? [{ title: "Change 0 to '0 * meter'", edits }] : [],
  });
}

/** The result of one of the library's own operators, which its overload gives as `declared`. */
export function operatorResult(
  cx: Context,
  operator: string,
  a: Type,
  b: Type,
  right: Expression,
  declared: Type,
): Type {
  const item = (type: Type): Type => (isVector(cx, type) ? elementOf(cx.inference, type) : type);
  if (isVector(cx, declared)) {
    const element = operatorResult(cx, operator, item(a), item(b), right, UNKNOWN);
    return { ...declared, element: a.kind === "array" && !isVector(cx, a) ? item(b) : element };
  }
  if (!isScalar(cx, a) || !isScalar(cx, b)) return declared;
  if (operator === "*" || operator === "/") return multiplied(cx, a, b, operator === "*" ? 1 : -1);
  if (operator !== "^") return guess(a.unit ? a : b, a.isGuess === true || b.isGuess === true);
  const exponent = constantNumber(right);
  return exponent === undefined ? guess({ ...a, unit: undefined }) : multiplied(cx, NUMBER, a, exponent);
}
