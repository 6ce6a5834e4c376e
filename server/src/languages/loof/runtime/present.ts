/** Values as the debugger shows them. */
import type { Contents, DebugValue, DebugVariable } from "../../../api/debugging.ts";
import { previewItems } from "../../../kit/preview.ts";
import { quoted } from "../strings.ts";
import { keyCount, pairsOf } from "./keys.ts";
import { text } from "./text.ts";
import { Bytes, Table, truthy, typeOf, type Value } from "./values.ts";

/** A table with more values than this is no record, and comes in pages. */
const MAX_UNPAGED = 100;

export function present(value: Value): DebugValue {
  return {
    type: typeOf(value),
    isTrue: truthy(value),
    contents: contentsOf(value),
    preview: (room) => preview(value, room),
    printed: () => text(value),
  };
}

/** As a literal would write it. */
function preview(value: Value, room: number): string {
  if (typeof value === "string") return quoted(value.slice(0, room * 2 + 2));
  if (value instanceof Bytes) return `byteArray {${previewItems(value.data, room, String)}}`;
  if (!(value instanceof Table)) return text(value);
  const entry = ([key, held]: [number | string, Value], left: number): string =>
    `${typeof key === "number" ? "" : `${nameOf(key)}: `}${preview(held, left)}`;
  return `{${previewItems(entriesOf(value), room, entry)}}`;
}

function* entriesOf(table: Table): Generator<[number | string, Value]> {
  yield* table.items.entries();
  yield* pairsOf(table);
}

const nameOf = (key: string): string => (/^\d*[A-Za-z_]\w*$/.test(key) ? key : quoted(key));

function partOf(key: number | string, value: Value): DebugVariable {
  const index = `[${typeof key === "number" ? key : quoted(key)}]`;
  return {
    name: typeof key === "number" ? index : nameOf(key),
    value: present(value),
    expression: (container) => container + index,
  };
}

function contentsOf(value: Value): Contents | undefined {
  if (value instanceof Bytes) {
    const slice = (start: number, end: number): DebugVariable[] =>
      Array.from(value.data.subarray(start, end), (byte, index) => partOf(start + index, byte));
    return { count: value.data.length, isPaged: true, slice };
  }
  if (!(value instanceof Table)) return undefined;
  const { items } = value;
  const count = items.length + keyCount(value);
  const keysFrom = (position: number): number => Math.max(position - items.length, 0);
  return {
    count,
    isPaged: count > MAX_UNPAGED,
    slice: (start, end) => [
      ...items.slice(start, end).map((item, index) => partOf(start + index, item)),
      ...(end > items.length ? [...pairsOf(value)].slice(keysFrom(start), keysFrom(end)) : []).map(([key, held]) =>
        partOf(key, held),
      ),
    ],
  };
}
