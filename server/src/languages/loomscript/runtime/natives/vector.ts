import { checkedLength, resizable } from "../collections.ts";
import { invoke } from "../functions.ts";
import { number } from "../operators.ts";
import { join, parseNumber, text } from "../text.ts";
import { type Callable, truthy, type Value, type Vector } from "../values.ts";
import { world } from "../world.ts";
import { lower } from "./string.ts";
import type { NativeFunction, Natives } from "./table.ts";

const CASE_INSENSITIVE = 1;
const DESCENDING = 2;
const UNIQUE = 4;
const RETURN_INDICES = 8;
const NUMERIC = 16;

function sortKey(value: Value, flags: number): string | number {
  if (flags & NUMERIC)
    return typeof value === "string" ? (parseNumber(value, true) ?? 0) : typeof value === "number" ? value : 0;
  const key = value === null ? "" : text(value);
  return flags & CASE_INSENSITIVE ? lower(key) : key;
}

function sort(self: Vector, how: Value): Value {
  if (typeof how === "function") {
    // Upstream drops the fraction of a comparer's result.
    const round = world.edition === "upstream" ? Math.trunc : Number;
    return self.sort((a, b) => round(number(how(a, b))));
  }
  const flags = number(how ?? 0);
  const direction = flags & DESCENDING ? -1 : 1;
  const sorted = self
    .map((value, index) => ({ value, index, key: sortKey(value, flags) }))
    .sort((a, b) => (a.key === b.key ? 0 : a.key < b.key ? -direction : direction));
  if (flags & UNIQUE && sorted.some(({ key }, index) => key === sorted[index + 1]?.key)) return 0;
  if (flags & RETURN_INDICES) return sorted.map(({ index }) => index);
  sorted.forEach(({ value }, index) => (self[index] = value));
  return self;
}

type Visit = (item: Value, index: number) => Value;

/** A method that calls back with `(item, index, vector)`. `withoutCallback` is its result for a null callback. */
function visiting(use: (self: Vector, visit: Visit) => Value, withoutCallback: Value = null): NativeFunction {
  return (self: Vector, callback: Callable | null, receiver: Value) =>
    callback ? use(self, (item, index) => invoke(callback, receiver, [item, index, self])) : withoutCallback;
}

function insert(self: Vector, index: number, items: Vector): number {
  const tail = resizable(self).splice(index);
  // Not spread into a call, which fails for very many items.
  for (const item of items.concat(tail)) self.push(item);
  return self.length;
}

export const vectorNatives: Natives = {
  "system.Vector": {
    length: (self: Vector) => self.length,
    "length="(self: Vector, length: Value) {
      const before = self.length;
      resizable(self).length = checkedLength(length);
      return self.fill(null, before);
    },
    push: (self: Vector, items: Vector) => insert(self, self.length, items),
    pushSingle(self: Vector, item: Value) {
      resizable(self).push(item);
      return self;
    },
    pop: (self: Vector) => resizable(self).pop(),
    shift: (self: Vector) => resizable(self).shift(),
    unshift: (self: Vector, items: Vector) => insert(self, 0, items),
    splice: (self: Vector, start: number, count: number, items: Vector) =>
      resizable(self).splice(start, count < 0 ? Infinity : count, ...items),
    slice: (self: Vector, start: number, end: number) => self.slice(start, end),
    concat: (self: Vector, items: Vector) => self.concat(...items),
    indexOf: (self: Vector, item: Value, from: number) => self.indexOf(item, from),
    lastIndexOf: (self: Vector, item: Value, from: number) => self.lastIndexOf(item, from < 0 ? Infinity : from),
    // Not `includes`, to which NaN equals itself.
    contains: (self: Vector, item: Value) => self.some((other) => other === item),
    remove(self: Vector, item: Value) {
      const index = resizable(self).indexOf(item);
      if (index >= 0) self.splice(index, 1);
      return null;
    },
    clear: (self: Vector) => void (resizable(self).length = 0),
    reverse: (self: Vector) => self.reverse(),
    shuffle(self: Vector) {
      for (let last = self.length - 1; last > 0; last--) {
        const other = Math.floor(Math.random() * (last + 1));
        [self[last], self[other]] = [self[other] ?? null, self[last] ?? null];
      }
      return self;
    },
    join: (self: Vector, separator: Value) => join(self, text(separator)),
    toString: (self: Vector) => join(self, ","),
    setFixed: (self: Vector) => void (self.fixed = true),
    sort,
    forEach: visiting((self, visit) => {
      self.forEach(visit);
      return null;
    }),
    // `filter` closes the holes that a callback leaves by shortening the Vector.
    map: visiting((self, visit) => self.map(visit).filter(() => true)),
    filter: visiting((self, visit) => self.filter((item, index) => truthy(visit(item, index)))),
    every: visiting((self, visit) => self.every((item, index) => truthy(visit(item, index))), false),
    some: visiting((self, visit) => self.some((item, index) => truthy(visit(item, index))), false),
  },
};
