/** Values as the debugger shows them. */
import type { Contents, DebugValue, DebugVariable } from "../../../api/debugging.ts";
import { previewItems } from "../../../kit/preview.ts";
import { isName } from "../words.ts";

/** A Lua value, by a number that holds until the program goes on. */
export interface Held {
  readonly id: number;
  /** Lua's type, or `class`, or `values` for several. */
  readonly kind: string;
  readonly isTrue: boolean;
  /** For a class or an instance, the class's name. A string and a plain table have none. */
  readonly text?: string;
  /** Whether `text` is a literal for the very value. */
  readonly isExact?: boolean;
}

/** A Lua list. An empty one arrives as an object. */
export type List<T> = Readonly<Record<number, T>>;

export type Answer<T> = { readonly value?: T } | { readonly error: string };

/** library/debugger/values.lua. */
export interface Values {
  /** `length` of the `count` items have the keys 1, 2 and so on. */
  size(id: number): { length: number; count: number; metatable?: Held };
  items(id: number, start: number, end: number): List<{ key: Held; value: Held }>;
  quoted(id: number, room: number): string;
  printed(id: number): Answer<string>;
}

const KEY_ROOM = 100;
/** How many items a preview fetches at a time. */
const BATCH = 8;
const MAX_UNPAGED = 100;

export function present(lua: Values, held: Held): DebugValue {
  return {
    type: (held.kind === "table" && held.text) || held.kind,
    isTrue: held.isTrue,
    get contents() {
      return contentsOf(lua, held);
    },
    preview: (room) => preview(lua, held, room),
    printed() {
      const answer = lua.printed(held.id);
      if ("error" in answer) throw new Error(answer.error);
      return answer.value ?? "";
    },
  };
}

function preview(lua: Values, { id, kind, text }: Held, room: number): string {
  if (kind === "string") return lua.quoted(id, room);
  if (kind === "class") return `class ${text}`.trimEnd();
  if (kind !== "table" && kind !== "values") return text ?? kind;
  const { length, count } = lua.size(id);
  function* items(): Generator<{ key?: Held; value: Held }> {
    for (let start = 0; start < count; start += BATCH) {
      const batch = Object.values(lua.items(id, start, Math.min(start + BATCH, count)));
      yield* batch.map((item, index) => (start + index < length ? { value: item.value } : item));
    }
  }
  const inside = previewItems(
    items(),
    room,
    ({ key, value }, left) => (key ? `${keyText(lua, key, left)}: ` : "") + preview(lua, value, left),
  );
  return kind === "values" ? inside : `${text ? `${text} ` : ""}{${inside}}`;
}

function keyText(lua: Values, key: Held, room: number): string {
  const text = preview(lua, key, key.kind === "string" ? Math.max(room, KEY_ROOM) : room);
  return key.kind === "string" && isName(text.slice(1, -1)) ? text.slice(1, -1) : `[${text}]`;
}

/** A table's own items, without its metatable. */
export function fieldsOf(lua: Values, { id, kind }: Held): Contents {
  const { length, count } = lua.size(id);
  const variable = ({ key, value }: { key: Held; value: Held }): DebugVariable => {
    const name = keyText(lua, key, KEY_ROOM);
    const hasLiteral = key.kind === "string" ? name.length < KEY_ROOM * 8 : key.isExact && kind !== "values";
    const access = name.startsWith("[") ? name : `.${name}`;
    return { name, value: present(lua, value), expression: hasLiteral ? (container) => container + access : undefined };
  };
  return {
    count,
    isPaged: length > 0 || count > MAX_UNPAGED,
    slice: (start, end) => Object.values(lua.items(id, start, end)).map(variable),
  };
}

function contentsOf(lua: Values, held: Held): Contents | undefined {
  if (!["table", "class", "values"].includes(held.kind)) return undefined;
  const fields = fieldsOf(lua, held);
  const { metatable } = lua.size(held.id);
  if (!metatable) return fields;
  const last: DebugVariable = {
    name: "(metatable)",
    value: present(lua, metatable),
    expression: (container) => `getmetatable(${container})`,
  };
  return {
    ...fields,
    count: fields.count + 1,
    slice: (start, end) => [
      ...fields.slice(start, Math.min(end, fields.count)),
      ...(start <= fields.count && end > fields.count ? [last] : []),
    ],
  };
}
