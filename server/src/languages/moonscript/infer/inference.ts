/**
 * Types are found on demand, by following a value back to where it is made, and ignore the order of statements.
 * There are two readings. The checker's is certain: one unknown source makes the whole unknown. The editor's
 * guesses: it keeps what it does know, and takes parameters from defaults and calls.
 */
import type { Expression } from "../ast.ts";
import type { BoundFile, Origin, Variable } from "../bind/bound.ts";
import type { Project } from "../bind/project.ts";
import { expressionType } from "./expressions.ts";
import { originType } from "./origins.ts";
import { NIL, type SingleType, type Type, union, UNKNOWN } from "./types.ts";

/** How many steps a value is followed back, which keeps a long chain of names off the stack. */
const MAX_DEPTH = 120;

export class Inference {
  readonly #known = new Map<object, Type[]>();
  #depth = 0;

  /** `home` is the file being looked at. What it does to the values of other files counts. */
  constructor(
    readonly project: Project,
    readonly home: BoundFile,
    readonly guessing: boolean,
  ) {}

  /** `position` picks one of several results. */
  typeOf(file: BoundFile, node: Expression, position = 0): Type {
    return (
      this.#known.get(node)?.[position] ?? this.once(node, position, () => expressionType(this, file, node, position))
    );
  }

  /** One value of a list, whose last expression may give several. */
  valueAt(file: BoundFile, values: readonly Expression[], position: number): Type {
    const index = Math.min(position, values.length - 1);
    const value = values[index];
    return value ? this.typeOf(file, value, position - index) : NIL;
  }

  ofOrigin(file: BoundFile, origin: Origin): Type {
    return this.once(origin, 0, () => originType(this, file, origin));
  }

  ofVariable(file: BoundFile, variable: Variable): Type {
    // Any file can assign a global.
    if (variable.role === "global" && !this.guessing && variable.writes.length > 1) return UNKNOWN;
    return this.once(variable, 0, () => this.union(variable.writes.map(({ origin }) => this.ofOrigin(file, origin))));
  }

  union(types: readonly Type[]): Type {
    return union(types, this.guessing);
  }

  map(type: Type, each: (option: SingleType) => Type): Type {
    return type.kind === "union" ? this.union(type.options.map(each)) : each(type);
  }

  /** Computes once. A type that depends on itself sees unknown there. */
  once(key: object, position: number, compute: () => Type): Type {
    const known = this.#known.get(key) ?? [];
    const found = known[position];
    if (found) return found;
    if (this.#depth === MAX_DEPTH) return UNKNOWN;
    this.#known.set(key, known);
    known[position] = UNKNOWN;
    this.#depth++;
    try {
      return (known[position] = compute());
    } finally {
      this.#depth--;
    }
  }

  /** The files whose statements may add to a value that `file` makes. */
  witnesses(file: BoundFile): BoundFile[] {
    return file === this.home ? [file] : [file, this.home];
  }
}
