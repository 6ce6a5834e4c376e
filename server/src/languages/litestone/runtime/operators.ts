/** Generated code handles two Integers itself, and calls these for the rest. */
import { Color, described, fail, Float, float, numberOf, type Value } from "./values.ts";

const UPPER_A = 65;
const CASE_BIT = 32;

export function add(left: Value, right: Value): Value {
  if (typeof left !== "string" && typeof right !== "string") return float(numberOf(left, "+") + numberOf(right, "+"));
  if (typeof left === "string" && typeof right === "string") return left + right;
  return fail(
    `'+' does not work on ${described(left)} and ${described(right)}. Nothing converts by itself: use '__tostring'.`,
  );
}

export function subtract(left: Value, right: Value): Float {
  return float(numberOf(left, "-") - numberOf(right, "-"));
}

export function multiply(left: Value, right: Value): Float {
  return float(numberOf(left, "*") * numberOf(right, "*"));
}

export function divide(left: Value, right: Value): Float {
  return float(numberOf(left, "/") / divisor(numberOf(right, "/")));
}

export function remainder(left: Value, right: Value): Float {
  return float(numberOf(left, "%") % divisor(numberOf(right, "%")));
}

export function divisor(value: number): number {
  return value === 0 ? fail("Division by zero.") : value;
}

export function negate(value: Value): Float {
  return new Float(-numberOf(value, "-"));
}

export function power(base: Value, exponent: Value): Value {
  if (typeof base !== "number" || typeof exponent !== "number" || exponent < 0)
    return float(numberOf(base, "^") ** numberOf(exponent, "^"));
  let result = 1;
  for (let factor = base, rest = exponent; rest > 0; rest >>= 1, factor = Math.imul(factor, factor))
    if (rest & 1) result = Math.imul(result, factor);
  return result;
}

export function equals(left: Value, right: Value): boolean {
  if (typeof left === "string") return typeof right === "string" && sameText(left, right);
  if (left instanceof Float) return left.value === (right instanceof Float ? right.value : right);
  if (right instanceof Float) return left === right.value;
  if (left instanceof Color && right instanceof Color)
    return left.channels.every((channel, index) => channel === right.channels[index]);
  return left === right;
}

/** Ignores the case of ASCII letters only. */
function sameText(left: string, right: string): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    const code = left.charCodeAt(index);
    const difference = code ^ right.charCodeAt(index);
    if (difference !== 0 && (difference !== CASE_BIT || ((code & ~CASE_BIT) - UPPER_A) >>> 0 >= 26)) return false;
  }
  return true;
}
