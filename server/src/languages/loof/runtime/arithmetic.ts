/** Arithmetic on ints and floats. Generated code does the usual cases itself, and all of the reference edition's. */
import { asInt, asNumber, fail, float, int, type Int, isInt, type Value, whole, WholeFloat } from "./values.ts";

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
    if (divides && b === 0) divideByZero();
    return isInt(left) && isInt(right) ? onInts(BigInt(left), BigInt(right)) : float(onFloats(a, b));
  };
}

/** With the sign of the divisor. */
export function remainder(a: number, b: number): number {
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

export function nonZero(divisor: number): number {
  return divisor !== 0 ? divisor : divideByZero();
}

function divideByZero(): never {
  return fail("Division by zero.", "DivideByZero");
}

/** Whether both are doubles, and one of them is in a box. That is the commonest case that generated code leaves. */
function hasWholeFloat(a: Value, b: Value): boolean {
  return a instanceof WholeFloat
    ? typeof b === "number" || b instanceof WholeFloat
    : typeof a === "number" && b instanceof WholeFloat;
}

const inBox = (value: Value): number => (value instanceof WholeFloat ? value.value : Number(value));

/** For operands that may be ints or floats. */
export const arithmetic = {
  add: (a: Value, b: Value): Value => (hasWholeFloat(a, b) ? float(inBox(a) + inBox(b)) : addAny(a, b)),
  subtract: (a: Value, b: Value): Value => (hasWholeFloat(a, b) ? float(inBox(a) - inBox(b)) : subtractAny(a, b)),
  multiply: (a: Value, b: Value): Value => (hasWholeFloat(a, b) ? float(inBox(a) * inBox(b)) : multiplyAny(a, b)),
  divide(a: Value, b: Value): Value {
    if (typeof a !== "number" || typeof b !== "number" || b === 0) return divideAny(a, b);
    if (!isInteger(a) || !isInteger(b)) return float(a / b);
    return Math.abs(a) < 2 ** 50 ? Math.trunc(a / b) + 0 : divideAny(a, b);
  },
  modulo(a: Value, b: Value): Value {
    if (typeof a !== "number" || typeof b !== "number" || b === 0) return moduloAny(a, b);
    return isInteger(a) && isInteger(b) ? remainder(a, b) : float(remainder(a, b));
  },
  power(a: Value, b: Value): Value {
    if (typeof a !== "number" || typeof b !== "number") return powerAny(a, b);
    if (!isInteger(a) || !isInteger(b)) return float(a ** b);
    return b >= 0 && Math.abs(a ** b) < 2 ** 40 ? Math.round(a ** b) + 0 : powerAny(a, b);
  },
  negate(a: Value): Value {
    if (typeof a === "number") return isInteger(a) ? 0 - a : -a;
    return isInt(a) ? subtractAny(0, a) : float(-asNumber(a, "The value after '-'"));
  },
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
