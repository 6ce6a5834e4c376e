/** Values as they print. */
import { pairsOf } from "./keys.ts";
import { Bytes, FunctionValue, Table, type Value, WholeFloat } from "./values.ts";
import { world } from "./world.ts";

export function text(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return world.isUpstream && !Number.isInteger(value) ? floatText(value) : String(value);
  if (value instanceof Table) return tableText(value, new Set());
  if (value instanceof WholeFloat) return floatText(value.value);
  if (value instanceof Bytes) return new TextDecoder().decode(value.data);
  if (value instanceof FunctionValue)
    return `Function at ${value.index}${value.page === null ? "" : ` in ${value.page}`}`;
  return String(value);
}

/** As Java prints a double. */
function floatText(value: number): string {
  const withPoint = (digits: string): string => (digits.includes(".") ? digits : `${digits}.0`);
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return String(value);
  if (size === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (size >= 0.001 && size < 1e7) return withPoint(String(value));
  const [digits = "", exponent] = value.toExponential().split("e");
  return `${withPoint(digits)}E${Number(exponent)}`;
}

/** `open` holds the tables that are being printed, so that one which holds itself has an end. */
function tableText(table: Table, open: Set<Table>): string {
  if (open.has(table)) return "{...}";
  open.add(table);
  const inner = (value: Value): string =>
    typeof value === "string" ? `"${value}"` : value instanceof Table ? tableText(value, open) : text(value);
  const parts = [table.items.map(inner), Array.from(pairsOf(table), ([key, value]) => `${key} = ${inner(value)}`)];
  open.delete(table);
  return `{${parts.flatMap((part) => (part.length > 0 ? part.join(", ") : [])).join("; ")}}`;
}
