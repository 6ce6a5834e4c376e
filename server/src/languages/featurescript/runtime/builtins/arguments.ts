/** A builtin borrows its arguments: it shares whatever it keeps of them. */
import { FsMap } from "../maps.ts";
import { text } from "../text.ts";
import { type Code, fail, FsArray, typeName, unwrapped, type Value } from "../values.ts";

export type Builtins = Readonly<Record<string, Code>>;

function mismatch(wanted: string, value: Value): never {
  return fail(`A built-in function needs ${wanted}, but gets ${typeName(value)}.`);
}

export function number(value: Value): number {
  const bare = unwrapped(value);
  return typeof bare === "number" ? bare : mismatch("a number", value);
}

export function string(value: Value): string {
  const bare = unwrapped(value);
  return typeof bare === "string" ? bare : mismatch("a string", value);
}

export function array(value: Value): FsArray {
  return value instanceof FsArray ? value : mismatch("an array", value);
}

export function map(value: Value): FsMap {
  return value instanceof FsMap ? value : mismatch("a map", value);
}

export function integer(value: Value, from = 0, to = Infinity): number {
  const given = number(value);
  if (Number.isInteger(given) && from <= given && given <= to) return given;
  return fail(
    `A whole number ${to === Infinity ? `of at least ${from}` : `from ${from} to ${to}`} is needed, but this is ${text(given)}.`,
  );
}

/** A half-open range within `size`, whose end may be left out. */
export function rangeIn(size: number, from: Value, to: Value): [from: number, to: number] {
  const start = integer(from, 0, size);
  return [start, to === undefined ? size : integer(to, start, size)];
}

/** Of a number, or of a value with units in SI. */
export function magnitude(value: Value): number {
  return number(value instanceof FsMap ? value.get("value") : value);
}

export function withMagnitude(quantity: Value, value: number): Value {
  if (!(quantity instanceof FsMap)) return value;
  const result = quantity.copy();
  result.set("value", value);
  return result;
}

export function real(result: number): number {
  return Number.isNaN(result) ? fail("The result is not a number.") : result;
}
