/** Comparing, joining and logic, which are the same in both editions. */
import { BOOL, STRING, TABLE } from "../vocabulary/kinds.ts";
import { getKey, keyCount, pairsOf } from "./keys.ts";
import { addAll } from "./tables.ts";
import { text } from "./text.ts";
import { Bytes, FunctionValue, kindOf, mismatch, Table, truthy, type Value, WholeFloat } from "./values.ts";

export function equal(a: Value, b: Value): boolean {
  return a === b || ((typeof a === "object" || typeof b === "object") && alike(a, b, 0, undefined));
}

export function identical(a: Value, b: Value): boolean {
  return equal(a, b) && kindOf(a) === kindOf(b);
}

const roughly = (value: Value): Value =>
  value instanceof WholeFloat ? value.value : typeof value === "bigint" ? Number(value) : value;

/** Pairs of tables are remembered only below this depth, which tables that hold themselves reach. */
const CYCLE_DEPTH = 32;

function alike(a: Value, b: Value, depth: number, seen: Map<Table, Set<Table>> | undefined): boolean {
  if (a === b) return true;
  if (a instanceof WholeFloat || b instanceof WholeFloat) {
    return roughly(a) === roughly(b);
  }
  if (a instanceof FunctionValue) return b instanceof FunctionValue && a.index === b.index && a.page === b.page;
  if (a instanceof Bytes) {
    return (
      b instanceof Bytes && a.data.length === b.data.length && a.data.every((byte, index) => byte === b.data[index])
    );
  }
  if (!(a instanceof Table && b instanceof Table)) return false;
  if (a.items.length !== b.items.length || keyCount(a) !== keyCount(b)) return false;
  const pairs = seen ?? new Map<Table, Set<Table>>();
  if (pairs.get(a)?.has(b)) return true;
  if (depth > CYCLE_DEPTH || pairs.size > 0) pairs.set(a, (pairs.get(a) ?? new Set<Table>()).add(b));
  for (const [key, value] of pairsOf(a)) if (!alike(value, getKey(b, key), depth + 1, pairs)) return false;
  return a.items.every((item, index) => alike(item, b.items[index] ?? null, depth + 1, pairs));
}

export function concatenate(a: Value, b: Value): Value {
  if (typeof a === "string") return a + (typeof b === "string" ? b : text(b));
  return a instanceof Table && b instanceof Table ? addAll(addAll(new Table([]), a), b) : text(a) + text(b);
}

/** `..=` */
export function append(target: Value, value: Value): Value {
  const fits = typeof target === "string" || target instanceof Table;
  return fits ? concatenate(target, value) : mismatch("The target of '..='", STRING | TABLE, target);
}

/** `!!` as an assignment. */
export function flip(target: Value): boolean {
  return typeof target === "boolean" ? !target : mismatch("The target of '!!'", BOOL, target);
}

export const and = (a: Value, b: Value): Value => truthy(a) && b;
export const or = (a: Value, b: Value): Value => (truthy(a) ? a : b);

export const orDefault = (a: Value, b: Value): Value => a ?? b;
