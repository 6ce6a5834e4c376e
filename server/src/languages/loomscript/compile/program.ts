import type { Goal } from "../../../api/language.ts";
import { cannotRun, type Compilation, type CompileError, type Program } from "../../../api/program.ts";
import type { Edition } from "../../../api/settings.ts";
import type { DebugHooks } from "../../../kit/js/hooks.ts";
import { concatenate, SourceMarks } from "../../../kit/js/source-marks.ts";
import { indent } from "../../../kit/js/text.ts";
import { isSystemPackage } from "../bind/assembly.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { FileScope } from "../bind/file-scope.ts";
import { testClassesIn } from "../bind/tests.ts";
import { LANGUAGE_ID } from "../identity.ts";
import type { Payload } from "../runtime/payload.ts";
import { type Core, coreFiles } from "./core.ts";
import { ProgramEmitter, type SiteContext } from "./emitter.ts";
import { findEntryPoint } from "./entry-point.ts";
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
import { emitStart, emitTestStart, listTests } from "./start.ts";
import { compileUnit, errorsIn, type Unit, Units } from "./units.ts";
import { findYielding, NO_YIELDING } from "./yielding.ts";

export interface Target {
  readonly edition: Edition;
  readonly goal?: Goal;
}

export function compileProgram(file: FileScope, target: Target, core: Core | undefined): Compilation {
  const built = buildProgram(file, target, undefined, core);
  return "compileErrors" in built ? built : { program: built.program };
}

export function buildProgram(
  file: FileScope,
  target: Target,
  hooks?: DebugHooks<SiteContext>,
  core?: Core,
): (Running & { readonly program: Program }) | { readonly compileErrors: readonly CompileError[] } {
  const { edition, goal } = target;
  const plain = new ProgramEmitter(edition, new SourceMarks(), NO_YIELDING);
  const units = new Units(plain, {
    has: ({ path, assembly }) => assembly.kind === "builtIn" && core?.files.includes(path) === true,
  });
  const errors = errorsIn(units.checked(file));
  if (errors.length > 0) return { compileErrors: errors };
  const { node } = units.checked(file);
  const entryPoint = goal === "tests" ? testClassesIn(node, file) : findEntryPoint(file);
  if (typeof entryPoint === "string") {
    return { compileErrors: [cannotRun(node, node.types[0]?.name ?? { start: 0, end: 0 }, entryPoint)] };
  }

  const start = Array.isArray(entryPoint) ? file : entryPoint.type.file;
  const needed = units.reach([start, ...(core ? [] : coreFiles(start.assembly))]);
  if (needed.compileErrors.length > 0) return { compileErrors: needed.compileErrors };

  const eager = new Map([...needed.units, ...units.sound(companionsOf(start))]);
  const reflected = [...eager.keys()].some((other) => units.usesReflectionByName(other));
  const all = [...new Map([...eager, ...units.sound(reflected ? reflectable(start) : [])]).values()];

  // Which functions must be generators is known only now that the program's files are.
  const yielding = findYielding(all.map(({ emitter }) => emitter.checked));
  if (core && yielding !== NO_YIELDING) return buildProgram(file, target);
  const program =
    yielding === NO_YIELDING && !hooks ? plain : new ProgramEmitter(edition, new SourceMarks(), yielding, hooks);
  const final = program === plain ? all : all.map(({ emitter }) => compileUnit(program, emitter.checked));
  const startsEarly = (type: ClassSymbol): boolean => eager.has(type.file) && isSetUpAtStart(type, start.assembly);
  const last = Array.isArray(entryPoint)
    ? emitTestStart(program, entryPoint, units.checked(file))
    : emitStart(program, entryPoint);
  const own = program.marks.finish(indent(link(program, inLoadOrder(final, start.assembly), last, startsEarly, core)));
  const files = new Set(all.map(({ emitter }) => emitter.checked.file));
  const payload: Payload = {
    // What is typed into a debugger may use any class.
    usesXml: hooks !== undefined || [...files].some(({ packageName }) => packageName === "system.xml"),
    tests: Array.isArray(entryPoint) ? listTests(node.source, entryPoint) : undefined,
  };
  return {
    program: { languageId: LANGUAGE_ID, ...(core ? concatenate(core, own) : own), payload },
    emitter: program,
    files,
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
  const libraries = start.assembly.visible
    .slice(1)
    .flatMap((assembly) => (assembly.kind === "compiled" ? [] : assembly.allFiles()));
  // The built-in `unittest` is no part of System, and may have the names of the SDK's.
  return [
    ...othersIn(start),
    ...libraries.filter(({ assembly, packageName }) => assembly.kind !== "builtIn" || isSystemPackage(packageName)),
  ];
}

function link(
  program: ProgramEmitter,
  inOrder: readonly Unit[],
  start: string,
  startsEarly: (type: ClassSymbol) => boolean,
  core: Core | undefined,
): string {
  const helpers = helpersOf(inOrder, ["setUp", "programArguments"]).filter((helper) => !core?.helpers.includes(helper));
  const early = classesIn(inOrder)
    .filter(startsEarly)
    .map((type) => program.className(type));
  return [
    ...(core ? [emitHelpers(helpers)] : emitPreamble(program, helpers)),
    ...(program.hooks ? [program.hooks.seal(), "runtime.useCallStack(dbg);"] : []),
    ...emitDefinitions(program, inOrder),
    ...[...(core?.early ?? []), ...early].map((type) => `setUp(${type});`),
    start,
    "",
  ].join("\n");
}
