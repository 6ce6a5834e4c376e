/** Equality, and the order of a map's keys. */
import { FsMap } from "./maps.ts";
import { Box, FsArray, Lambda, rankOf, Tagged, tagOf, unwrapped, type Value } from "./values.ts";

export function equals(a: Value, b: Value): boolean {
  return a === b || (typeof a === "object" && typeof b === "object" && sameStructure(a, b));
}

function sameStructure(a: Value, b: Value): boolean {
  if (a instanceof FsMap) {
    if (!(b instanceof FsMap) || a.tag !== b.tag || a.size !== b.size) return false;
    return a.values.every((value, slot) => value === undefined || equals(value, b.get(a.layout.keys[slot])));
  }
  if (a instanceof FsArray)
    return b instanceof FsArray && a.tag === b.tag && a.size === b.size && sameItems(a.items, b.items, a.size);
  if (a instanceof Tagged) return b instanceof Tagged && a.tag === b.tag && equals(a.value, b.value);
  return (
    a instanceof Lambda && b instanceof Lambda && a.id === b.id && sameItems(a.captured, b.captured, a.captured.length)
  );
}

function sameItems(a: readonly Value[], b: readonly Value[], size: number): boolean {
  for (let index = 0; index < size; index++) if (!equals(a[index], b[index])) return false;
  return true;
}

/** What values of one type are compared by. */
function partsOf(value: FsArray | FsMap | Box | Lambda): Value[] {
  if (value instanceof FsArray) return value.items.slice(0, value.size);
  if (value instanceof FsMap) return value.entries().flat();
  return value instanceof Box ? [value.id] : [value.id, ...value.captured];
}

export function compare(left: Value, right: Value): number {
  const byType = (tagOf(left)?.order ?? 0) - (tagOf(right)?.order ?? 0) || rankOf(left) - rankOf(right);
  const [a, b] = [unwrapped(left), unwrapped(right)];
  if (byType !== 0 || a === b) return byType;
  if (left instanceof Tagged && right instanceof Tagged && left.ordinal !== right.ordinal)
    return left.ordinal - right.ordinal;
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  if (typeof a !== "object" || typeof b !== "object") return Number(a) - Number(b);
  const [first, second] = [partsOf(a), partsOf(b)];
  let order = first.length - second.length;
  for (let index = 0; order === 0 && index < first.length; index++) order = compare(first[index], second[index]);
  return order;
}

/** By code point, where JavaScript's `<` goes by UTF-16 unit. */
function compareText(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

/** The same text for equal values, and only for them. */
export function fingerprint(value: Value): string {
  if (typeof value !== "object") return typeof value === "string" ? `${value.length}"${value}` : String(value);
  const parts = value instanceof Tagged ? [value.value] : partsOf(value);
  return `${tagOf(value)?.order ?? 0}:${rankOf(value)}(${parts.map(fingerprint).join()})`;
}
