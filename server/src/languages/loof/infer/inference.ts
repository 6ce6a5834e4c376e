/**
 * Runs each scope's statements on types until nothing changes. There are two readings. The certain one, for
 * diagnostics, stays inside a page and trusts neither arguments nor what a variable's table holds. The one that
 * guesses, for the editor, follows values through tables, calls and pages.
 */
import { getOrCreate } from "../../../base/collections.ts";
import type { Expression, Link, Statement } from "../ast.ts";
import type { Callee } from "../bind/links.ts";
import type { Bound } from "../bind/page.ts";
import type { Scope, Variable } from "../bind/scopes.ts";
import { TABLE } from "../vocabulary/kinds.ts";
import { flow } from "./flow.ts";
import { Heap } from "./heap.ts";
import { join, NEVER, OPAQUE, plain, type Type, UNKNOWN } from "./types.ts";

/** A type that grows, and whose readers look again when it does. */
export interface Cell {
  type: Type;
}

/** A scope as it is being inferred. */
export interface Unit {
  readonly bound: Bound;
  readonly scope: Scope;
  /** What its `return` statements leave on top of the general stack. */
  readonly result: Cell;
  /** What its callers push, by the index of the statement that they call. */
  readonly entryPoints: Map<number, Cell>;
}

/** How the code in one reading reaches the functions of other pages. */
export interface Surroundings {
  /** The page, if calls are followed into it. */
  boundOf(path: string): Bound | undefined;
  /** What a call that is not followed leaves. */
  resultOf(callee: Callee, heap: Heap): Type;
  /** Set when the reading guesses. */
  readonly builtInBasics?: string;
}

/** A guess need not be complete, so its work is bounded: this many statements, and as many again for each of a page's. */
const GUESS_BUDGET = 50_000;
const GUESS_PASSES = 12;

export class Inference {
  /** For an expression, its value. For a link of a chain, the value so far. For a call, its result. For a `pop`, what it takes. */
  readonly types = new Map<Expression | Link | Statement, Type>();
  /** All that each variable is ever set to. */
  readonly variables = new Map<Variable, Type>();
  /** By page, the indexes of the statements that can be reached. */
  readonly #live = new Map<Bound, Uint8Array>();
  /** The loops that can start with what an earlier loop left in their counter. */
  readonly staleLoops = new Set<Statement>();
  /** The names that are read where no path has set them. */
  readonly earlyReads = new Set<Expression>();
  readonly global: Cell = { type: NEVER };
  readonly heap = new Heap(this);
  readonly isGuessing: boolean;

  readonly #units = new Map<Scope, Unit>();
  readonly #callees = new Map<string, Map<string, Callee>>();
  readonly #readers = new Map<object, Set<Unit>>();
  /** A top level reads the results of many functions, so it waits for them. */
  readonly #waiting = { functions: new Set<Unit>(), topLevels: new Set<Unit>() };
  readonly #starved = new Set<Unit>();
  #current: Unit | undefined;
  #isSettled = false;
  #budget = Infinity;

  constructor(
    pages: readonly Bound[],
    readonly surroundings: Surroundings,
    /** Only this scope is wanted, and not the pages' others. */
    only?: Scope,
  ) {
    this.isGuessing = surroundings.builtInBasics !== undefined;
    for (const bound of pages) for (const scope of only ? [only] : new Set(bound.scopes)) this.unitOf(bound, scope);
    if (this.isGuessing)
      this.#budget = GUESS_BUDGET + GUESS_PASSES * pages.reduce((sum, { scopes }) => sum + scopes.length, 0);
    this.#solve();
    // What no value has reached by now, such as the arguments of a function that nothing calls, may be anything.
    this.#isSettled = true;
    for (const unit of this.#starved) this.#queue(unit);
    this.#solve();
  }

  unitOf(bound: Bound, scope: Scope): Unit {
    return getOrCreate(this.#units, scope, () => {
      const entryPoints = new Map(
        scope.labels.map(({ index }) => [index, { type: this.isGuessing ? NEVER : UNKNOWN }]),
      );
      const unit = { bound, scope, result: { type: NEVER }, entryPoints };
      this.#queue(unit);
      return unit;
    });
  }

  /** Absent if calls are not followed into its page. */
  functionOf({ path, name }: Callee): { unit: Unit; entryPoint: Cell } | undefined {
    const bound = this.surroundings.boundOf(path);
    const index = bound?.functions.get(name)?.index ?? -1;
    const scope = bound?.scopes[index];
    const unit = bound && scope && this.unitOf(bound, scope);
    const entryPoint = unit?.entryPoints.get(index);
    return unit && entryPoint && { unit, entryPoint };
  }

  /** The one object for that function, so that types can be compared. */
  interned(callee: Callee): Callee {
    const inPage = getOrCreate(this.#callees, callee.path, () => new Map<string, Callee>());
    return getOrCreate(inPage, callee.name, () => callee);
  }

  liveIn(bound: Bound): Uint8Array {
    return getOrCreate(this.#live, bound, () => new Uint8Array(bound.scopes.length));
  }

  /** What a variable can be trusted to hold after it is given a value. Other code may change a table. */
  held(type: Type): Type {
    if (this.isGuessing || type.shapes.length + type.callees.length === 0) return type;
    return plain(type.kinds & TABLE ? type.kinds | OPAQUE : type.kinds);
  }

  orUnknown(type: Type): Type {
    if (type !== NEVER || !this.isGuessing) return type;
    if (this.#current) this.#starved.add(this.#current);
    return this.#isSettled ? UNKNOWN : NEVER;
  }

  read(cell: Cell): Type {
    this.onRead(cell);
    return cell.type;
  }

  write(cell: Cell, type: Type): void {
    const before = cell.type;
    cell.type = join(before, type);
    if (cell.type !== before) this.onChange(cell);
  }

  onRead(subject: object): void {
    if (this.#current) getOrCreate(this.#readers, subject, () => new Set()).add(this.#current);
  }

  onChange(subject: object): void {
    for (const unit of this.#readers.get(subject) ?? []) this.#queue(unit);
  }

  #queue(unit: Unit): void {
    this.#waiting[unit.scope.isTopLevel ? "topLevels" : "functions"].add(unit);
  }

  #solve(): void {
    const { functions, topLevels } = this.#waiting;
    while (functions.size + topLevels.size > 0 && this.#budget > 0) {
      for (const waiting of [functions, topLevels]) {
        for (const unit of waiting) {
          if (this.#budget <= 0 || (waiting === topLevels && functions.size > 0)) break;
          waiting.delete(unit);
          this.#budget -= unit.scope.indexes.length;
          this.#current = unit;
          flow(this, unit);
        }
      }
    }
    this.#current = undefined;
  }
}
