/** `pentaglot build`: the file that the game loads, with the bytes that SAGESharp writes for the same order of files. */
import type { Build } from "../../../api/build.ts";
import { isError } from "../../../api/diagnostic.ts";
import { folderOf, isWithin } from "../../../base/paths.ts";
import { isSubroutine } from "../ast.ts";
import { Scope } from "../bind/scope.ts";
import { miscompiledComments, miscompiledIn } from "../check/upstream.ts";
import { declaredBy, errorsIn, type Project, type Unit } from "../compile/link.ts";
import { type Assembler, Reporter, type Tables } from "./assembler.ts";
import { type CompiledClass, declareClass, ownEntry, withInherited } from "./classes.ts";
import { type Contents, writeImage } from "./image.ts";
import { MAX } from "./opcodes.ts";
import { assemble } from "./statements.ts";

export function buildBytecode(project: Project, files: readonly string[]): Build {
  const libraries = librariesFor(project, files);
  const unitAt = (file: string): Unit => ({ node: project.current(file), module: project.module(file) });
  const [own, borrowed] = [files.map(unitAt), libraries.map(unitAt)];
  const modules = [...own, ...borrowed].map(({ module }) => module);
  const scope = new Scope(modules, new Set(libraries));
  const units = [...borrowed, ...own];
  const errors = errorsIn(units, scope);
  if (errors.length > 0) return { findings: errors };

  const findings = own.flatMap(({ node: file }) =>
    [...miscompiledComments(file), ...file.declarations.filter(isSubroutine).flatMap(miscompiledIn)].map(
      (diagnostic) => ({ source: file.source, diagnostic }),
    ),
  );
  const tables: Tables = { strings: new Map(), symbols: new Map(), globals: new Map(), classes: new Map(), findings };
  const contents = assembleAll(tables, scope, units);
  return findings.some(({ diagnostic }) => isError(diagnostic))
    ? { findings }
    : { content: writeImage(contents), findings };
}

/** The order of the steps decides how strings and names are numbered. */
function assembleAll(tables: Tables, scope: Scope, units: readonly Unit[]): Contents {
  const files = units.map((unit) => ({
    reporter: new Reporter(tables, unit.node.source),
    nodes: declaredBy(scope, [unit]).flatMap(({ entity }) => unit.node.declarations[entity.index] ?? []),
  }));
  for (const { reporter, nodes } of files) {
    for (const node of nodes) {
      if (node.kind === "class") declareClass({ node, reporter });
      if (node.kind === "global") reporter.numberOf("globals", node.name);
    }
  }
  const functions = new Map<string, Assembler>();
  const classes: CompiledClass[] = [];
  for (const { reporter, nodes } of files) {
    for (const node of nodes.filter(isSubroutine)) {
      reporter.limited(node.name, node.name.text.length, MAX.text, "characters in a name");
      if (functions.size === MAX.table) reporter.limited(node.name, MAX.table + 1, MAX.table, "functions");
      functions.set(node.name.text, assemble(tables, node));
    }
    for (const node of nodes)
      if (node.kind === "class") classes.push({ node, reporter, entry: ownEntry({ node, reporter }) });
  }
  return { tables, functions, ...withInherited(classes) };
}

/** The scripts of `libraryPaths`, since the game loads one file. Those that only lie around the folder stay out. */
function librariesFor(project: Project, files: readonly string[]): string[] {
  const [first, given] = [files[0], new Set(files)];
  const folders = first === undefined ? [] : (project.settings(folderOf(first)).libraryPaths ?? []);
  if (first === undefined || folders.length === 0) return [];
  return project.layout
    .librariesOf(project.programOf(first))
    .filter((file) => !given.has(file) && folders.some((folder) => isWithin(folder, file)));
}
