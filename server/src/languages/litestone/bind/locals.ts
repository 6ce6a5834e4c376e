/** Resolves the names in one subroutine that need nothing from outside it, and lists the rest. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { getOrCreate, partitionPoint } from "../../../base/collections.ts";
import { type Span, touches } from "../../../base/source.ts";
import { Dictionary } from "../../../base/spelling.ts";
import { Derived } from "../../../kit/derived.ts";
import type { Block, Call, Expression, ForEach, Identifier, Name, New, Subroutine, Variable } from "../ast.ts";
import { diagnostic, earlierDeclaration } from "../codes.ts";
import { type Code, eachChild } from "../walk.ts";

export interface Local {
  readonly role: "parameter" | "variable" | "loop";
  readonly name: Name;
  /** Its place in `all`, where the parameters come first. */
  readonly index: number;
  /** What it ends with. A `var` that is the whole body of an `if` or a `while` belongs to the block around. */
  readonly scope: Block | ForEach;
  readonly visible: Span;
  /** Whether it can be read with the value that it had in an earlier round of a loop. */
  outlivesRound: boolean;
  isRead: boolean;
}

export interface Locals {
  readonly all: Local[];
  /** For each declaration and each use. */
  readonly of: Map<Name, Local>;
  /** The `var`s that end with each block or loop. */
  readonly declaredIn: Map<Block | ForEach, Local[]>;
  /** The uses of globals, functions and classes. */
  readonly free: (Identifier | Call | New)[];
  readonly diagnostics: Diagnostic[];
}

const bound = new Derived<Subroutine, Locals>();

export function localsOf(node: Subroutine): Locals {
  return getOrCreate(bound, node, () => {
    const binder = new Binder(node, [], []);
    for (const parameter of node.parameters) binder.declare("parameter", parameter, node.body.start);
    binder.visit(node.body);
    return binder.locals;
  });
}

/** The outermost first. */
export function localsAt(node: Subroutine, offset: number): Local[] {
  return localsOf(node).all.filter(({ visible, name }) => touches(visible, offset) && name.text !== "");
}

const spellings = new Derived<Subroutine, { dictionary: Dictionary; named: Map<string, Local[]> }>();

/** The names that a word may be a misspelling of, of those that are visible at it. The outermost first. */
export function localsNear(node: Subroutine, { text, start }: Name): string[] {
  const { dictionary, named } = getOrCreate(spellings, node, () => {
    const byName = new Map<string, Local[]>();
    for (const local of localsOf(node).all) getOrCreate(byName, local.name.text, () => []).push(local);
    return { dictionary: new Dictionary(byName.keys()), named: byName };
  });
  return dictionary
    .near(text)
    .flatMap((name) => {
      const all = named.get(name) ?? [];
      const last = all[partitionPoint(all.length, (at) => (all[at] as Local).visible.start <= start) - 1];
      return last && start <= last.visible.end ? last : [];
    })
    .sort((a, b) => a.index - b.index)
    .map(({ name }) => name.text);
}

/** Those that a statement at `offset` sees, which unlike a cursor cannot be at the end of their block. */
export function localsBefore(node: Subroutine, offset: number): Local[] {
  return localsAt(node, offset).filter(({ visible }) => offset < visible.end);
}

/** Binds code that is not in the file, such as a debugger's watch, as if it stood at `offset`. */
export function bindAt(node: Subroutine, offset: number, extra: Code): Locals {
  const copies = localsOf(node).all.map((local) => ({ ...local }));
  const visible = localsBefore(node, offset).flatMap(({ index }) => copies[index] ?? []);
  const binder = new Binder(node, copies, visible);
  binder.visit(extra);
  return binder.locals;
}

class Binder {
  readonly locals: Locals;
  readonly #visible: Map<string, Local>;
  #scope: Block | ForEach;
  #loops = 0;
  /** The variable whose initial value is being bound. */
  #initialized: Local | undefined;

  constructor(
    private readonly owner: Subroutine,
    all: Local[],
    visible: readonly Local[],
  ) {
    this.locals = { all, of: new Map(), declaredIn: new Map(), free: [], diagnostics: [] };
    this.#visible = new Map(visible.map((local) => [local.name.text, local]));
    this.#scope = owner.body;
  }

  declare(role: Local["role"], name: Name, from: number): Local {
    const { all, of, diagnostics } = this.locals;
    const scope = this.#scope;
    const visible = { start: from, end: scope.end };
    const local: Local = { role, name, index: all.length, scope, visible, outlivesRound: false, isRead: false };
    const other = this.#visible.get(name.text);
    if (other) {
      const what = other.role === "loop" ? "loop variable" : other.role;
      const message = `A ${what} named '${name.text}' is already visible here.`;
      const related = [earlierDeclaration(this.owner.source.path, other.name)];
      diagnostics.push(diagnostic(name, "duplicate-name", { message, related }));
      local.isRead = true;
    } else if (name.text !== "") {
      this.#visible.set(name.text, local);
    }
    all.push(local);
    of.set(name, local);
    return local;
  }

  readonly visit = (node: Code): void => {
    switch (node.kind) {
      case "name":
        return this.#use(node, true);
      case "this":
        if (this.owner.kind === "function")
          this.locals.diagnostics.push(diagnostic(node, "misplaced", "A function has no 'this'. Only methods do."));
        return;
      case "call":
      case "new":
        this.locals.free.push(node);
        return eachChild(node, this.visit);
      case "variable":
        return this.#variable(node, false);
      case "assignment":
        this.#target(node.target);
        return this.visit(node.value);
      case "block":
        return this.#within(node, () => {
          for (const inner of node.statements) {
            if (inner.kind === "variable") this.#variable(inner, true);
            else this.visit(inner);
          }
        });
      case "while":
      case "do":
        return this.#inLoop(() => eachChild(node, this.visit));
      case "foreach":
        this.visit(node.collection);
        return this.#within(node, () => {
          this.declare("loop", node.name, node.collection.end + 1);
          this.#inLoop(() => this.visit(node.body));
        });
      default:
        return eachChild(node, this.visit);
    }
  };

  #within(scope: Block | ForEach, bind: () => void): void {
    const { all } = this.locals;
    const [outer, first] = [this.#scope, all.length];
    this.#scope = scope;
    bind();
    this.#scope = outer;
    if (all.length === first) return;
    for (const local of all.slice(first))
      if (this.#visible.get(local.name.text) === local) this.#visible.delete(local.name.text);
  }

  #inLoop(bind: () => void): void {
    this.#loops++;
    bind();
    this.#loops--;
  }

  #variable({ name, value }: Variable, isAlwaysReached: boolean): void {
    const local = this.declare("variable", name, name.end);
    getOrCreate(this.locals.declaredIn, local.scope, () => []).push(local);
    local.outlivesRound = this.#loops > 0 && !(value && isAlwaysReached);
    this.#initialized = local;
    if (value) this.visit(value);
    this.#initialized = undefined;
  }

  #use(node: Identifier, isRead: boolean): void {
    const local = this.#visible.get(node.text);
    if (!local) {
      this.locals.free.push(node);
      return;
    }
    this.locals.of.set(node, local);
    local.isRead ||= isRead;
    if (local === this.#initialized) local.outlivesRound = this.#loops > 0;
  }

  #target(node: Expression): void {
    if (node.kind !== "name") return this.visit(node);
    this.#use(node, false);
    if (this.locals.of.get(node)?.role !== "loop") return;
    const message = `The loop variable '${node.text}' cannot be assigned. Assign to the array's element instead.`;
    this.locals.diagnostics.push(diagnostic(node, "assignment-target", message));
  }
}
