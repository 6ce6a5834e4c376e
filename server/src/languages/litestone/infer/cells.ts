/**
 * The places through which types pass between bodies. Each remembers which evaluation first put each part of its
 * type there, and when. That history is what lets an edit take back exactly what it no longer supports.
 */
import type { Subroutine } from "../ast.ts";
import type { Routine } from "../bind/module.ts";
import { type BodyTypes, includes, NOTHING, type Type, union, without } from "./types.ts";
import type { Reach } from "./world.ts";

/** One evaluation of a body that added to some cell. */
export interface Step {
  readonly time: number;
  readonly body: Body;
  additions: Addition[];
}

export interface Addition {
  readonly time: number;
  readonly cell: Cell;
  type: Type;
}

/** A part of a body. It joins `stale` when a cell that it has read grows. */
export interface Watcher {
  readonly stale: Set<Watcher>;
}

/** The type of a global, a property, a parameter, a result, or the elements of the arrays from one literal. */
export class Cell {
  type = NOTHING;
  /** The oldest first. */
  #history: Addition[] = [];
  /** No addition is later than this. */
  #latest = 0;
  readonly readers = new Set<Body>();
  readonly writers = new Set<Body>();
  /** Those that have read its present type, while the solver is growing types. */
  watchers: Watcher[] | undefined;

  /** What it held before a time. */
  before(time: number): Type {
    if (this.#latest < time) return this.type;
    return this.#history.reduce((sum, added) => (added.time < time ? union(sum, added.type) : sum), NOTHING);
  }

  /** Gives the part of the type that is new. */
  add(time: number, type: Type): Addition {
    const addition = { time, cell: this, type: without(type, this.type) };
    this.#history.push(addition);
    this.#latest = time;
    this.type = union(this.type, type);
    this.watchers?.forEach((watcher) => watcher.stale.add(watcher));
    this.watchers = undefined;
    return addition;
  }

  clear(): void {
    this.#history = [];
    this.type = NOTHING;
  }

  /** Call it after an addition has shrunk. */
  recount(): void {
    this.#history = this.#history.filter(({ type }) => type !== NOTHING);
    this.type = this.#history.reduce((sum, { type }) => union(sum, type), NOTHING);
  }
}

/** A subroutine as the solver keeps it from one edit to the next. */
export class Body {
  readonly result = new Cell();
  readonly parameters: Cell[] = [];
  /** The types of its array literals, in the order of evaluation. */
  readonly arrays: Type[] = [];
  /** The cells that have it as a reader or a writer. */
  touched: Cell[] = [];
  /** The member look-ups of its latest evaluation. */
  reaches: readonly Reach[] = [];
  /** Those of its latest evaluation, for as long as they hold. */
  types: BodyTypes | undefined;
  steps: Step[] = [];
  isRemoved = false;
  /** Whether it has met what a closed program cannot account for. */
  hasUnknown = false;
  /** When it last changed, or the type of a cell that it reads did. */
  version = 0;

  constructor(
    public routine: Routine,
    public node: Subroutine,
    /** Absent if it has a syntax error, since then the same text may be read in another way. */
    public text: string | undefined,
  ) {}

  parameter(index: number): Cell {
    return (this.parameters[index] ??= new Cell());
  }

  detach(): void {
    for (const { readers, writers } of this.touched) {
      readers.delete(this);
      writers.delete(this);
    }
    this.touched = [];
  }
}

/** How a body sees the cells at one time. It collects what the body would add to them. */
export class Visit {
  readonly writes = new Map<Cell, Type>();

  constructor(
    private readonly body: Body,
    readonly time: number,
    /** Collects the cells that get watchers. Without it none do. */
    private readonly watched?: Cell[],
  ) {}

  read(cell: Cell, reader?: Watcher): Type {
    if (reader && this.watched) {
      if (cell.watchers) cell.watchers.push(reader);
      else cell.watchers = [reader];
      if (cell.watchers.length === 1) this.watched.push(cell);
    }
    this.#join(cell.readers, cell);
    return cell.before(this.time);
  }

  write(cell: Cell, type: Type): void {
    this.#join(cell.writers, cell);
    if (!includes(cell.before(this.time), type)) this.writes.set(cell, union(this.writes.get(cell) ?? NOTHING, type));
  }

  #join(users: Set<Body>, cell: Cell): void {
    if (users.has(this.body)) return;
    users.add(this.body);
    this.body.touched.push(cell);
  }
}
