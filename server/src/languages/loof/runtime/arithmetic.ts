/** Each edition's arithmetic. The usual case comes first, and is small enough for V8 to inline. */
import { asInt, asNumber, fail, float, int, type Int, isInt, type Value, whole } from "./values.ts";

type Operator = (left: Value, right: Value) => Value;
const { isInteger, isSafeInteger } = Number;

/** An operator for any operands, which fails for those that are not numbers. */
function general(
  name: string,
  onFloats: (a: number, b: number) => number,
  onInts: (a: bigint, b: bigint) => Int,
): Operator {
  const [leftSide, rightSide] = [`The left side of '${name}'`, `The right side of '${name}'`];
  const divides = name === "/" || name === "%";
  return (left, right) => {
    const a = asNumber(left, leftSide);
    const b = asNumber(right, rightSide);
    if (divides && b === 0) fail("Division by zero.", "DivideByZero");
    return isInt(left) && isInt(right) ? onInts(BigInt(left), BigInt(right)) : float(onFloats(a, b));
  };
}

/** With the sign of the divisor. */
function remainder(a: number, b: number): number {
  // V8 divides small integers itself, but calls into C for other numbers.
  if ((a | 0) === a && (b | 0) === b && a >= 0 && b > 0) return (a | 0) % (b | 0);
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
}

function intPower(base: bigint, exponent: bigint): Int {
  if (exponent < 0) return whole(Math.trunc(Number(base) ** Number(exponent)));
  let result = 1n;
  for (let [square, left] = [base, exponent]; left > 0; square = BigInt.asIntN(64, square * square), left >>= 1n) {
    if (left & 1n) result = BigInt.asIntN(64, result * square);
  }
  return int(result);
}

const addAny = general(
  "+",
  (a, b) => a + b,
  (a, b) => int(a + b),
);
const subtractAny = general(
  "-",
  (a, b) => a - b,
  (a, b) => int(a - b),
);
const multiplyAny = general(
  "*",
  (a, b) => a * b,
  (a, b) => int(a * b),
);
const divideAny = general(
  "/",
  (a, b) => a / b,
  (a, b) => int(a / b),
);
const moduloAny = general("%", remainder, (a, b) => int(((a % b) + b) % b));
const powerAny = general("^", (a, b) => a ** b, intPower);

export const doubles = {
  add: (a: Value, b: Value): Value => (typeof a === "number" && typeof b === "number" ? a + b : addAny(a, b)),
  subtract: (a: Value, b: Value): Value => (typeof a === "number" && typeof b === "number" ? a - b : subtractAny(a, b)),
  multiply: (a: Value, b: Value): Value => (typeof a === "number" && typeof b === "number" ? a * b : multiplyAny(a, b)),
  divide: (a: Value, b: Value): Value =>
    typeof a === "number" && typeof b === "number" && b !== 0 ? a / b : divideAny(a, b),
  modulo: (a: Value, b: Value): Value =>
    typeof a === "number" && typeof b === "number" && b !== 0 ? remainder(a, b) : moduloAny(a, b),
  power: (a: Value, b: Value): Value => (typeof a === "number" && typeof b === "number" ? a ** b : powerAny(a, b)),
  negate: (a: Value): Value => -asNumber(a, "The value after '-'"),
};

/** Whether a result stands for itself: an exact int made of ints, or a float that needs no box. */
function isPlain(result: number, a: number, b: number): boolean {
  return isSafeInteger(result) ? isInteger(a) && isInteger(b) : !isInteger(result);
}

export const intsAndFloats: typeof doubles = {
  add: (a, b) => (typeof a === "number" && typeof b === "number" && isPlain(a + b, a, b) ? a + b : addAny(a, b)),
  subtract: (a, b) =>
    typeof a === "number" && typeof b === "number" && isPlain(a - b, a, b) ? a - b : subtractAny(a, b),
  multiply: (a, b) =>
    typeof a === "number" && typeof b === "number" && isPlain(a * b, a, b) ? a * b + 0 : multiplyAny(a, b),
  divide(a, b) {
    if (typeof a !== "number" || typeof b !== "number" || b === 0) return divideAny(a, b);
    if (!isInteger(a) || !isInteger(b)) return float(a / b);
    return Math.abs(a) < 2 ** 50 ? Math.trunc(a / b) + 0 : divideAny(a, b);
  },
  modulo(a, b) {
    if (typeof a !== "number" || typeof b !== "number" || b === 0) return moduloAny(a, b);
    return isInteger(a) && isInteger(b) ? remainder(a, b) : float(remainder(a, b));
  },
  power(a, b) {
    const isSmall =
      typeof a === "number" && typeof b === "number" && b >= 0 && isPlain(a ** b, a, b) && Math.abs(a ** b) < 2 ** 40;
    return isSmall ? a ** b + 0 : powerAny(a, b);
  },
  negate: (a) => (isInt(a) ? intsAndFloats.subtract(0, a) : float(-asNumber(a, "The value after '-'"))),
};

function wide(name: string, operate: (a: bigint, b: bigint) => bigint): Operator {
  const [leftSide, rightSide] = [`The left side of '${name}'`, `The right side of '${name}'`];
  return (left, right) => int(operate(BigInt(asInt(left, leftSide)), BigInt(asInt(right, rightSide))));
}

const HALF = 2 ** 32;
const high = (value: number): number => Math.floor(value / HALF);
/** Small enough that no bit operator can make a result that is not exact. */
const isNarrow = (value: Value): value is number =>
  typeof value === "number" && isInteger(value) && Math.abs(value) < 2 ** 52;
const is32 = (value: Value): value is number => typeof value === "number" && (value | 0) === value;

const andAny = wide("&&", (a, b) => a & b);
const orAny = wide("||", (a, b) => a | b);
const xorAny = wide("^^", (a, b) => a ^ b);
const leftAny = wide("<<", (a, b) => a << (b & 63n));
const rightAny = wide(">>", (a, b) => a >> (b & 63n));

export const bits = {
  bitAnd(a: Value, b: Value): Value {
    if (is32(a) && is32(b)) return a & b;
    return isNarrow(a) && isNarrow(b) ? (high(a) & high(b)) * HALF + ((a & b) >>> 0) : andAny(a, b);
  },
  bitOr(a: Value, b: Value): Value {
    if (is32(a) && is32(b)) return a | b;
    return isNarrow(a) && isNarrow(b) ? (high(a) | high(b)) * HALF + ((a | b) >>> 0) : orAny(a, b);
  },
  bitXor(a: Value, b: Value): Value {
    if (is32(a) && is32(b)) return a ^ b;
    return isNarrow(a) && isNarrow(b) ? (high(a) ^ high(b)) * HALF + ((a ^ b) >>> 0) : xorAny(a, b);
  },
  shiftLeft(a: Value, b: Value): Value {
    const shifted = isNarrow(a) && is32(b) && b >= 0 && b < 31 ? a * (1 << b) : Infinity;
    return isSafeInteger(shifted) ? shifted : leftAny(a, b);
  },
  shiftRight: (a: Value, b: Value): Value =>
    isNarrow(a) && is32(b) && b >= 0 && b < 31 ? Math.floor(a / (1 << b)) : rightAny(a, b),
  bitNot: (a: Value): Value => int(~BigInt(asInt(a, "The value after '!!'"))),
};
