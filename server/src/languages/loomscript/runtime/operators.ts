/** The operators, for operands whose static types do not settle them. */
import { isDelegate, listen, unlisten } from "./functions.ts";
import { parseNumber, text } from "./text.ts";
import { describedBy, nameOfType, typeOf } from "./type-info.ts";
import { fail, type LoomClass, type Value } from "./values.ts";
import { world } from "./world.ts";

export function notNumber(value: Value): never {
  return fail(`A Number is needed here, but the value is ${nameOfType(value)}.`);
}

export function number(value: Value): number {
  return typeof value === "number" ? value : notNumber(value);
}

/** An operand of a bit operator: rounded half to even, then wrapped to 32 bits. */
export function bits(value: Value): number {
  const whole = number(value) | 0;
  return whole === value ? whole : roundHalfEven(value as number) | 0;
}

function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export function modulo(a: number, b: number): number {
  return a - Math.floor(a / b) * b;
}

export function add(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number") return a + b;
  return text(a) + text(b);
}

export function addTo(target: Value, value: Value): Value {
  return isDelegate(target) ? listen(target, value) : add(target, value);
}

export function subtractFrom(target: Value, value: Value): Value {
  return isDelegate(target) ? unlisten(target, value) : number(target) - number(value);
}

/** Negative, zero or positive; NaN if either is NaN, so that every comparison with zero fails. */
export function compare(a: Value, b: Value): number {
  const comparable = typeof a === typeof b && (typeof a === "number" || typeof a === "string");
  if (!comparable) return fail(`Cannot compare ${nameOfType(a)} with ${nameOfType(b)}.`);
  const other = b as typeof a;
  return a === other ? 0 : a < other ? -1 : a > other ? 1 : NaN;
}

export function toInt(value: Value): number {
  if (typeof value === "number") return Math.floor(value);
  if (typeof value === "boolean") return Number(value);
  if (typeof value === "string") return Math.floor(parseNumber(value, true) ?? 0);
  return fail(`int() takes a Number, a String or a Boolean, but the value is ${nameOfType(value)}.`);
}

export function cast(value: Value, { info }: LoomClass): Value {
  if (value === null) return null;
  if (typeof value === "number" && info.descriptor.kind === "enum") return value;
  const actual = typeOf(value);
  if (actual === info) return value;
  if (world.edition === "upstream" && typeof value !== "object" && !isDelegate(value)) {
    // Upstream asks Lua, where numbers and numerals pass for each other and no primitive is an Object.
    if (typeof value === "number" && info.fullName === "system.String") return text(value);
    return typeof value === "string" && info.fullName === "system.Number" ? (parseNumber(value, true) ?? null) : null;
  }
  return actual.supertypes().has(info) ? value : null;
}

export function isA(value: Value, type: LoomClass): boolean {
  return cast(value, type) !== null;
}

export function isExactly(value: Value, type: LoomClass): boolean {
  return (
    isA(value, type) &&
    (world.edition === "upstream" || typeOf(value) === type.info || type.info.descriptor.kind === "enum")
  );
}

export function classOfType(value: Value, operator: string): LoomClass {
  return (
    describedBy(value)?.class ?? fail(`'${operator}' needs a Type on its right, but the value is ${nameOfType(value)}.`)
  );
}

export function raise(value: Value): never {
  return fail(`Thrown: ${text(value)}`);
}
