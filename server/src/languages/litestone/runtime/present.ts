/** Values as the debugger shows them. */
import { type Contents, type DebugValue, listed } from "../../../api/debugging.ts";
import { previewItems } from "../../../kit/preview.ts";
import { CHANNELS } from "../words.ts";
import { propertyNames } from "./classes.ts";
import { text } from "./text.ts";
import { Color, Instance, typeName, type Value } from "./values.ts";

/** An element that is gone, or a game variable that is not set, is undefined. */
export type Presenter = (value: Value | undefined) => DebugValue;

export function presenter(isTrue: (value: Value) => boolean): Presenter {
  const present: Presenter = (value = null) => ({
    type: typeName(value),
    isTrue: isTrue(value),
    get contents() {
      return contentsOf(value, present);
    },
    preview: (room) => preview(value, room),
    printed: () => text(value),
  });
  return present;
}

function preview(value: Value, room: number): string {
  if (typeof value === "string")
    return `"${value
      .slice(0, room * 2 + 2)
      .replaceAll('"', '\\"')
      .replaceAll("\n", "\\n")}"`;
  if (Array.isArray(value)) return `[${previewItems(value, room, preview)}]`;
  if (!(value instanceof Instance)) return text(value);
  const show = (name: string, left: number): string => `${name}: ${preview(value[`p$${name}`] ?? null, left)}`;
  return `${value.info.name} {${previewItems(propertyNames(value), room, show)}}`;
}

function contentsOf(value: Value, present: Presenter): Contents | undefined {
  if (value instanceof Color)
    return listed(CHANNELS.map((channel, index) => ({ name: `__${channel}`, value: present(value.channels[index]) })));
  if (value instanceof Instance) {
    return listed(
      propertyNames(value).map((name) => ({
        name,
        value: present(value[`p$${name}`]),
        expression: (container) => `${container}.${name}`,
      })),
    );
  }
  if (!Array.isArray(value)) return undefined;
  return {
    count: value.length,
    isPaged: true,
    slice: (start, end) =>
      value.slice(start, end).map((item, index) => {
        const name = `[${start + index}]`;
        return { name, value: present(item), expression: (container) => container + name };
      }),
  };
}
