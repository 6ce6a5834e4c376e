/**
 * Types are found on demand, by following a value back to where it is made, and ignore the order of statements.
 * There are two readings. The checker's is certain: one unknown source makes the whole unknown. The editor's
 * guesses: it keeps what it does know, and takes parameters from defaults and calls.
 */
import type { Call, Expression } from "../ast.ts";
import type { BoundFile, Origin, Variable } from "../bind/bound.ts";
import type { Project } from "../bind/project.ts";
import { expressionType } from "./expressions.ts";
import type { Definition } from "./members.ts";
import { originType } from "./origins.ts";
import {
  type ClassType,
  type FunctionType,
  NIL,
  type SingleType,
  type TableType,
  type Type,
  union,
  UNKNOWN,
} from "./types.ts";

/** How many steps a value is followed back, which keeps a long chain of names off the stack. */
const MAX_DEPTH = 120;

/** What many expressions ask alike. `Inference.remembered` fills these. */
interface Lookups {
  /** By the key that `ownerKey` gives. */
  readonly owners: Map<object, readonly (TableType | ClassType)[]>;
  readonly definitions: Map<object, Map<string, readonly Definition[]>>;
  readonly functionsCalled: Map<Call, readonly FunctionType[]>;
}

export class Inference {
  /** By the position among several results. Null marks a type that is being found. */
  readonly #known: Map<object, Type | null>[] = [];
  #depth = 0;
  /** How often unknown has stood in for a type that was still being found, or lay too deep. */
  #standIns = 0;
  readonly lookups: Lookups = { owners: new Map(), definitions: new Map(), functionsCalled: new Map() };

  /** `home` is the file being looked at. What it does to the values of other files counts. */
  constructor(
    readonly project: Project,
    readonly home: BoundFile,
    readonly guessing: boolean,
  ) {}

  /** `position` picks one of several results. */
  typeOf(file: BoundFile, node: Expression, position = 0): Type {
    return (
      this.#known[position]?.get(node) ?? this.once(node, position, () => expressionType(this, file, node, position))
    );
  }

  /** One value of a list, whose last expression may give several. */
  valueAt(file: BoundFile, values: readonly Expression[], position: number): Type {
    const index = Math.min(position, values.length - 1);
    const value = values[index];
    return value ? this.typeOf(file, value, position - index) : NIL;
  }

  ofOrigin(file: BoundFile, origin: Origin): Type {
    return this.#known[0]?.get(origin) ?? this.once(origin, 0, () => originType(this, file, origin));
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
    const known = (this.#known[position] ??= new Map<object, Type | null>());
    const found = known.get(key);
    if (found) return found;
    if (found === null || this.#depth === MAX_DEPTH) {
      this.#standIns++;
      return UNKNOWN;
    }
    known.set(key, null);
    this.#depth++;
    let type: Type = UNKNOWN;
    try {
      return (type = compute());
    } finally {
      known.set(key, type);
      this.#depth--;
    }
  }

  /** Keeps a result only if every type that it rests on is final, so that computing it again would give the same. */
  remembered<K, V extends object>(table: Map<K, V>, key: K, compute: () => V): V {
    const found = table.get(key);
    if (found) return found;
    const standIns = this.#standIns;
    const value = compute();
    if (standIns === this.#standIns) table.set(key, value);
    return value;
  }

  /** The files whose statements may add to a value that `file` makes. */
  witnesses(file: BoundFile): BoundFile[] {
    return file === this.home ? [file] : [file, this.home];
  }
}
