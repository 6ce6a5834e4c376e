/** Indexing, and the assignments that change a table in place. */
import { BYTES, inWords, TABLE } from "../vocabulary/kinds.ts";
import { copyKeys, getKey, pairsOf, setKey } from "./keys.ts";
import { isLocked } from "./locks.ts";
import { text } from "./text.ts";
import { asInt, asTable, Bytes, fail, isInt, kindOf, mismatch, NO_KEYS, Table, type Value } from "./values.ts";
import { world } from "./world.ts";

/** Above this, V8 would end the process where it should raise an error. */
const MAX_ITEMS = 2 ** 26;

export function table(items: Value[]): Table {
  return new Table(items);
}

export function get(target: Value, index: Value): Value {
  if (target instanceof Table) {
    if (typeof index === "string") return getKey(target, index);
    const item = typeof index === "number" ? target.items[index] : undefined;
    if (item !== undefined) return item;
  } else if (target instanceof Bytes && typeof index === "number") {
    const byte = target.data[index];
    if (byte !== undefined) return byte;
  }
  positionIn(target, index);
  return null;
}

/** The index as a number, if the target has room for it. A table has room for one past its end. */
function positionIn(target: Value, index: Value): number {
  const { edition } = world;
  if (!(target instanceof Table || target instanceof Bytes)) {
    return fail(
      `This is ${inWords(kindOf(target), edition)}, which cannot be indexed.`,
      "InvalidTypeIndexed",
      "IndexError",
    );
  }
  if (!isInt(index)) {
    const wanted = `${world.isUpstream ? "an int" : "a whole number"}${target instanceof Table ? " or a string" : ""}`;
    const found = typeof index === "number" ? text(index) : inWords(kindOf(index), edition);
    return fail(`An index must be ${wanted}, not ${found}.`, "InvalidIndexType", "IndexError");
  }
  const length = target instanceof Table ? target.items.length : target.data.length;
  if (index >= 0 && index < length + (target instanceof Table ? 1 : 0)) return Number(index);
  const message = `The index ${index} is out of range: the length is ${length}.`;
  return fail(message, "IndexOutOfBounds", index < 0 ? "NegativeIndex" : "TooLargeIndex", "IndexError");
}

export function set(target: Value, index: Value, value: Value): void {
  if (!(target instanceof Table) || isLocked(target)) return setOther(target, index, value);
  if (typeof value === "object") target.isFlat = false;
  if (typeof index === "string") return setKey(target, index, value);
  const { items } = target;
  if (typeof index === "number" && value !== null && items[index] !== undefined) items[index] = value;
  else setAtEdge(target, positionIn(target, index), value);
}

function setAtEdge(target: Table, position: number, value: Value): void {
  const { items } = target;
  if (value === null && !world.isUpstream && position >= items.length - 1)
    items.length = Math.min(position, items.length);
  else if (position === items.length) addItem(target, value);
  else items[position] = value;
}

function setOther(target: Value, index: Value, value: Value): void {
  if ((target instanceof Table || target instanceof Bytes) && isLocked(target)) {
    fail("This value is locked, because a running function took it without 'mut'.", "LockedValueSetAttempted");
  }
  const isPlain = target instanceof Bytes && typeof index === "number" && target.data[index] !== undefined;
  const position = isPlain ? index : positionIn(target, index);
  if (!isInt(value)) {
    fail(`A byte must be an int, not ${inWords(kindOf(value), world.edition)}.`, "InvalidByteArrayValue", "IndexError");
  }
  if (target instanceof Bytes)
    target.data[position] = typeof value === "number" ? value : Number(BigInt.asIntN(8, value));
}

function makeRoom(length: number): void {
  if (length > MAX_ITEMS) fail(`A table holds at most ${MAX_ITEMS} items.`, "OutOfMemory");
}

export function addItem(target: Value, value: Value): Table {
  const changed = asTable(target, "The target of '<<addItem'");
  makeRoom(changed.items.length + 1);
  changed.items.push(value);
  changed.isFlat = false;
  return changed;
}

function positionOf(index: Value, operator: string): number {
  const position = Number(asInt(index, `The index of '${operator}'`));
  return position >= 0
    ? position
    : fail(`The index ${position} is negative.`, "IndexOutOfBounds", "NegativeIndex", "IndexError");
}

/** An index past the end fills the gap with nulls. */
export function addAtIndex(target: Value, pair: Value): Table {
  const changed = asTable(target, "The target of '<<addAtIndex'");
  const [index = null, value, ...others] = asTable(pair, "The value after '<<addAtIndex'").items;
  if (value === undefined || others.length > 0) {
    return fail("'<<addAtIndex' takes a table of an index and a value.", "IncorrectNumOfArgs", "InvalidArgType");
  }
  const position = positionOf(index, "<<addAtIndex");
  makeRoom(position + 1);
  while (changed.items.length < position) changed.items.push(null);
  changed.items.splice(position, 0, value);
  changed.isFlat = false;
  return changed;
}

export function addAll(target: Value, source: Value): Table {
  const changed = asTable(target, "The target of '<<addAll'");
  const from = asTable(source, "The value after '<<addAll'");
  const { items } = from;
  makeRoom(changed.items.length + items.length);
  for (let index = 0, { length } = items; index < length; index++) changed.items.push(items[index] ?? null);
  if (changed.layout === NO_KEYS) copyKeys(from, changed, (value) => value);
  else for (const [key, value] of pairsOf(from)) setKey(changed, key, value);
  changed.isFlat = false;
  return changed;
}

export function removeIndex(target: Value, index: Value): Table {
  const changed = asTable(target, "The target of '<<removeIndex'");
  const position = positionOf(index, "<<removeIndex");
  if (position === 0) changed.items.shift();
  else changed.items.splice(position, 1);
  return changed;
}

/** `copies` has the tables that are being copied, so that one which holds itself is copied as such. */
export function clone(value: Value, copies?: Map<Table, Table>): Value {
  if (value instanceof Bytes) return new Bytes(value.data.slice());
  if (!(value instanceof Table)) return value;
  const open = copies ?? new Map<Table, Table>();
  const known = open.get(value);
  if (known) return known;
  const copy = new Table([]);
  open.set(value, copy);
  for (const item of value.items) copy.items.push(clone(item, open));
  copyKeys(value, copy, (held) => clone(held, open));
  open.delete(value);
  return copy;
}

/** The index of a `forEach`'s next pass, or null if there is none. */
export function nextIndex(target: Value, last: Value): number | null {
  const length =
    target instanceof Table
      ? target.items.length
      : target instanceof Bytes
        ? target.data.length
        : mismatch("'Table' in 'forEach'", TABLE | (world.isUpstream ? BYTES : 0), target);
  const next = last === null ? 0 : Number(asInt(last, "The index of 'forEach'")) + 1;
  return next < length ? next : null;
}
