/** A Map or a WeakMap. */
interface Table<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

export function getOrCreate<K, V>(map: Table<K, V>, key: K, create: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(typeof key === "string" ? (detached(key) as K) : key, (value = create()));
  return value;
}

/** V8 copies a shorter part of a string, and makes a longer one a view of the whole. */
const SHORTEST_VIEW = 13;

/** A name in a table that outlives an edit must not keep the whole text that it was cut from. */
export function detached(text: string): string {
  return text.length < SHORTEST_VIEW ? text : ` ${text}`.slice(1);
}

/** Computes a value on first use, once, and then lets go of what that needed. */
export function lazy<T>(compute: () => T): () => T {
  let pending: (() => T) | undefined = compute;
  let value: T;
  return () => {
    if (pending) [value, pending] = [pending(), undefined];
    return value;
  };
}

export function sameItems<T>(before: readonly T[], after: readonly T[]): boolean {
  return before.length === after.length && before.every((item, index) => item === after[index]);
}

export function sameJson(before: unknown, after: unknown): boolean {
  return JSON.stringify(before) === JSON.stringify(after);
}

/** A binary search: the first index below `length` that is not ahead of what is sought, or else `length`. */
export function partitionPoint(length: number, isAhead: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isAhead(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The items in order, in lists of this size, but for the last. */
export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}
