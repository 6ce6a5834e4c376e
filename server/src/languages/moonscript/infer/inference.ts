/** Types are found on demand, by following a value back to where it is made, and ignore the order of statements. */
import { getOrCreate } from "../../../base/collections.ts";
import type { Expression } from "../ast.ts";
import type { BoundFile, Origin, Variable } from "../bind/bound.ts";
import type { Project } from "../bind/project.ts";
import { expressionType } from "./expressions.ts";
import type { Kept } from "./kept.ts";
import { isTested } from "./narrowing.ts";
import { originType, variableType } from "./origins.ts";
import { Surroundings } from "./surroundings.ts";
import { NIL, type SingleType, type Type, union, UNKNOWN } from "./types.ts";

/**
 * - `certain` is what a diagnostic may rest on: one unknown source makes the whole unknown.
 * - `near` guesses: it keeps what it does know, and takes parameters from their defaults, their uses, and the calls in
 *   their own file and in `home`.
 * - `wide` is the editor's, and also looks at the calls, the assignments to `@field`s and the subclasses in any file.
 */
export type Reading = "certain" | "near" | "wide";

/** A number is a position among several results. */
type Topic = string | number | object;

/** How many steps a value is followed back, which keeps a long chain of names off the stack. */
const MAX_DEPTH = 120;
const PENDING = Symbol("pending");

export class Inference extends Surroundings {
  readonly guessing: boolean;
  readonly #results = new Map<Topic, Map<object, unknown>>();
  #depth = 0;
  /** How often unknown has stood in for a type that was still being found, or lay too deep. */
  #standIns = 0;
  /** How many more results may be computed before parameters are no longer followed to their callers. */
  #patience = Infinity;

  constructor(
    project: Project,
    home: BoundFile,
    readonly reading: Reading,
    kept?: Kept,
  ) {
    super(project, home, kept);
    this.guessing = reading !== "certain";
  }

  /** For a long list of answers that must come at once, and of which the later ones matter less. */
  hurry(steps: number): void {
    this.#patience = steps;
  }

  /** Whether unknown must stand in for what callers pass. */
  isOutOfPatience(): boolean {
    if (this.#patience > 0) return false;
    this.fleeting++;
    return true;
  }

  /** `position` picks one of several results. */
  typeOf(file: BoundFile, node: Expression, position = 0): Type {
    // Most nodes are these, and take less time to answer than to look up.
    if (node.kind === "string" || node.kind === "number" || (node.kind === "name" && !isTested(file, node)))
      return expressionType(this, file, node, position);
    return this.once(position, file, node, () => expressionType(this, file, node, position));
  }

  isKnown(file: BoundFile, node: Expression): boolean {
    return !!(this.#results.get(0)?.has(node) || (file !== this.home && this.kept?.results.get(0)?.has(node)));
  }

  /** One value of a list, whose last expression may give several. */
  valueAt(file: BoundFile, values: readonly Expression[], position: number): Type {
    const index = Math.min(position, values.length - 1);
    const value = values[index];
    return value ? this.typeOf(file, value, position - index) : NIL;
  }

  ofOrigin(file: BoundFile, origin: Origin): Type {
    return this.once(0, file, origin, () => originType(this, file, origin));
  }

  ofVariable(file: BoundFile, variable: Variable): Type {
    return this.once(0, file, variable, () => variableType(this, file, variable));
  }

  union(types: readonly Type[]): Type {
    return union(types, this.guessing);
  }

  map(type: Type, each: (option: SingleType) => Type): Type {
    return type.kind === "union" ? this.union(type.options.map(each)) : each(type);
  }

  /** Computes a type once, for a part of `file`. A type that depends on itself sees unknown there. */
  once(topic: Topic, file: BoundFile, key: object, compute: () => Type): Type {
    return this.#find(topic, file, key, compute, UNKNOWN, true);
  }

  /** The same for a list. */
  listOnce<T>(topic: Topic, file: BoundFile, key: object, compute: () => readonly T[]): readonly T[] {
    return this.#find(topic, file, key, compute, [], true);
  }

  /** The same for a fact. One that depends on itself does not hold. */
  holds(topic: Topic, file: BoundFile, key: object, test: () => boolean): boolean {
    return this.once(topic, file, key, () => (test() ? NIL : UNKNOWN)) === NIL;
  }

  /** Keeps a list only if every type that it rests on is final, so that computing it again would give the same. */
  remembered<T>(topic: Topic, file: BoundFile, key: object, compute: () => readonly T[]): readonly T[] {
    return this.#find(topic, file, key, compute, [], false);
  }

  #find<T>(topic: Topic, file: BoundFile, key: object, compute: () => T, standIn: T, isFinal: boolean): T {
    const lasting = file === this.home ? undefined : this.kept?.results.get(topic)?.get(key);
    if (lasting) return lasting as T;
    const known = tableIn(this.#results, topic);
    const found = known.get(key);
    if (found || this.#depth === MAX_DEPTH) {
      this.fleeting++;
      if (found && found !== PENDING) return found as T;
      this.#standIns++;
      return standIn;
    }
    const [fleeting, standIns] = [this.fleeting, this.#standIns];
    if (file === this.home) this.fleeting++;
    if (isFinal) known.set(key, PENDING);
    this.#depth++;
    this.#patience--;
    let value: T | undefined;
    try {
      return (value = compute());
    } finally {
      this.#depth--;
      const lasts = value && this.kept && fleeting === this.fleeting;
      if (lasts) tableIn(this.kept.results, topic).set(key, value);
      if (value && !lasts && (isFinal || standIns === this.#standIns)) known.set(key, value);
      else if (isFinal) known.delete(key);
    }
  }
}

function tableIn(tables: Map<Topic, Map<object, unknown>>, topic: Topic): Map<object, unknown> {
  return tables.get(topic) ?? getOrCreate(tables, topic, () => new Map<object, unknown>());
}
