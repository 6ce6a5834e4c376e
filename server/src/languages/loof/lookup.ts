/** Finding by name in lists that stay the same, without reading a long one for each use. */
import { getOrCreate } from "../../base/collections.ts";

const indexes = new WeakMap<readonly unknown[], ReadonlyMap<string, unknown>>();

/** The first item that is the name, or has it. */
export function named<Item extends string | { readonly name: string }>(
  items: readonly Item[],
  name: string,
): Item | undefined {
  const index = (): Map<string, Item> =>
    new Map(items.toReversed().map((item) => [typeof item === "string" ? item : item.name, item]));
  return getOrCreate(indexes, items, index).get(name) as Item | undefined;
}
