/**
 * `popImmutable` locks a value and every table in it. Walking all that at each call would make passing a table
 * cost its size, so a lock is only noted, and is walked when something that it could cover is about to change.
 */
import { Bytes, Table, type Value } from "./values.ts";
import { world } from "./world.ts";

type Lockable = Table | Bytes;

interface Lock {
  readonly root: Lockable;
  /** It covers only what was born before this. */
  readonly since: number;
  /** What it marked, once it has been walked. */
  marked: Lockable[] | undefined;
}

/** The oldest first. Those that have been walked come before those that have not. */
export const locks: Lock[] = [];

export function lock(value: Value): void {
  if ((value instanceof Table || value instanceof Bytes) && !value.isLocked) {
    locks.push({ root: value, since: ++world.clock, marked: undefined });
  }
}

export function releaseLocks(count: number): void {
  while (locks.length > count) for (const value of locks.pop()?.marked ?? NONE) value.isLocked = false;
}

const NONE: readonly Lockable[] = [];

export function isLocked(value: Lockable): boolean {
  return locks.length > 0 && isCovered(value);
}

function isCovered(value: Lockable): boolean {
  const newest = locks[locks.length - 1];
  if (newest && !newest.marked && value.born < newest.since) walkLocks();
  return value.isLocked;
}

export function walkLocks(): void {
  for (const pending of locks.slice(locks.findLastIndex(({ marked }) => marked) + 1)) pending.marked = mark(pending);
}

function mark({ root, since }: Lock): Lockable[] {
  const marked: Lockable[] = [];
  const reach = (value: Value): boolean => {
    if (!(value instanceof Table || value instanceof Bytes)) return false;
    if (!value.isLocked && value.born < since) {
      value.isLocked = true;
      marked.push(value);
    }
    return true;
  };
  reach(root);
  for (const table of marked) {
    if (table instanceof Bytes || table.isFlat) continue;
    let isFlat = true;
    for (const item of table.items) if (reach(item)) isFlat = false;
    for (const value of table.layout.own?.values.values() ?? table.slots) if (reach(value)) isFlat = false;
    table.isFlat = isFlat;
  }
  return marked;
}
