/** Indexes of lists that never change, which are made when first asked for and last as long as their list. */
import { getOrCreate } from "../base/collections.ts";

/** A shorter list is just searched. */
export const LONG_LIST = 64;

/** Gives a function that finds the items of a list by a key, in their order. */
export function lookupBy<T, Key>(
  keyOf: (item: T) => Key,
): <Item extends T>(items: readonly Item[], key: Key) => readonly Item[] {
  const indexes = new WeakMap<readonly T[], Map<Key, T[]>>();
  return <Item extends T>(items: readonly Item[], key: Key) => {
    if (items.length < LONG_LIST) return items.filter((item) => keyOf(item) === key);
    const index = getOrCreate(indexes, items, () => {
      const found = new Map<Key, T[]>();
      for (const item of items) getOrCreate(found, keyOf(item), () => []).push(item);
      return found;
    });
    return (index.get(key) ?? []) as Item[];
  };
}
