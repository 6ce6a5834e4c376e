/**
 * Incremental computation. A memo records which inputs and other memos it read, and runs again only after
 * one of them has changed. That record is all that the workspace knows of who depends on whom.
 */

interface Dependency {
  /** Brings the value up to date, and returns the revision at which it last changed. */
  refresh(): number;
}

interface MemoState<T> {
  readonly value: T;
  readonly changedAt: number;
  verifiedAt: number;
  readonly reads: readonly Dependency[];
}

let revision = 0;
let currentReads: Set<Dependency> | undefined;
const tables = new Set<WeakRef<ReadonlyMap<string, { release(): void }>>>();

export class Input<T> implements Dependency {
  #value: T;
  #changedAt = revision;

  constructor(value: T) {
    this.#value = value;
  }

  get(): T {
    currentReads?.add(this);
    return this.#value;
  }

  set(value: T): void {
    if (value === this.#value) return;
    this.#value = value;
    this.#changedAt = ++revision;
  }

  refresh(): number {
    return this.#changedAt;
  }
}

export class Memo<T> implements Dependency {
  #state: MemoState<T> | undefined;

  /** When `same` holds between the old and the new result, the old one is kept and no reader runs again. */
  constructor(
    private readonly compute: () => T,
    private readonly same: (before: T, after: T) => boolean = Object.is,
  ) {}

  get(): T {
    currentReads?.add(this);
    return this.#update().value;
  }

  refresh(): number {
    return this.#update().changedAt;
  }

  /** Lets go of the value. It counts as changed once the revision has moved on. */
  release(): void {
    this.#state = undefined;
  }

  #update(): MemoState<T> {
    const old = this.#state;
    if (old && (old.verifiedAt === revision || old.reads.every((read) => read.refresh() <= old.verifiedAt))) {
      old.verifiedAt = revision;
      return old;
    }
    const reads = new Set<Dependency>();
    const value = recording(reads, this.compute);
    const result = old && this.same(old.value, value) ? old : { value, changedAt: revision };
    return (this.#state = { ...result, verifiedAt: revision, reads: [...reads] });
  }
}

function recording<T>(reads: Set<Dependency> | undefined, compute: () => T): T {
  const outer = currentReads;
  currentReads = reads;
  try {
    return compute();
  } finally {
    currentReads = outer;
  }
}

/** Runs `compute` without making the current memo depend on what it reads. */
export function untracked<T>(compute: () => T): T {
  return recording(undefined, compute);
}

/** A function whose result is a memo for each key. */
export function memoized<T>(compute: (key: string) => T, same?: (before: T, after: T) => boolean): (key: string) => T {
  const memos = new Map<string, Memo<T>>();
  tables.add(new WeakRef(memos));
  const add = (key: string): Memo<T> => {
    const memo = new Memo(() => compute(key), same);
    memos.set(key, memo);
    return memo;
  };
  return (key) => (memos.get(key) ?? add(detached(key))).get();
}

/** For a file that has just gone. No one asks about it again, so its memos would keep their last values for good. */
export function releaseMemos(key: string): void {
  revision++;
  for (const table of tables) {
    const memos = table.deref();
    if (memos) memos.get(key)?.release();
    else tables.delete(table);
  }
}

/** A Map or a WeakMap. */
interface Table<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

export function getOrCreate<K, V>(map: Table<K, V>, key: K, create: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(typeof key === "string" ? (detached(key) as K) : key, (value = create()));
  return value;
}

/** V8 copies a shorter part of a string, and makes a longer one a view of the whole. */
const SHORTEST_VIEW = 13;

/** A name in a table that outlives an edit must not keep the whole text that it was cut from. */
export function detached(text: string): string {
  return text.length < SHORTEST_VIEW ? text : ` ${text}`.slice(1);
}

/** Computes a value on first use, once, and then lets go of what that needed. */
export function lazy<T>(compute: () => T): () => T {
  let pending: (() => T) | undefined = compute;
  let value: T;
  return () => {
    if (pending) [value, pending] = [pending(), undefined];
    return value;
  };
}

export function sameItems<T>(before: readonly T[], after: readonly T[]): boolean {
  return before.length === after.length && before.every((item, index) => item === after[index]);
}

export function sameJson(before: unknown, after: unknown): boolean {
  return JSON.stringify(before) === JSON.stringify(after);
}
