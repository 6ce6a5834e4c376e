/** Values as a dry run prints them: in millimetres and degrees, with ids as paths and queries as calls. */
import { NAMED_UNITS, quantityText } from "../../unit-names.ts";
import { FsMap } from "../maps.ts";
import { text } from "../text.ts";
import { FsArray, type Value } from "../values.ts";
import { SELECTION } from "./queries.ts";

const DIGITS = 7;
const MAX_ITEMS = 8;
const MAX_DEPTH = 8;
/** Smaller amounts are what rounding has left of zero. */
const NOISE = 1e-11;
const SHOWN_UNITS = new Map([
  ["meter", NAMED_UNITS.get("mm")],
  ["radian", NAMED_UNITS.get("deg")],
]);

export function idText(id: Value): string {
  return id instanceof FsArray ? id.slice().map(text).join("/") : text(id);
}

export function amountText(amount: number): string {
  return quantityText(Math.abs(amount) < NOISE ? 0 : amount, undefined, DIGITS);
}

export function readable(value: Value, depth = 0): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "number") return amountText(value);
  if (!(value instanceof FsMap || value instanceof FsArray)) return text(value);
  if (value.tag?.name === "Id") return idText(value);
  const quantity = quantityIn(value);
  if (quantity) return quantity.join(" ");
  if (depth > MAX_DEPTH) return "...";
  const inner = (part: Value): string => readable(part, depth + 1);
  if (value instanceof FsArray)
    return value.tag?.name === "Vector" ? vectorText(value.slice()) : `[${listed(value.slice(), inner)}]`;
  if (value.tag?.name === "Query") return queryText(value, inner);
  const fields = value.entries().map(([key, item]) => `${text(key)}: ${inner(item)}`);
  return `${value.tag ? `${value.tag.name} ` : ""}${fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}"}`;
}

/** A heading, and below it a line for each of a map's entries. */
export function outlined(heading: string, value: Value): string {
  const lines = value instanceof FsMap ? value.entries().map(([key, item]) => `${text(key)}: ${readable(item)}`) : [];
  return [heading, ...lines].join("\n    ");
}

function listed(items: readonly Value[], show: (item: Value) => string): string {
  const rest = items.length > MAX_ITEMS ? [`and ${items.length - MAX_ITEMS} more`] : [];
  return [...items.slice(0, MAX_ITEMS).map(show), ...rest].join(", ");
}

function quantityIn(value: Value): [amount: string, unit: string] | undefined {
  if (!(value instanceof FsMap) || value.tag?.name !== "ValueWithUnits") return undefined;
  const [amount, unit] = [value.get("value"), value.get("unit")];
  if (typeof amount !== "number" || !(unit instanceof FsMap)) return undefined;
  const powers = unit.entries().map(([base, power]) => {
    const { symbol = text(base), size = 1 } = SHOWN_UNITS.get(text(base)) ?? {};
    return { written: power === 1 ? symbol : `${symbol}^${text(power)}`, size: size ** Number(power) };
  });
  const converted = powers.reduce((result, { size }) => result / size, amount);
  return [amountText(converted), powers.map(({ written }) => written).join(" ")];
}

function vectorText(items: readonly Value[]): string {
  const quantities = items.map(quantityIn);
  const unit = quantities[0]?.[1];
  return unit !== undefined && quantities.every((quantity) => quantity?.[1] === unit)
    ? `(${quantities.map((quantity) => quantity?.[0]).join(", ")}) ${unit}`
    : `(${items.map((item) => readable(item, MAX_DEPTH)).join(", ")})`;
}

function queryText(query: FsMap, show: (item: Value) => string): string {
  const [selection, parts] = [query.get(SELECTION), query.get("subqueries")];
  if (typeof selection === "string") return `<selection ${selection}>`;
  const type = text(query.get("queryType"));
  if (type === "UNION" && parts instanceof FsArray && parts.size === 1) return show(parts.items[0]);
  const name = type.toLowerCase().replace(/(?:^|_)(.)/g, (_, first: string) => first.toUpperCase());
  const args = query.entries().flatMap(([key, item]) => (key === "queryType" || item === false ? [] : [item]));
  // An id or a query is the first argument of the library's functions.
  const rank = (item: Value): number => Number(!(item instanceof FsArray || item instanceof FsMap));
  return `q${name}(${listed(
    args.sort((a, b) => rank(a) - rank(b)),
    show,
  )})`;
}
