/** Scopes, and the rules by which an assignment finds or makes its variable. */
import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import type { Expression, Name, Node, With } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import type { BoundFile, Origin, Scope, SuperContext, Variable } from "./bound.ts";

/** What surrounds the code being bound. */
export interface Place {
  readonly scope: Scope;
  /** The function, or the file's body. */
  readonly owner: Node;
  readonly variadic: boolean;
  /** The constructs around here, within the function. */
  readonly constructs: readonly Node[];
  /** `wrapped` where a loop is around, but beyond a construct that becomes a function. */
  readonly loop: Node | "wrapped" | undefined;
  readonly with: With | undefined;
  readonly class: SuperContext | undefined;
}

/** Told of each place where a debug build can stop, while the scopes hold just what is visible there. */
export type Observer = (node: Node, place: Place) => void;

export function matchesGlob(glob: string | undefined, name: string): boolean {
  return glob === "*" || (glob === "^" && /^[A-Z]/.test(name));
}

/** A list that is pushed to takes room for many items, and most of these have one. */
function append<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

export class Binder {
  /** The names read so far, in order, so that an assignment can tell what its values read. */
  readonly readLog: string[] = [];

  constructor(
    readonly file: BoundFile,
    public place: Place,
    private readonly observer?: Observer,
  ) {}

  observe(node: Node): void {
    this.observer?.(node, this.place);
  }

  within(change: Partial<Place>, bind: () => void): void {
    const outer = this.place;
    this.place = { ...outer, ...change };
    bind();
    this.place = outer;
  }

  inScope(span: Span, bind: () => void, using?: ReadonlySet<string>): void {
    const scope: Scope = { parent: this.place.scope, span, variables: new Map(), using };
    this.file.scopes.push(scope);
    const outer = this.place;
    const { owner, variadic, constructs, loop } = outer;
    this.place = { scope, owner, variadic, constructs, loop, with: outer.with, class: outer.class };
    bind();
    this.place = outer;
  }

  misplaced(at: Span, message: string): void {
    this.file.diagnostics.push(diagnostic(at, "misplaced", message));
  }

  find(name: string, assigning = false): Variable | undefined {
    for (let scope: Scope | undefined = this.place.scope; scope; scope = scope.parent) {
      const found = scope.variables.get(name);
      if (found) return found;
      if (assigning && scope.using && !scope.using.has(name)) break;
    }
    return undefined;
  }

  read(name: Name): void {
    if (name.text === "") return;
    this.readLog.push(name.text);
    const variable = this.find(name.text);
    if (!variable) {
      this.file.globalReads.push(name);
      this.file.scopeOfGlobal.set(name, this.place.scope);
      return;
    }
    variable.reads.push(name);
    this.file.variableOf.set(name, variable);
  }

  /** Makes a new local. With `at`, the code for that node has to declare it. */
  declare(name: Name, role: Variable["role"], visibleFrom: number, at?: Node): Variable {
    const variable: Variable = { name: name.text, role, declaration: name, visibleFrom, writes: [], reads: [] };
    this.place.scope.variables.set(name.text, variable);
    this.file.variables.push(variable);
    this.file.variableOf.set(name, variable);
    if (at) append(this.file.declares, at, variable);
    return variable;
  }

  export(name: Name): Variable {
    const variable =
      this.find(name.text, true) ??
      getOrCreate(this.file.exports, name.text, (): Variable => {
        return { name: name.text, role: "global", declaration: name, visibleFrom: 0, writes: [], reads: [] };
      });
    if (variable.role === "global") this.place.scope.variables.set(name.text, variable);
    this.file.variableOf.set(name, variable);
    return variable;
  }

  /** The variable that assigning the name here changes, made now if there is none. */
  ensure(name: Name, role: Variable["role"], visibleFrom: number, at: Node): Variable {
    const found = this.find(name.text, true);
    if (found) return found;
    return this.file.node.isLua || matchesGlob(this.place.scope.exports, name.text)
      ? this.export(name)
      : this.declare(name, role, visibleFrom, at);
  }

  write(variable: Variable, target: Name, origin: Origin): void {
    if (variable.role === "import" && origin.kind !== "import") {
      const message = `'${target.text}' was imported, and this assigns it. Declare it with 'local' for a new variable.`;
      this.file.diagnostics.push(diagnostic(target, "const-assignment", message));
    }
    variable.writes.push({ target, origin });
    this.file.variableOf.set(target, variable);
  }

  writeField(target: Expression, origin: Origin): void {
    if (target.kind === "member") {
      getOrCreate(this.file.fieldWrites, target.name.text, () => []).push({ target, origin });
    } else if (target.kind === "index" && target.key.kind === "string") {
      getOrCreate(this.file.fieldWrites, target.key.value, () => []).push({ target, origin });
    } else if (target.kind === "index") {
      this.file.indexWrites.push({ target, origin });
    }
  }
}
