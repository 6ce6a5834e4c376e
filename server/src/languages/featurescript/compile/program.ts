import { isError } from "../../../api/diagnostic.ts";
import type { AnalyzedFile, Goal } from "../../../api/language.ts";
import { cannotRun, type Compilation, type CompileError, type Program } from "../../../api/program.ts";
import { folderOf, isWithin } from "../../../base/paths.ts";
import type { DebugHooks } from "../../../kit/js/hooks.ts";
import { indent, literal } from "../../../kit/js/text.ts";
import { programTests } from "../../../kit/test-functions.ts";
import { loweringDiagnostics } from "../ast.ts";
import { dialogsIn } from "../bind/dialog.ts";
import { type Global, isMain } from "../bind/module.ts";
import type { Project } from "../bind/project.ts";
import { testsAmong } from "../bind/tests.ts";
import { ID } from "../identity.ts";
import type { Payload } from "../runtime/dry-run/contract.ts";
import { emitDryRun } from "./features.ts";
import { emitDefinitions, emitReached } from "./link.ts";
import { Linker, type SiteContext } from "./linker.ts";

export type Analyze = (file: string) => Pick<AnalyzedFile, "source" | "diagnostics">;
export type Build =
  { readonly program: Program; readonly linker: Linker } | { readonly compileErrors: readonly CompileError[] };

export function compileProgram(project: Project, entryPoint: string, analyze: Analyze, goal?: Goal): Compilation {
  const built = buildProgram(project, entryPoint, analyze, goal);
  return "compileErrors" in built ? built : { program: built.program };
}

/** Checking the whole library would take longer than most programs run, so there only its syntax counts. The prelude has tests. */
export function compileErrorsIn(
  files: readonly string[],
  project: Project,
  entryPoint: string,
  analyze: Analyze,
): CompileError[] {
  return files.flatMap((file) => {
    if (file !== entryPoint && isWithin(project.host.libraryFolder, file)) return [];
    const node = project.current(file);
    const diagnostics = isUsers(project, entryPoint, file) ? analyze(file).diagnostics : loweringDiagnostics(node);
    return diagnostics.filter(isError).map((diagnostic) => ({ source: node.source, diagnostic }));
  });
}

function isUsers(project: Project, entryPoint: string, file: string): boolean {
  return file === entryPoint || !project.library.has(file);
}

export function buildProgram(
  project: Project,
  entryPoint: string,
  analyze: Analyze,
  goal?: Goal,
  hooks?: DebugHooks<SiteContext>,
): Build {
  const files = [...project.loads(entryPoint)];
  const compileErrors = compileErrorsIn(files, project, entryPoint, analyze);
  if (compileErrors.length > 0) return { compileErrors };
  const mains = project.module(entryPoint).byName.get("main") ?? [];
  const { globals: own } = project.module(entryPoint);
  const main = own.find(isMain);
  // A lone script may be constants alone, which are then all that there is to evaluate.
  const isBare =
    !project.current(entryPoint).header && own.length > 0 && own.every(({ node }) => node.kind === "constant");
  const { source, declarations } = project.current(entryPoint);
  const tests = goal === "tests" ? programTests(source, testsAmong(declarations)) : undefined;
  const features = tests ? [] : dialogsIn(project, entryPoint);
  if (!tests && !main && !isBare && features.length === 0) {
    const at = mains[0] ? project.nodeOf(mains[0]).name : { start: 0, end: 0 };
    return {
      compileErrors: [
        cannotRun(
          project.current(entryPoint),
          at,
          "There is nothing to run: the file needs a 'function main()' with no parameters, or a feature.",
        ),
      ],
    };
  }

  const { edition = "reference" } = project.host.settings(folderOf(entryPoint));
  const debugging = hooks && { hooks, isUsers: (file: string) => isUsers(project, entryPoint, file) };
  const linker = new Linker(project, files.map(project.module), edition, debugging);
  const calls = tests ? [] : main ? [main] : features.length === 0 ? own : [];
  const starts = [
    features.length > 0 && emitDryRun(linker, features),
    tests && emitTests(linker, own, tests),
    calls.map((global) => `${linker.nameOf(global)}();`).join(""),
  ].filter(Boolean);
  const start = starts.length > 1 ? `if (dryRun) ${starts.join(" else ")}` : starts.join("");
  const payload: Payload = {
    features: features.map(([{ name }]) => name),
    hasMain: tests !== undefined || calls.length > 0,
  };
  // What `main` reaches comes first, so that its lambdas have the same numbers in both builds.
  const globals = emitReached(linker, 0);
  const setup = debugging ? prepareDebugging(linker, debugging.isUsers) : [];
  globals.push(...emitReached(linker, globals.length));
  const code = [
    '"use strict";',
    ...(hooks ? [hooks.seal()] : []),
    ...emitDefinitions(linker, globals),
    ...setup,
    `${linker.marks.mark()}${start}\n`,
  ].join("\n");
  return { linker, program: { languageId: ID, payload, tests, ...linker.marks.finish(indent(code)) } };
}

/** Calls the one that the program's argument names. */
function emitTests(linker: Linker, own: readonly Global[], tests: NonNullable<Program["tests"]>): string {
  const names = new Set(tests.map(({ id }) => id[0]));
  const pairs = own
    .filter(({ name, node }) => names.has(name) && node.kind === "function" && node.parameters.length === 0)
    .map((global) => `[${literal(global.name)}, ${linker.nameOf(global)}]`);
  return `new Map([${pairs.join(", ")}]).get(runtime.args[0])();`;
}

/** Adds the rest of the user's code, which may have breakpoints, and the `toString` that `print` uses, for log points. */
function prepareDebugging(linker: Linker, isDebugged: (file: string) => boolean): string[] {
  const { project, modules } = linker;
  for (const { path, globals } of modules) if (isDebugged(path)) for (const global of globals) linker.nameOf(global);
  linker.helper("peek");
  const printer = modules.find(({ path, byName }) => !isDebugged(path) && byName.has("println"));
  const overloads = printer ? project.scope(printer.path).names.overloads("toString") : [];
  return overloads.length > 0 ? [`${linker.helper("printWith")}(${linker.callee("toString", overloads, 1)});`] : [];
}
