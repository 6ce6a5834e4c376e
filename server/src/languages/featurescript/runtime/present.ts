/** Values as the debugger shows them. Looking at a container does not make it shared. */
import type { Contents, DebugValue, DebugVariable } from "../../../api/debugging.ts";
import { previewItems } from "../../../kit/preview.ts";
import { RESERVED } from "../words.ts";
import { HANDED_OVER } from "./debugging.ts";
import { FsMap } from "./maps.ts";
import { text } from "./text.ts";
import { Box, FsArray, Opaque, Tagged, tagOf, typeName, unwrapped, type Value } from "./values.ts";

/** A map with more keys than this is no record, and comes in pages. */
const MAX_UNPAGED = 100;
const KEY_ROOM = 100;

export function presenter(print: (value: Value) => string): (value: Value) => DebugValue {
  const present = (value: Value): DebugValue => ({
    type: typeName(value),
    isTrue: unwrapped(value) === true,
    contents: contentsOf(unwrapped(value), present),
    preview: (room) => preview(value, room),
    printed: () => print(value),
  });
  return present;
}

function preview(value: Value, room: number): string {
  if (value === HANDED_OVER) return "<handed over>";
  const tag = tagOf(value);
  if (tag?.members) return `${tag.name}.${text(value)}`;
  return quantity(value) ?? previewUntagged(unwrapped(value), room) + (tag ? ` as ${tag.name}` : "");
}

function previewUntagged(value: Exclude<Value, Tagged>, room: number): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, room * 2 + 2));
  if (value instanceof Opaque) return text(value);
  if (value instanceof Box) return `new box(${previewItems([value.value], room, preview)})`;
  if (value instanceof FsArray)
    return `[${previewItems(value.items.slice(0, Math.min(value.size, room + 1)), room, preview)}]`;
  if (!(value instanceof FsMap)) return text(value);
  const entry = ([key, item]: [Value, Value], left: number): string =>
    `${preview(key, Math.max(left, typeof key === "string" ? KEY_ROOM : 0))} : ${preview(item, left)}`;
  return value.size === 0 ? "{}" : `{ ${previewItems(entriesOf(value), room, entry)} }`;
}

/** As `println` writes a value with units. */
function quantity(value: Value): string | undefined {
  if (!(value instanceof FsMap) || value.tag?.name !== "ValueWithUnits" || value.size !== 2) return undefined;
  const [amount, unit] = [value.get("value"), value.get("unit")];
  if (typeof amount !== "number" || !(unit instanceof FsMap)) return undefined;
  const powers = [...entriesOf(unit)].map(([base, power]) => ` ${text(base)}${power === 1 ? "" : `^${text(power)}`}`);
  return text(amount) + powers.join("");
}

function* entriesOf({ layout, values }: FsMap): Generator<[Value, Value]> {
  for (const slot of layout.order()) if (values[slot] !== undefined) yield [layout.keys[slot], values[slot]];
}

function contentsOf(value: Value, present: (value: Value) => DebugValue): Contents | undefined {
  const part = (key: Value, item: Value): DebugVariable => ({ ...accessorOf(key), value: present(item) });
  if (value instanceof FsArray)
    return {
      count: value.size,
      isPaged: true,
      slice: (start, end) => value.items.slice(start, end).map((item, index) => part(start + index, item)),
    };
  if (value instanceof FsMap)
    return {
      count: value.size,
      isPaged: value.size > MAX_UNPAGED,
      slice: (start, end) => [...entriesOf(value)].slice(start, end).map(([key, item]) => part(key, item)),
    };
  if (!(value instanceof Box) || value instanceof Opaque) return undefined;
  // Made only when asked for, since a box may hold itself.
  const content = (): DebugVariable => ({ name: "[]", value: present(value.value), expression: (box) => `${box}[]` });
  return { count: 1, isPaged: false, slice: (start, end) => [content()].slice(start, end) };
}

function accessorOf(key: Value): Omit<DebugVariable, "value"> {
  if (typeof key === "string" && /^[A-Za-z_]\w*$/.test(key) && !RESERVED.has(key))
    return { name: key, expression: (container) => `${container}.${key}` };
  const name = `[${typeof key === "string" ? JSON.stringify(key) : preview(key, KEY_ROOM)}]`;
  const hasLiteral = typeof key !== "object" || (key instanceof Tagged && key.ordinal >= 0);
  return { name, expression: hasLiteral ? (container) => container + name : undefined };
}
