/** Values as the debugger shows them. */
import type { Contents, DebugValue } from "../../../api/debugging.ts";
import { previewItems } from "../../../kit/preview.ts";
import { text } from "./text.ts";
import { describedBy, type MemberInfo, nameOfType, typeOf } from "./type-info.ts";
import { Dictionary, fromBytes, type Instance, truthy, type Value } from "./values.ts";

export function present(value: Value): DebugValue {
  return {
    type: nameOfType(value),
    isTrue: truthy(value),
    contents: contentsOf(value),
    preview: (room) => preview(value, room),
    printed: () => fromBytes(text(value)),
  };
}

function preview(value: Value, room: number): string {
  if (typeof value === "string") return JSON.stringify(fromBytes(value.slice(0, room * 8 + 8)));
  if (typeof value !== "object" || value === null) return fromBytes(text(value));
  if (Array.isArray(value)) return `[${previewItems(value, room, preview)}]`;
  if (value instanceof Dictionary)
    return `{${previewItems(value.entries, room, ([key, item], left) => `${preview(key, left)}: ${preview(item, left)}`)}}`;
  const fields = previewItems(
    fieldsOf(value),
    room,
    (field, left) => `${field.name}: ${preview(read(value, field), left)}`,
  );
  return `${nameOfType(value)} {${describedBy(value)?.fullName.replace(/^\./, "") ?? fields}}`;
}

function fieldsOf(value: Instance): MemberInfo[] {
  return [...typeOf(value).allMembers().values()].filter(
    ({ kind, isStatic, modifiers }) => kind === "field" && !isStatic && !modifiers.includes("native"),
  );
}

function read(value: Instance, { name }: MemberInfo): Value {
  return value[`$${name}`] ?? null;
}

function contentsOf(value: Value): Contents | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const paged = (count: number, pairs: (start: number, end: number) => (readonly [Value, Value])[]): Contents => ({
    count,
    isPaged: true,
    slice: (start, end) =>
      pairs(start, end).map(([key, item]) => {
        const name = `[${preview(key, 100)}]`;
        const hasLiteral = typeof key !== "object" && typeof key !== "function";
        return { name, value: present(item), expression: hasLiteral ? (container) => container + name : undefined };
      }),
  });
  if (Array.isArray(value))
    return paged(value.length, (start, end) => value.slice(start, end).map((item, index) => [start + index, item]));
  if (value instanceof Dictionary)
    return paged(value.entries.size, (start, end) => [...value.entries].slice(start, end));
  const fields = fieldsOf(value);
  return {
    isPaged: false,
    count: fields.length,
    slice: (start, end) =>
      fields.slice(start, end).map((field) => ({
        name: field.name,
        value: present(read(value, field)),
        expression: (container) => `${container}.${field.name}`,
      })),
  };
}
