/**
 * A table's hash part. Tables that got the same literal keys in the same order share a layout and keep only their
 * values, so a place in the code can remember where its key is. One that loses a key, or gets a computed one, changes
 * to a map of its own.
 */
import { isLocked } from "./locks.ts";
import { type Layout, NO_KEYS, Table, type Value } from "./values.ts";

const MAX_SHARED_KEYS = 32;

/** A place in the code that names a key, with what it found in the last table. */
export interface KeySite {
  readonly key: string;
  layout: Layout | undefined;
  /** -1 if the key is not there to be read. */
  slot: number;
  /** The layout after a write. */
  next: Layout;
}

export function keySite(key: string): KeySite {
  return { key, layout: undefined, slot: -1, next: NO_KEYS };
}

function extended(layout: Layout, key: string): Layout {
  let next = layout.next.get(key);
  if (!next) {
    const slots = new Map([...layout.slots, [key, layout.slots.size]]);
    layout.next.set(key, (next = Object.freeze({ slots, next: new Map(), own: undefined })));
  }
  return next;
}

/** The keys are all different. */
export function layoutOf(keys: readonly string[]): Layout {
  return keys.reduce(extended, NO_KEYS);
}

export function keyCount({ layout }: Table): number {
  return (layout.own?.values ?? layout.slots).size;
}

export function pairsOf({ layout, slots }: Table): Iterable<[string, Value]> {
  return layout.own?.values ?? Array.from(layout.slots, ([key, slot]): [string, Value] => [key, slots[slot] ?? null]);
}

export function getKey({ layout, slots }: Table, key: string): Value {
  if (layout.own) return layout.own.values.get(key) ?? null;
  const slot = layout.slots.get(key);
  return slot === undefined ? null : (slots[slot] ?? null);
}

export function setKey(target: Table, key: string, value: Value): void {
  if (!target.layout.own) {
    const slot = target.layout.slots.get(key);
    if (slot !== undefined && value !== null) return void (target.slots[slot] = value);
    if (slot === undefined && value === null) return;
    target.layout = {
      slots: NO_KEYS.slots,
      next: NO_KEYS.next,
      own: { values: new Map(pairsOf(target)), nameList: undefined, valueList: undefined },
    };
    target.slots = [];
  }
  const { own } = target.layout;
  if (!own) return;
  const { size } = own.values;
  if (value === null) own.values.delete(key);
  else own.values.set(key, value);
  if (own.values.size !== size) own.nameList = undefined;
  own.valueList = undefined;
}

/** Makes the site remember the table's layout, if that is a shared one. */
export function findKey(target: Table, site: KeySite): Value {
  if (target.layout.own) return getKey(target, site.key);
  site.layout = target.layout;
  site.slot = target.layout.slots.get(site.key) ?? -1;
  return site.slot < 0 ? null : (target.slots[site.slot] ?? null);
}

/** Gives false if the write is not a plain one into a shared layout, and so is not done. */
export function writeKey(target: Table, site: KeySite, value: Value): boolean {
  const { layout } = target;
  if (value === null || isLocked(target)) return false;
  if (layout !== site.layout) {
    const slot = layout.slots.get(site.key);
    if (layout.own || (slot === undefined && layout.slots.size >= MAX_SHARED_KEYS)) return false;
    site.layout = layout;
    site.slot = slot ?? layout.slots.size;
    site.next = slot === undefined ? extended(layout, site.key) : layout;
  }
  if (layout === NO_KEYS) target.slots = [value, null, null, null];
  else target.slots[site.slot] = value;
  target.layout = site.next;
  target.isFlat = false;
  return true;
}

/** A null value makes no key. */
export function record(items: Value[], layout: Layout, values: Value[]): Table {
  const made = new Table(items);
  if (values.includes(null)) {
    for (const [key, slot] of layout.slots) writeKey(made, keySite(key), values[slot] ?? null);
  } else {
    made.layout = layout;
    made.slots = values;
  }
  return made;
}

/** The same for keys that are many, or not all different. */
export function map(items: Value[], keys: readonly string[], values: readonly Value[]): Table {
  const made = new Table(items);
  for (const [index, key] of keys.entries()) setKey(made, key, values[index] ?? null);
  return made;
}

/** Copies the keys of one table to another that has none. */
export function copyKeys(from: Table, to: Table, copy: (value: Value) => Value): void {
  if (from.layout.own) for (const [key, value] of from.layout.own.values) setKey(to, key, copy(value));
  else if (from.layout !== NO_KEYS) [to.layout, to.slots] = [from.layout, from.slots.map(copy)];
}

export function recordOf(fields: Readonly<Record<string, Value>>): Table {
  return record([], layoutOf(Object.keys(fields)), Object.values(fields));
}

/** Nobody may change what these two give. A `forEach` asks for them on every pass. */
export function keyNames({ layout }: Table): Table {
  const { own } = layout;
  return own ? (own.nameList ??= new Table([...own.values.keys()])) : new Table([...layout.slots.keys()]);
}

export function keyValues({ layout, slots }: Table): Table {
  const { own } = layout;
  return own ? (own.valueList ??= new Table([...own.values.values()])) : new Table(slots.slice(0, layout.slots.size));
}
