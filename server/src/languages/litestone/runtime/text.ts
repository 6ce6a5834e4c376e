import { formatFixed } from "../../../execution/c-numbers.ts";
import { Color, Float, type Value } from "./values.ts";

const DECIMALS = 6;

/** The printed form. `open` are the arrays around the value. */
export function text(value: Value, open?: Set<Value>): string {
  if (typeof value === "string") return open ? `"${value}"` : value;
  if (typeof value === "number" || value === null) return String(value);
  if (value instanceof Float) return formatFixed(value.value, DECIMALS);
  if (value instanceof Color) return `rgba(${value.channels.join(", ")})`;
  if (!Array.isArray(value)) return `<${value.info.name}>`;
  if (open?.has(value)) return "[...]";
  const around = (open ?? new Set<Value>()).add(value);
  const items = value.map((item) => text(item, around));
  around.delete(value);
  return `[${items.join(", ")}]`;
}
