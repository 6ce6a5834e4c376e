import type { Goal } from "../../../api/language.ts";
import { cannotRun, type Compilation, type CompileError, type Program } from "../../../api/program.ts";
import { folderOf } from "../../../base/paths.ts";
import type { DebugHooks } from "../../../kit/js/hooks.ts";
import { indent, literal } from "../../../kit/js/text.ts";
import { programTests } from "../../../kit/test-functions.ts";
import { scriptOf } from "../ast.ts";
import { Scope } from "../bind/scope.ts";
import { testsIn } from "../bind/tests.ts";
import { LANGUAGE_ID } from "../identity.ts";
import { Linker, names, type SiteContext } from "./emitter.ts";
import { emitRoutine } from "./functions.ts";
import { declaredBy, emitDeclarations, errorsIn, type Project, type Unit, unitsUsedBy } from "./link.ts";

export interface Built {
  readonly program: Program;
  readonly linker: Linker;
}

export function compileProgram(project: Project, entryPoint: string, goal: Goal | undefined): Compilation {
  const built = buildProgram(project, entryPoint, goal);
  return "compileErrors" in built ? built : { program: built.program };
}

/** Only the files that the entry point uses take part, so an error in another never stops it. */
export function buildProgram(
  project: Project,
  entryPoint: string,
  goal: Goal | undefined,
  hooks?: DebugHooks<SiteContext>,
): Built | { compileErrors: CompileError[] } {
  const unitAt = (file: string): Unit => ({ node: project.current(file), module: project.module(file) });
  const first = unitAt(entryPoint);
  const script = scriptOf(first.node);
  const whole = project.scope(project.programOf(entryPoint));
  const units = unitsUsedBy(first, whole, unitAt);
  const used = new Set(units.map(({ module }) => module));
  const scope = new Scope(
    whole.modules.filter((module) => used.has(module)),
    whole.libraries,
  );
  const compileErrors = errorsIn(units, scope, script && project.layout.isLone(entryPoint) ? first : undefined);
  if (compileErrors.length > 0) return { compileErrors };
  const tests = goal === "tests" ? programTests(first.node.source, testsIn(first.node)) : undefined;
  // A file may be globals alone, which are then all that there is to make.
  const isBare = first.node.declarations.length > 0 && first.node.declarations.every(({ kind }) => kind === "global");
  if (!tests && !script && !isBare && scope.find("function", "main")?.path !== entryPoint) {
    const message = "There is nothing to run: the file needs a 'function main()'.";
    return { compileErrors: [cannotRun(first.node, { start: 0, end: 0 }, message)] };
  }
  return link(new Linker(scope, project.settings(folderOf(entryPoint)).edition ?? "reference", hooks), units, tests);
}

export function link(linker: Linker, units: readonly Unit[], tests?: Program["tests"]): Built {
  const { marks, hooks, edition } = linker;
  const definitions = emitDeclarations(linker, declaredBy(linker.scope, units));
  const script = !tests && units[0] && emitScript(linker, units[0]);
  if (script) definitions.push(script);
  const lines = ['"use strict";', hooks?.seal() ?? "", linker.takeHelpers(), ...definitions];
  const byName = tests?.map(({ id: [name = ""] }) => `[${literal(name)}, ${names.function(name)}]`);
  const main = linker.scope.find("function", "main") ? `${names.function("main")}();` : "";
  const start = byName ? `new Map([${byName.join(", ")}]).get(runtime.args[0])();` : script ? "script();" : main;
  const code = [...lines.filter((line) => line !== ""), `${marks.mark()}${start}\n`].join("\n");
  return { linker, program: { languageId: LANGUAGE_ID, ...marks.finish(indent(code)), tests, payload: edition } };
}

function emitScript(
  linker: Linker,
  {
    node,
    module: {
      entities: [routine],
    },
  }: Unit,
): string | undefined {
  if (!scriptOf(node) || routine?.kind !== "function") return undefined;
  return `const script = ${emitRoutine(linker, node, routine, "function ")};`;
}
