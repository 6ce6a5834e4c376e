import { number } from "../operators.ts";
import type { Value, Vector } from "../values.ts";
import type { NativeFunction, Natives } from "./table.ts";

/** The state of a small generator (mulberry32) once the program has given a seed. */
let seed: number | undefined;

function seeded(): number {
  if (seed === undefined) return Math.random();
  seed = (seed + 0x6d2b79f5) | 0;
  let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
  mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
  return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
}

function range(random: () => number): NativeFunction {
  return (min: number, max: number) => min + random() * (max - min);
}

/** Both ends are included. */
function integerRange(random: () => number): NativeFunction {
  return (min: number, max: number) => Math.trunc(min) + Math.floor(random() * (Math.trunc(max) - Math.trunc(min) + 1));
}

/** Counts the events of a unit-rate process that fall within `mean`. */
function poisson(mean: number): number {
  let count = 0;
  for (let time = exponential(); time < mean; time += exponential()) count++;
  return count;
}

function exponential(): number {
  return -Math.log(1 - seeded());
}

// Each is spelt out, because V8 inlines a direct call of Math.sin but not one made through a shared wrapper.
export const mathNatives: Natives = {
  "system.Math": {
    abs: (x: Value) => Math.abs(number(x)),
    floor: (x: Value) => Math.floor(number(x)),
    ceil: (x: Value) => Math.ceil(number(x)),
    round: (x: Value) => Math.floor(number(x) + 0.5),
    sqrt: (x: Value) => Math.sqrt(number(x)),
    exp: (x: Value) => Math.exp(number(x)),
    log: (x: Value) => Math.log(number(x)),
    sin: (x: Value) => Math.sin(number(x)),
    cos: (x: Value) => Math.cos(number(x)),
    tan: (x: Value) => Math.tan(number(x)),
    asin: (x: Value) => Math.asin(number(x)),
    acos: (x: Value) => Math.acos(number(x)),
    atan: (x: Value) => Math.atan(number(x)),
    atan2: (y: Value, x: Value) => Math.atan2(number(y), number(x)),
    pow: (base: Value, exponent: Value) => (base === 1 ? 1 : number(base) ** number(exponent)),
    min: (a: Value, b: Value, rest: Vector) =>
      rest.reduce<number>((least, x) => Math.min(least, number(x)), Math.min(number(a), number(b))),
    max: (a: Value, b: Value, rest: Vector) =>
      rest.reduce<number>((most, x) => Math.max(most, number(x)), Math.max(number(a), number(b))),
    random: () => Math.random(),
    randomRange: range(Math.random),
    randomRangeInt: integerRange(Math.random),
  },
  "system.Random": {
    setSeed: (value: number) => void (seed = value | 0),
    rand: seeded,
    randRange: range(seeded),
    randRangeInt: integerRange(seeded),
    randNormal: (mean: number, deviation: number) =>
      mean + deviation * Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * seeded()),
    randNegativeExponential: (halfLife: number) => (exponential() * halfLife) / Math.LN2,
    randPoisson: poisson,
  },
};
