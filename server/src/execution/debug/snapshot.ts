/** Remembers the contents of objects, so that a failed evaluation can be undone. */

/** How many fields and items are remembered, nearest first. Beyond that, a watch would make stepping slow. */
const MAX_SLOTS = 200_000;

/** The result puts back all that `roots` lead to. */
export function snapshot(roots: readonly unknown[]): () => void {
  const objects = new Set<object>();
  const restorers: (() => void)[] = [];
  const visit = (value: unknown): void => {
    if ((typeof value === "object" && value !== null) || typeof value === "function") objects.add(value);
  };
  roots.forEach(visit);
  let room = MAX_SLOTS;
  for (const object of objects) {
    if (room <= 0) break;
    if (sizeOf(object) > room || Object.isFrozen(object)) continue;
    const { values, restore } = remember(object);
    room -= values.length + 1;
    values.forEach(visit);
    restorers.push(restore);
  }
  return () => restorers.forEach((restore) => restore());
}

function sizeOf(object: object): number {
  if (object instanceof Map) return object.size;
  return Array.isArray(object) ? object.length : ArrayBuffer.isView(object) ? object.byteLength : 0;
}

function remember(object: object): { values: unknown[]; restore: () => void } {
  if (ArrayBuffer.isView(object)) {
    const view = new Uint8Array(object.buffer, object.byteOffset, object.byteLength);
    const bytes = view.slice();
    return { values: [], restore: () => view.set(bytes) };
  }
  if (object instanceof Map) {
    const entries = [...(object as Map<unknown, unknown>)];
    return {
      values: entries.flat(),
      restore() {
        object.clear();
        for (const [key, value] of entries) object.set(key, value);
      },
    };
  }
  // Descriptors, because a getter may be the user's code.
  const fields = Object.getOwnPropertyDescriptors(object);
  const own = Object.values<PropertyDescriptor>(fields).filter(({ enumerable }) => enumerable);
  return {
    values: own.map(({ value }) => value as unknown),
    restore() {
      for (const key of Object.keys(object)) if (!Object.hasOwn(fields, key)) Reflect.deleteProperty(object, key);
      Object.defineProperties(object, fields);
    },
  };
}
