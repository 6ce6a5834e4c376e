/**
 * Incremental computation. A memo records which inputs and other memos it read, and runs again only after
 * one of them has changed. That record is all that the workspace knows of who depends on whom.
 *
 * An input that changes often, as an open file's text does, is volatile, and so is each memo that it reaches. The rest are
 * durable: after a keystroke they hold without a look at what they read.
 */
import { detached, getOrCreate } from "../base/collections.ts";
import { checkpoint, Interrupted } from "./slices.ts";

interface Dependency {
  readonly isVolatile: boolean;
  /** Brings the value up to date, and returns the revision at which it last changed. */
  refresh(): number;
}

interface MemoState<T> {
  readonly result: { readonly value: T } | { readonly error: unknown };
  readonly changedAt: number;
  verifiedAt: number;
  isVolatile: boolean;
  readonly reads: readonly Dependency[];
}

let revision = 0;
let lastDurableChange = 0;
let runs = 0;
let currentReads: Set<Dependency> | undefined;
/** The memos that are being brought up to date, outermost first. */
const active: { readonly label: string }[] = [];
const tables = new Set<WeakRef<ReadonlyMap<string, { release(): void }>>>();

/** A memo has asked for itself. */
export class CycleError extends Error {
  constructor(readonly cycle: readonly string[]) {
    super(`These computations wait for one another: ${cycle.join(" -> ")}.`);
  }
}

export class Input<T> implements Dependency {
  #value: T;
  #changedAt = revision;
  #isVolatile: boolean;

  constructor(value: T, isVolatile = false) {
    this.#value = value;
    this.#isVolatile = isVolatile;
  }

  get isVolatile(): boolean {
    return this.#isVolatile;
  }

  get(): T {
    currentReads?.add(this);
    return this.#value;
  }

  set(value: T, isVolatile = this.#isVolatile): void {
    if (value === this.#value) return;
    this.#value = value;
    this.#changedAt = ++revision;
    if (!this.#isVolatile) lastDurableChange = revision;
    this.#isVolatile = isVolatile;
  }

  refresh(): number {
    return this.#changedAt;
  }
}

export class Memo<T> implements Dependency {
  #state: MemoState<T> | undefined;
  #isActive = false;

  /** When `same` holds between the old and the new result, the old one is kept and no reader runs again. */
  constructor(
    private readonly name: string,
    private readonly compute: () => T,
    private readonly same: (before: T, after: T) => boolean = Object.is,
    private readonly key?: string,
  ) {}

  get label(): string {
    return this.key === undefined ? this.name : `${this.name}(${this.key})`;
  }

  get isVolatile(): boolean {
    return this.#isActive || (this.#state?.isVolatile ?? true);
  }

  /** What `compute` threw is thrown again, so that a reader sees the same whether or not it is the first. */
  get(): T {
    currentReads?.add(this);
    if (this.#isActive) throw new CycleError([...active.slice(active.indexOf(this)), this].map(({ label }) => label));
    const { result } = this.#update();
    if ("error" in result) throw result.error;
    return result.value;
  }

  /** In a cycle it counts as changed, so that the reader runs again and meets the cycle if that is still there. */
  refresh(): number {
    return this.#isActive ? Infinity : this.#update().changedAt;
  }

  /** Lets go of the value. It counts as changed once the revision has moved on. */
  release(): void {
    this.#state = undefined;
  }

  #update(): MemoState<T> {
    const old = this.#state;
    if (old && old.verifiedAt >= (old.isVolatile ? revision : lastDurableChange)) return old;
    const depth = active.push(this) - 1;
    this.#isActive = true;
    try {
      // A failure is kept for one revision only, since it may be due to who asked, as a stack overflow is.
      return old && "value" in old.result && verify(old) ? old : (this.#state = this.#run(old));
    } finally {
      this.#isActive = false;
      active.length = depth;
    }
  }

  #run(old: MemoState<T> | undefined): MemoState<T> {
    runs++;
    const recorded = new Set<Dependency>();
    let result: MemoState<T>["result"];
    let changedAt = revision;
    try {
      result = { value: recording(recorded, this.compute) };
      if (old && "value" in old.result && this.same(old.result.value, result.value)) ({ result, changedAt } = old);
    } catch (error) {
      if (error instanceof Interrupted) throw error;
      result = { error };
    }
    const reads = [...recorded];
    const isVolatile = "error" in result || reads.some((read) => read.isVolatile);
    return { result, changedAt, verifiedAt: revision, isVolatile, reads };
  }
}

/** Whether nothing that it read has changed. If so, it is marked as holding now. */
function verify(state: MemoState<unknown>): boolean {
  let isVolatile = false;
  for (const read of state.reads) {
    if (read.refresh() > state.verifiedAt) return false;
    isVolatile ||= read.isVolatile;
  }
  state.verifiedAt = revision;
  state.isVolatile = isVolatile;
  return true;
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

/**
 * Like `map`, for a function that reads memos. There is a checkpoint after each `batch` of items for which one had to run.
 * Whoever asked starts again from there, so the more that costs, the larger a batch should be.
 */
export function mapInSlices<T, R>(items: readonly T[], batch: number, read: (item: T) => R): R[] {
  let computed = 0;
  return items.map((item) => {
    const before = runs;
    const result = read(item);
    if (runs > before && ++computed % batch === 0) checkpoint();
    return result;
  });
}

/** Work that may be put off wherever it yields. */
export type Steps<T> = Generator<undefined, T>;

/**
 * Gives a function that does the work, with a checkpoint after each step. If it is unwound at one, the next call goes on from
 * there, unless an input has changed since. The memo in which it ends depends on all that it has read.
 */
export function resumable<T>(start: () => Steps<T>): () => T {
  let paused: { readonly steps: Steps<T>; readonly reads: Set<Dependency>; readonly revision: number } | undefined;
  return () => {
    const run =
      paused?.revision === revision ? paused : { steps: stepsOf(start), reads: new Set<Dependency>(), revision };
    try {
      for (;;) {
        paused = undefined;
        const step = recording(run.reads, () => run.steps.next());
        if (step.done) return step.value;
        paused = run;
        checkpoint();
      }
    } finally {
      if (!paused) for (const read of run.reads) currentReads?.add(read);
    }
  };
}

/** So that what `start` itself reads is recorded with the first step. */
function* stepsOf<T>(start: () => Steps<T>): Steps<T> {
  return yield* start();
}

/** A function whose result is a memo for each key. */
export function memoized<T>(
  name: string,
  compute: (key: string) => T,
  same?: (before: T, after: T) => boolean,
): (key: string) => T {
  const memos = new Map<string, Memo<T>>();
  tables.add(new WeakRef(memos));
  const add = (key: string): Memo<T> => {
    const memo = new Memo(name, () => compute(key), same, key);
    memos.set(key, memo);
    return memo;
  };
  return (key) => (memos.get(key) ?? add(detached(key))).get();
}

/** The same for work that is `resumable`. */
export function memoizedSteps<T>(name: string, start: (key: string) => Steps<T>): (key: string) => T {
  const works = new Map<string, () => T>();
  return memoized(name, (key) => getOrCreate(works, key, () => resumable(() => start(key)))());
}

/** For a file that has just gone. No one asks about it again, so its memos would keep their last values for good. */
export function releaseMemos(key: string): void {
  lastDurableChange = ++revision;
  for (const table of tables) {
    const memos = table.deref();
    if (memos) memos.get(key)?.release();
    else tables.delete(table);
  }
}
