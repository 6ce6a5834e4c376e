import type { Declaration, FileNode } from "../ast.ts";
import type { ComputedNames } from "../bind/computed-names.ts";
import type { Entity, Module } from "../bind/module.ts";
import type { Environment } from "../check/context.ts";
import type { Solver } from "../infer/solver.ts";
import type { Layout } from "../project/layout.ts";

/** What the editor's features ask about other files. */
export interface Project {
  readonly layout: Layout;
  readonly current: (file: string) => FileNode;
  readonly module: (file: string) => Module;
  readonly nodeOf: (entity: Entity) => Declaration | undefined;
  readonly programOf: (file: string) => string;
  readonly closedTypes: (program: string) => { readonly solver: Solver } | undefined;
  readonly computedNames: (file: string) => ComputedNames;
}

/** A file's present text, with all that it is checked against. */
export interface FileView extends Omit<Environment, "isShared" | "isForGame"> {
  readonly project: Project;
  readonly node: FileNode;
}
