import { cannotRun, type Compilation, type CompileError, type Program } from "../../../api/program.ts";
import type { Edition } from "../../../api/settings.ts";
import type { DebugHooks } from "../../../kit/js/hooks.ts";
import { concatenate, SourceMarks } from "../../../kit/js/source-marks.ts";
import { indent } from "../../../kit/js/text.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { FileScope } from "../bind/file-scope.ts";
import { LANGUAGE_ID } from "../identity.ts";
import { jsName } from "../runtime/descriptor.ts";
import { type Core, coreFiles } from "./core.ts";
import { ProgramEmitter, type SiteContext } from "./emitter.ts";
import { type EntryPoint, findEntryPoint } from "./entry-point.ts";
import {
  classesIn,
  emitDefinitions,
  emitHelpers,
  emitPreamble,
  helpersOf,
  inLoadOrder,
  isSetUpAtStart,
} from "./link.ts";
import { hasStaticSetup } from "./members.ts";
import type { Running } from "./repl-input.ts";
import { compileUnit, errorsIn, type Unit, Units } from "./units.ts";
import { findYielding, NO_YIELDING } from "./yielding.ts";

export function compileProgram(file: FileScope, edition: Edition, core: Core | undefined): Compilation {
  const built = buildProgram(file, edition, undefined, core);
  return "compileErrors" in built ? built : { program: built.program };
}

export function buildProgram(
  file: FileScope,
  edition: Edition,
  hooks?: DebugHooks<SiteContext>,
  core?: Core,
): (Running & { readonly program: Program }) | { readonly compileErrors: readonly CompileError[] } {
  const plain = new ProgramEmitter(edition, new SourceMarks(), NO_YIELDING);
  const units = new Units(plain, {
    has: ({ path, assembly }) => assembly.kind === "builtIn" && core?.files.includes(path) === true,
  });
  const errors = errorsIn(units.checked(file));
  if (errors.length > 0) return { compileErrors: errors };
  const entryPoint = findEntryPoint(file);
  if (typeof entryPoint === "string") {
    const { node } = units.checked(file);
    return { compileErrors: [cannotRun(node, node.types[0]?.name ?? { start: 0, end: 0 }, entryPoint)] };
  }

  const start = entryPoint.type.file;
  const needed = units.reach([start, ...(core ? [] : coreFiles(start.assembly))]);
  if (needed.compileErrors.length > 0) return { compileErrors: needed.compileErrors };

  const eager = new Map([...needed.units, ...units.sound(companionsOf(start))]);
  const reflected = [...eager.keys()].some((other) => units.usesReflectionByName(other));
  const all = [...new Map([...eager, ...units.sound(reflected ? reflectable(start) : [])]).values()];

  // Which functions must be generators is known only now that the program's files are.
  const yielding = findYielding(all.map(({ emitter }) => emitter.checked));
  if (core && yielding !== NO_YIELDING) return buildProgram(file, edition);
  const program =
    yielding === NO_YIELDING && !hooks ? plain : new ProgramEmitter(edition, new SourceMarks(), yielding, hooks);
  const final = program === plain ? all : all.map(({ emitter }) => compileUnit(program, emitter.checked));
  const startsEarly = (type: ClassSymbol): boolean => eager.has(type.file) && isSetUpAtStart(type, start.assembly);
  const own = program.marks.finish(indent(link(program, final, entryPoint, startsEarly, core)));
  return {
    program: { languageId: LANGUAGE_ID, ...(core ? concatenate(core, own) : own) },
    emitter: program,
    files: new Set(all.map(({ emitter }) => emitter.checked.file)),
  };
}

function othersIn(start: FileScope): FileScope[] {
  return [...start.assembly.files.values()].filter((file) => !(file.hasEntryPoint && start.assembly.kind === "loose"));
}

/**
 * Loom compiles a whole project, so even a class that nothing names runs its static constructor. A folder with
 * several entry points is not one project, though, and its other files may belong to another program.
 */
function companionsOf(start: FileScope): FileScope[] {
  const { kind, files } = start.assembly;
  const isShared = kind === "loose" && [...files.values()].some((file) => file.hasEntryPoint && file !== start);
  return isShared ? [] : othersIn(start).filter(({ classes }) => classes.some(hasStaticSetup));
}

function reflectable(start: FileScope): FileScope[] {
  const libraries = start.assembly.visible.slice(1).flatMap((assembly) => assembly.allFiles());
  return [...othersIn(start), ...libraries];
}

function link(
  program: ProgramEmitter,
  units: readonly Unit[],
  entryPoint: EntryPoint,
  startsEarly: (type: ClassSymbol) => boolean,
  core: Core | undefined,
): string {
  const inOrder = inLoadOrder(units, entryPoint.type.file.assembly);
  const helpers = helpersOf(units, ["setUp", "programArguments"]).filter((helper) => !core?.helpers.includes(helper));
  const early = classesIn(inOrder)
    .filter(startsEarly)
    .map((type) => program.className(type));
  const name = program.className(entryPoint.type);
  const args = entryPoint.main?.signature?.parameters[0]?.node.kind === "parameter" ? "programArguments()" : "";
  return [
    ...(core ? [emitHelpers(helpers)] : emitPreamble(program, helpers)),
    ...(program.hooks ? [program.hooks.seal(), "runtime.useCallStack(dbg);"] : []),
    ...emitDefinitions(program, inOrder),
    ...[...(core?.early ?? []), ...early].map((type) => `setUp(${type});`),
    entryPoint.main ? `${name}.${jsName(entryPoint.main.name)}(${args});` : `new ${name}().init().${jsName("run")}();`,
    "",
  ].join("\n");
}
