/** Reading, writing and walking arrays, maps and boxes. */
import { FsMap, layoutOf, record } from "./maps.ts";
import { text } from "./text.ts";
import { Box, fail, FsArray, share, type Tag, Tagged, typeName, unwrapped, type Value } from "./values.ts";

function indexIn(array: FsArray, key: Value): number {
  if (typeof key === "number" && key >>> 0 === key && key < array.size) return key;
  if (key instanceof Tagged && typeof key.value === "number") return indexIn(array, key.value);
  if (typeof key !== "number") return fail(`An array's index must be a number, but is ${typeName(key)}.`);
  return fail(`An array of size ${array.size} has no index ${text(key)}.`);
}

function notAContainer(value: Value, key: Value): never {
  return fail(`Cannot access ${typeof key === "string" ? `'${key}'` : `[${text(key)}]`} of ${typeName(value)}.`);
}

export function member(container: Value, name: string): Value {
  if (!(container instanceof FsMap)) return notAContainer(container, name);
  const slot = container.layout.simple.get(name);
  return slot === undefined ? undefined : container.values[slot];
}

export function item(container: Value, key: Value): Value {
  if (container instanceof FsArray) return container.items[indexIn(container, key)];
  return container instanceof FsMap ? container.get(key) : notAContainer(container, key);
}

export function boxOf(value: Value): Box {
  const box = unwrapped(value);
  return box instanceof Box ? box : fail(`'[]' needs a box, but gets ${typeName(value)}.`);
}

/** The value, or a copy of it if others hold it too. */
export function writable(value: Value): Value {
  return (value instanceof FsArray || value instanceof FsMap) && value.holders > 0 ? value.copy() : value;
}

/** The container is writable. */
export function setItem(container: Value, key: Value, value: Value): void {
  if (container instanceof FsArray) container.items[indexIn(container, key)] = value;
  else if (container instanceof FsMap) container.set(key, value);
  else notAContainer(container, key);
}

/** A part of a writable container, made writable itself. */
export function writableItem(container: Value, key: Value): Value {
  const part = item(container, key);
  const own = writable(part);
  if (own !== part) setItem(container, key, own);
  return own;
}

/** `append`, for an array that the result replaces. */
export function grown(array: Value, value: Value): Value {
  if (!(array instanceof FsArray)) return fail(`Only an array can be appended to, but this is ${typeName(array)}.`);
  if (array.holders > 0) return array.appended(value);
  array.items[array.size++] = value;
  return array;
}

/** `as`. The caller owns the value. */
export function retagged(value: Value, tag: Tag | undefined): Value {
  if (tag?.members) {
    const name = unwrapped(value);
    if (typeof name !== "string") return fail(`'as ${tag.name}' needs a string, but gets ${typeName(value)}.`);
    return tag.members.get(name) ?? fail(`${tag.name} has no member '${name}'.`);
  }
  const bare = unwrapped(value);
  if (!(bare instanceof FsArray || bare instanceof FsMap)) return tag ? new Tagged(tag, bare) : bare;
  if (bare.holders > 0) return bare.tag === tag ? bare : bare.alias(tag);
  bare.tag = tag;
  return bare;
}

const ENTRY = layoutOf(["key", "value"]);

/** A `for` loop's place in a container that is pinned for as long. */
export class Walk {
  key: Value;
  value: Value;
  #index = 0;
  readonly #order: readonly number[];

  constructor(readonly container: Value) {
    if (!(container instanceof FsArray || container instanceof FsMap))
      fail(`'for' needs an array or a map, but gets ${typeName(container)}.`);
    container.holders++;
    this.#order = container instanceof FsMap ? container.layout.order() : [];
  }

  next(): boolean {
    const { container } = this;
    if (container instanceof FsArray) {
      if (this.#index >= container.size) return false;
      this.key = this.#index;
      this.value = share(container.items[this.#index++]);
      return true;
    }
    const { layout, values } = container as FsMap;
    for (let slot; (slot = this.#order[this.#index++]) !== undefined;) {
      this.key = layout.keys[slot];
      if ((this.value = share(values[slot])) !== undefined) return true;
    }
    return false;
  }

  /** What a loop with one variable gets. */
  entry(): Value {
    return this.container instanceof FsArray ? this.value : record(ENTRY, [this.key, this.value]);
  }
}
