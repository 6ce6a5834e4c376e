import { FsMap } from "../maps.ts";
import { equals } from "../order.ts";
import { FsArray, share, type Value } from "../values.ts";
import { array, type Builtins, integer, magnitude, map, rangeIn } from "./arguments.ts";

/** V8 ends the whole process when an array outgrows about twice this. */
const MAX_LENGTH = 2 ** 26;

export function length(value: Value): number {
  return integer(value, 0, MAX_LENGTH);
}

export const containers: Builtins = {
  size: (container) => (container instanceof FsMap ? container.size : array(container).size),
  keys: (container) =>
    new FsArray(
      map(container)
        .entries()
        .map(([key]) => key),
    ),
  values: (container) =>
    new FsArray(
      map(container)
        .entries()
        .map(([, value]) => value),
    ),
  reverse: (items) => new FsArray(array(items).slice().reverse()),

  subArray(items, from, to) {
    const whole = array(items);
    return new FsArray(whole.slice(...rangeIn(whole.size, from, to)), whole.tag);
  },

  concatenateArrays(arrays) {
    const all: Value[] = [];
    for (const part of array(arrays).slice()) for (const item of array(part).slice()) all.push(item);
    return new FsArray(all);
  },

  indexOf(items, wanted, from = 0) {
    const { items: all, size } = array(items);
    for (let index = integer(from); index < size; index++) if (equals(all[index], wanted)) return index;
    return -1;
  },

  resize(items, newSize, fill) {
    const [old, size] = [array(items), length(newSize)];
    share(fill);
    if (size === old.size + 1) return old.appended(fill);
    const resized = old.slice(0, Math.min(size, old.size));
    while (resized.length < size) resized.push(fill);
    return new FsArray(resized, old.tag);
  },

  mergeMaps(defaults, overrides) {
    const merged = map(defaults).copy();
    merged.tag = undefined;
    for (const [key, value] of map(overrides).entries()) merged.set(key, value);
    return merged;
  },

  intersectMaps(maps) {
    const all = array(maps).slice().map(map);
    return FsMap.of(
      all
        .at(-1)
        ?.entries()
        .filter(([key]) => all.every((other) => other.get(key) !== undefined)) ?? [],
    );
  },

  // Gives indices. Values that are chained within the tolerance keep their order.
  tolerantSort(values, tolerance) {
    const sorted = array(values)
      .slice()
      .map((value, index) => ({ value: magnitude(value), index }))
      .sort((a, b) => a.value - b.value);
    let group = 0;
    const grouped = sorted.map(({ value, index }, rank) => {
      if (value - (sorted[rank - 1]?.value ?? value) > magnitude(tolerance)) group++;
      return { index, group };
    });
    return new FsArray(grouped.sort((a, b) => a.group - b.group || a.index - b.index).map(({ index }) => index));
  },
};
