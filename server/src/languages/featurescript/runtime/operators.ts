/** Each operator takes the overloads to try when its operands are not plain numbers. */
import { text } from "./text.ts";
import { type Code, fail, Tagged, typeName, unwrapped, type Value } from "./values.ts";

function real(result: number, a: number, sign: string, b: number): number {
  return Number.isNaN(result) ? fail(`${text(a)} ${sign} ${text(b)} is not a number.`) : result;
}

export function add(a: Value, b: Value, overloaded: Code): Value {
  return typeof a === "number" && typeof b === "number" ? real(a + b, a, "+", b) : overloaded(a, b);
}

export function subtract(a: Value, b: Value, overloaded: Code): Value {
  return typeof a === "number" && typeof b === "number" ? real(a - b, a, "-", b) : overloaded(a, b);
}

export function multiply(a: Value, b: Value, overloaded: Code): Value {
  return typeof a === "number" && typeof b === "number" ? real(a * b, a, "*", b) : overloaded(a, b);
}

export function divide(a: Value, b: Value, overloaded: Code): Value {
  return typeof a === "number" && typeof b === "number" ? real(a / b, a, "/", b) : overloaded(a, b);
}

/** The result has the sign of `b`. */
export function modulo(a: Value, b: Value, overloaded: Code): Value {
  if (typeof a !== "number" || typeof b !== "number") return overloaded(a, b);
  const rest = real(a % b, a, "%", b);
  return rest === 0 ? 0 : rest < 0 === b < 0 ? rest : rest + b;
}

export function power(a: Value, b: Value, overloaded: Code): Value {
  if (typeof a !== "number" || typeof b !== "number") return overloaded(a, b);
  // As in C, where JavaScript has NaN.
  return Math.abs(a) === 1 && !Number.isFinite(b) ? 1 : real(a ** b, a, "^", b);
}

export function negate(a: Value, overloaded: Code): Value {
  return typeof a === "number" ? -a : overloaded(a);
}

export function less(a: Value, b: Value, overloaded: Code): Value {
  return typeof a === "number" && typeof b === "number" ? a < b : unwrapped(overloaded(a, b));
}

export function greater(a: Value, b: Value, overloaded: Code): Value {
  return typeof a === "number" && typeof b === "number" ? a > b : unwrapped(overloaded(b, a));
}

export function truth(value: Value): boolean {
  if (typeof value === "boolean") return value;
  const bare = unwrapped(value);
  return typeof bare === "boolean" ? bare : fail(`A boolean is needed, but this is ${typeName(value)}.`);
}

const BINARY: ReadonlyMap<string, typeof add> = new Map(
  Object.entries({ "+": add, "-": subtract, "*": multiply, "/": divide, "%": modulo, "^": power, "<": less }),
);

/** What happens when no overload applies; undefined for a name that is no operator's. */
export function builtInOperator(name: string, arity: number): Code | undefined {
  const sign = name.slice("operator".length);
  const operate = name.startsWith("operator") ? BINARY.get(sign) : undefined;
  const refuse = (...args: Value[]): never =>
    fail(`'${sign}' cannot be applied to ${args.map(typeName).join(" and ")}.`);
  if (!operate) return undefined;
  if (arity === 1) return (a) => negate(unwrapped(a), () => refuse(a));
  return (a, b) => {
    const isOneEnum = a instanceof Tagged && b instanceof Tagged && a.tag === b.tag && a.ordinal >= 0;
    return sign === "<" && isOneEnum ? a.ordinal < b.ordinal : operate(unwrapped(a), unwrapped(b), () => refuse(a, b));
  };
}
