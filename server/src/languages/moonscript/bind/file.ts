import type { FileNode } from "../ast.ts";
import { Binder, type Observer, type Place } from "./binder.ts";
import type { BoundFile, Scope } from "./bound.ts";
import { bindStatements } from "./statements.ts";

/** What a REPL input of the debugger or the prompt stands in. */
export type Surroundings = Pick<Place, "scope" | "variadic" | "with" | "class">;

export function bindFile(node: FileNode, observer?: Observer, around?: Surroundings): BoundFile {
  const scope: Scope = { parent: around?.scope, span: node.body, variables: new Map(), exports: around?.scope.exports };
  const file: BoundFile = {
    node,
    diagnostics: [...node.diagnostics],
    variableOf: new Map(),
    variables: [],
    scopes: [scope],
    declares: new Map(),
    shadowing: new Set(),
    parameters: new Map(),
    globalReads: [],
    scopeOfGlobal: new Map(),
    exports: new Map(),
    fieldWrites: new Map(),
    indexWrites: [],
    accesses: [],
    calls: [],
    containers: new Map(),
    classes: [],
    subjects: new Map(),
    supers: new Map(),
    returns: new Map(),
    jumps: new Map(),
    usesVararg: new Set(),
    holders: new Map(),
    titles: new Map(),
    collecting: [],
  };
  const place: Place = {
    scope,
    owner: node.body,
    variadic: around?.variadic ?? true,
    constructs: [],
    loop: undefined,
    with: around?.with,
    class: around?.class,
  };
  const binder = new Binder(file, place, observer);
  binder.observe(node.body);
  bindStatements(binder, node.body.statements);
  return file;
}
