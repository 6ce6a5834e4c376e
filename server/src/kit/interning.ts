import { detached } from "../base/collections.ts";

/** The editor adds each half-typed word, so the table starts afresh now and then. */
const MAX_INTERNED = 100_000;

const table = new Map<string, string>();

/** One string for all occurrences of a name. Maps then find it by its address, and the AST is smaller. */
export function interned(text: string): string {
  const known = table.get(text);
  if (known !== undefined) return known;
  if (table.size === MAX_INTERNED) table.clear();
  const copy = detached(text);
  table.set(copy, copy);
  return copy;
}
