import { checkedLength } from "../collections.ts";
import { text } from "../text.ts";
import { makeNative, nameOfType, type Native, typeOf } from "../type-info.ts";
import { fieldHolder } from "../members.ts";
import { Dictionary, fail, truthy, type Value } from "../values.ts";
import { type Json, parseJson, serializeJson } from "./json-tree.ts";
import type { NativeFunction, Natives } from "./table.ts";

type Node = Native<{ value: Json; error: string }>;
type Key = string | number;

/** The values of the enum JSONType. */
const enum JsonType {
  Object,
  Array,
  String,
  Integer,
  Real,
  True,
  False,
  Null,
}

function jsonType(value: Json): JsonType {
  if (value === null) return JsonType.Null;
  if (typeof value === "boolean") return value ? JsonType.True : JsonType.False;
  if (typeof value === "object") return Array.isArray(value) ? JsonType.Array : JsonType.Object;
  return typeof value === "string" ? JsonType.String : typeof value === "bigint" ? JsonType.Integer : JsonType.Real;
}

function wrap(value: Json): Node {
  return makeNative("system.JSON", { value, error: "" });
}

function child({ state: { value } }: Node, key: Key): Json {
  if (typeof key === "number") return Array.isArray(value) ? (value[key] ?? null) : null;
  return value instanceof Map ? (value.get(key) ?? null) : null;
}

/** A node that holds nothing becomes an object or an array with its first item; a gap fills with null. */
function setChild({ state }: Node, key: Key, item: Json): undefined {
  const container = (state.value ??= typeof key === "number" ? [] : new Map<string, Json>());
  if (typeof key === "number" && Array.isArray(container)) {
    const index = checkedLength(key);
    while (container.length < index) container.push(null);
    container[index] = item;
  } else if (typeof key === "string" && container instanceof Map) {
    container.set(key, item);
  } else {
    fail(typeof key === "number" ? "This JSON is not an array." : "This JSON is not an object.");
  }
}

function toValue(value: Json): Value {
  if (typeof value === "bigint") return Number(value);
  return typeof value === "object" && value !== null ? wrap(value) : value;
}

function fromValue(value: Value, ancestors: readonly Value[] = []): Json {
  if (value === null || typeof value === "string" || typeof value === "number" || typeof value === "boolean")
    return value;
  if (ancestors.includes(value)) fail("Cannot put a value that contains itself into JSON.");
  const inner = (item: Value): Json => fromValue(item, [...ancestors, value]);
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof Dictionary) return new Map([...value.entries].map(([key, item]) => [text(key), inner(item)]));
  return typeOf(value).fullName === "system.JSON"
    ? (value as Node).state.value
    : fail(`Cannot put ${nameOfType(value)} into JSON.`);
}

function stringify(value: Value, ancestors: readonly Value[] = []): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value === null || typeof value === "number" || typeof value === "boolean") return text(value);
  if (ancestors.includes(value)) return "null";
  const inner = (item: Value): string => stringify(item, [...ancestors, value]);
  if (Array.isArray(value)) return `[ ${value.map(inner).join(", ")} ]`;
  if (typeOf(value).fullName === "system.JSON") return serializeJson((value as Node).state.value);
  const fields = [...typeOf(value).allMembers().values()].filter(({ kind }) => kind === "field");
  const pairs =
    value instanceof Dictionary
      ? [...value.entries]
      : fields.map((field) => [field.name, fieldHolder(field, value)[field.key]]);
  return `{ ${pairs.map(([key = null, item = null]) => `${JSON.stringify(text(key))}: ${inner(item)}`).join(", ")} }`;
}

const asNumber = (value: Json): number => (typeof value === "number" || typeof value === "bigint" ? Number(value) : 0);

/** Each kind of item has the same four members: `getX(key)`, `getArrayX(index)`, `setX` and `setArrayX`. */
const ITEM_KINDS: Readonly<Record<string, readonly [read: (item: Json) => Value, write: (value: Value) => Json]>> = {
  String: [(item) => (typeof item === "string" ? item : ""), (value) => (value === null ? null : text(value))],
  Number: [asNumber, Number],
  Float: [asNumber, Number],
  Integer: [
    (item) => Math.trunc(asNumber(item)),
    (value) => BigInt(Number.isFinite(value) ? Math.trunc(Number(value)) : 0),
  ],
  Boolean: [(item) => item === true, truthy],
  Object: [(item) => (item instanceof Map ? wrap(item) : null), fromValue],
  Array: [(item) => (Array.isArray(item) ? wrap(item) : null), fromValue],
  Value: [toValue, fromValue],
};

const itemMembers = Object.entries(ITEM_KINDS).flatMap(([kind, [read, write]]) => {
  const get: NativeFunction = (self: Node, key: Key) => read(child(self, key));
  const set: NativeFunction = (self: Node, key: Key, value: Value) => setChild(self, key, write(value));
  return Object.entries({
    [`get${kind}`]: get,
    [`getArray${kind}`]: get,
    [`set${kind}`]: set,
    [`setArray${kind}`]: set,
  });
});

function keysOf({ state: { value } }: Node): string[] {
  return value instanceof Map ? [...value.keys()] : [];
}

function reset({ state }: Node, value: Json): boolean {
  state.value = value;
  state.error = "";
  return true;
}

export const jsonNatives: Natives = {
  "system.JSON": {
    ...Object.fromEntries(itemMembers),
    new: (self: Node) => void (self.state = { value: null, error: "" }),
    stringify: (value: Value) => stringify(value),
    initObject: (self: Node) => reset(self, new Map()),
    initArray: (self: Node) => reset(self, []),
    loadString(self: Node, source: Value) {
      const parsed = parseJson(text(source));
      if ("value" in parsed) return reset(self, parsed.value);
      self.state = { value: null, error: parsed.error };
      return false;
    },
    serialize: ({ state }: Node) => serializeJson(state.value),
    getError: ({ state }: Node) => state.error,
    getJSONType: ({ state }: Node) => jsonType(state.value),
    getObjectJSONType: (self: Node, key: Key) => jsonType(child(self, key)),
    getArrayJSONType: (self: Node, key: Key) => jsonType(child(self, key)),
    getLongLongAsString(self: Node, key: Key) {
      const item = child(self, key);
      return typeof item === "bigint" ? String(item) : "";
    },
    getArrayCount: ({ state }: Node) => (Array.isArray(state.value) ? state.value.length : -1),
    getObjectFirstKey: (self: Node) => keysOf(self)[0] ?? "",
    getObjectNextKey(self: Node, key: string) {
      const keys = keysOf(self);
      return keys.includes(key) ? (keys[keys.indexOf(key) + 1] ?? "") : "";
    },
  },
};
