import { FsMap } from "./maps.ts";
import { Box, FsArray, Opaque, Tagged, type Value } from "./values.ts";

/** The shortest digits that read back exactly. */
export function numberText(value: number): string {
  const magnitude = Math.abs(value);
  if (magnitude >= 0.001 && magnitude < 1e7) return String(value);
  if (magnitude !== 0 && magnitude !== Infinity) return value.toExponential();
  return `${value < 0 || Object.is(value, -0) ? "-" : ""}${magnitude === 0 ? "0" : "inf"}`;
}

/** What `~` makes of a value. */
export function text(value: Value): string {
  return typeof value === "string" ? value : typeof value === "number" ? numberText(value) : written(value, []);
}

/** `boxes` are those around the value, since a box may hold itself. */
function written(value: Value, boxes: readonly Box[]): string {
  if (typeof value !== "object") return typeof value === "number" ? numberText(value) : String(value);
  if (value instanceof Tagged) return written(value.value, boxes);
  if (value instanceof Opaque) return `<${value.description}>`;
  if (value instanceof Box) return `Box: ${boxes.includes(value) ? "..." : written(value.value, [...boxes, value])}`;
  if (!(value instanceof FsArray || value instanceof FsMap)) return `<function ${value.id}>`;
  const inner = (part: Value): string => (typeof part === "string" ? JSON.stringify(part) : written(part, boxes));
  const body =
    value instanceof FsArray
      ? `[${value
          .slice()
          .map((item) => ` ${inner(item)} `)
          .join()}]`
      : `{${value
          .entries()
          .map(([key, item]) => ` ${inner(key)} : ${inner(item)} `)
          .join()}}`;
  return value.tag ? `${value.tag.name} : ${body}` : body;
}
