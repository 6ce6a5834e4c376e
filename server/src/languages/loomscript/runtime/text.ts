/** Values as strings, and strings as numbers. */
import { formatGeneral } from "../../../execution/c-numbers.ts";
import { typeOf } from "./type-info.ts";
import { type Callable, Dictionary, fail, type Value, type Vector } from "./values.ts";
import { world } from "./world.ts";

const joining = new Set<Vector>();

export function text(value: Value): string {
  return typeof value === "string" ? value : convert(value);
}

function convert(value: Exclude<Value, string>): string {
  if (typeof value === "number") return numberText(value);
  if (typeof value === "function") return functionText(value);
  if (typeof value !== "object" || value === null) return String(value ?? null);
  if (Array.isArray(value)) return join(value, ",");
  return value instanceof Dictionary ? defaultText(value) : text((value.$toString as Callable).call(value));
}

/** As C's `%.14g`. */
function numberText(value: number): string {
  return Number.isInteger(value) && Math.abs(value) < 1e14 && !Object.is(value, -0)
    ? String(value)
    : formatGeneral(value, 14);
}

function functionText(value: Callable): string {
  const { delegate, member } = value;
  if (delegate) return delegate.listeners.length === 0 && world.edition === "reference" ? "null" : defaultText(value);
  if (!member) return "system.Function";
  const parameters = member.parameters?.map(([name, type]) => `${name.replace("...", "")}:${type.info.fullName}`) ?? [];
  return `${member.name}(${parameters.join(", ")}):${member.type.info.fullName}`;
}

export function defaultText(value: Value): string {
  return `Object:${typeOf(value).fullName}`;
}

export function join(vector: Vector, separator: string): string {
  if (joining.has(vector)) fail("Cannot turn a Vector that contains itself into a String.");
  joining.add(vector);
  try {
    return vector.map(text).join(separator);
  } finally {
    joining.delete(vector);
  }
}

const NUMERAL = /^\s*([-+]?)(0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*/;

/** The number that a string starts with; with `whole`, only if nothing else follows. */
export function parseNumber(numeral: string, whole: boolean): number | undefined {
  const [matched, sign, digits] = NUMERAL.exec(numeral) ?? [];
  if (matched === undefined || (whole && matched !== numeral)) return undefined;
  return sign === "-" ? -Number(digits) : Number(digits);
}
