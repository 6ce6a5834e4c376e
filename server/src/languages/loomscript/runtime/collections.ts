/** Making, indexing and looping over Vectors and Dictionaries. */
import { getMember, setMember } from "./members.ts";
import { number } from "./operators.ts";
import { text } from "./text.ts";
import { nameOfType } from "./type-info.ts";
import { Dictionary, fail, type Value, type Vector } from "./values.ts";
import { world } from "./world.ts";

/** Below the size at which V8 ends the process instead of throwing. */
const MAX_LENGTH = 100_000_000;

export function checkedLength(length: Value): number {
  const count = Math.trunc(number(length));
  return count >= 0 && count <= MAX_LENGTH
    ? count
    : fail(`A Vector's length must be from 0 to ${MAX_LENGTH}, not ${text(length)}.`);
}

export function vector(length: Value): Vector {
  return new Array<Value>(checkedLength(length)).fill(null);
}

export function resizable(target: Vector): Vector {
  return target.fixed ? fail("The Vector is fixed, so its length cannot change.") : target;
}

export function pushOne(target: Vector, value: Value): Value {
  const length = resizable(target).push(value);
  return world.edition === "upstream" ? target : length;
}

/** `items` are keys and values in turn. */
export function dictionary(items: readonly Value[] = []): Dictionary {
  const made = new Dictionary();
  for (let index = 0; index < items.length; index += 2) made.set(items[index] ?? null, items[index + 1] ?? null);
  return made;
}

function positionIn({ length }: Vector, index: Value): number {
  if (typeof index !== "number") fail(`A Vector's index must be a Number, but it is ${nameOfType(index)}.`);
  return index >= 0 && index < length
    ? index | 0
    : fail(`Index ${text(index)} is outside the Vector, whose length is ${length}.`);
}

/** An instance may be indexed by the name of a member. */
function memberName(container: Value, key: Value): string {
  const isInstance = typeof container === "object" && container !== null;
  return isInstance && typeof key === "string" ? key : fail(`Cannot index ${nameOfType(container)}.`);
}

export function getItem(container: Value, key: Value): Value {
  if (Array.isArray(container)) return container[positionIn(container, key)] ?? null;
  return container instanceof Dictionary ? container.get(key) : getMember(container, memberName(container, key));
}

export function setItem(container: Value, key: Value, value: Value): Value {
  if (Array.isArray(container)) return (container[positionIn(container, key)] = value);
  return container instanceof Dictionary
    ? container.set(key, value)
    : setMember(container, memberName(container, key), value);
}

export function loopable(collection: Value): Vector {
  return Array.isArray(collection) ? collection : fail(`Cannot loop over ${nameOfType(collection)}.`);
}

export function keysOf(collection: Value): Iterable<Value> {
  return (collection instanceof Dictionary ? collection.entries : loopable(collection)).keys();
}

export function valuesOf(collection: Value): Iterable<Value> {
  return (collection instanceof Dictionary ? collection.entries : loopable(collection)).values();
}
