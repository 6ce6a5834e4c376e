import { FsMap } from "../maps.ts";
import { equals } from "../order.ts";
import { text } from "../text.ts";
import { type Code, fail, FsArray, type Value } from "../values.ts";
import { array, type Builtins, magnitude, number, real, withMagnitude } from "./arguments.ts";
import { length } from "./containers.ts";

const UNARY = [
  "sqrt",
  "log",
  "log10",
  "exp",
  "floor",
  "ceil",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "acosh",
  "atanh",
] as const;

function unary(name: (typeof UNARY)[number]): Code {
  return (x) => {
    const result = Math[name](number(x));
    return Number.isNaN(result) ? fail(`${name}(${text(x)}) is not a number.`) : result;
  };
}

function unitOf(value: Value): Value {
  return value instanceof FsMap ? value.get("unit") : undefined;
}

/** `step` of `steps` along the way between two numbers, values with units, or vectors of those. */
function between(from: Value, to: Value, step: number, steps: number): Value {
  if (from instanceof FsArray && from.size === array(to).size) {
    return new FsArray(
      from.slice().map((item, index) => between(item, array(to).items[index], step, steps)),
      from.tag,
    );
  }
  if (!equals(unitOf(from), unitOf(to))) fail("The ends of a range must have the same units.");
  const start = magnitude(from);
  const end = magnitude(to);
  return withMagnitude(from, step === 0 ? start : step === steps ? end : real(start + ((end - start) * step) / steps));
}

export const math: Builtins = {
  ...Object.fromEntries(UNARY.map((name) => [name, unary(name)])),
  exp2: (x) => 2 ** number(x),
  hypot: (a, b) => Math.hypot(number(a), number(b)),
  atan2: (y, x) => Math.atan2(number(y), number(x)),
  range: (from, to, count) =>
    new FsArray(Array.from({ length: length(count) }, (_, step) => between(from, to, step, number(count) - 1))),
};
