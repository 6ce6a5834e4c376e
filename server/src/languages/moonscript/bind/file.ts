import type { FileNode } from "../ast.ts";
import { Binder } from "./binder.ts";
import type { BoundFile, Scope } from "./bound.ts";
import { bindStatements } from "./statements.ts";

export function bindFile(node: FileNode): BoundFile {
  const scope: Scope = { parent: undefined, span: node.body, variables: new Map() };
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
    exports: new Map(),
    fieldWrites: new Map(),
    indexWrites: [],
    calls: [],
    imports: [],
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
  const nothingAround = { constructs: [], loop: undefined, with: undefined, class: undefined };
  bindStatements(new Binder(file, { scope, owner: node.body, variadic: true, ...nothingAround }), node.body.statements);
  return file;
}
