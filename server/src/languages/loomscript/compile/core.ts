/** The built-in classes that every program has. They take longer to compile than most programs, so the build does it. */
import path from "node:path";
import type { Mapping } from "../../../api/program.ts";
import type { Edition } from "../../../api/settings.ts";
import { SourceMarks } from "../../../kit/js/source-marks.ts";
import { indent } from "../../../kit/js/text.ts";
import type { Assembly } from "../bind/assembly.ts";
import type { FileScope } from "../bind/file-scope.ts";
import { CORE_NAMES } from "../bind/types.ts";
import { ProgramEmitter } from "./emitter.ts";
import { classesIn, emitDefinitions, emitPreamble, helpersOf, inLoadOrder, isSetUpAtStart } from "./link.ts";
import { Units } from "./units.ts";
import { NO_YIELDING } from "./yielding.ts";

/** The start of a program that neither yields nor is debugged. */
export interface Core {
  readonly code: string;
  readonly mappings: readonly Mapping[];
  readonly files: readonly string[];
  /** Those that `code` brings in. */
  readonly helpers: readonly string[];
  /** The classes to set up before the entry point. */
  readonly early: readonly string[];
}

/** Its paths are from the library's folder. */
export type Cores = Readonly<Record<Edition, Core>>;

export function coreFiles(assembly: Assembly): FileScope[] {
  return [
    ...CORE_NAMES.map((name) => assembly.core(name).class),
    ...assembly.visible.flatMap((visible) => visible.find("system", "Null")),
  ].map(({ file }) => file);
}

export function compileCores(builtIn: Assembly, libraryFolder: string): Cores {
  const portable = (edition: Edition): Core =>
    withPaths(compileCore(builtIn, edition), (file) => path.relative(libraryFolder, file).replaceAll(path.sep, "/"));
  return { reference: portable("reference"), upstream: portable("upstream") };
}

export function coreIn(cores: Cores, edition: Edition, libraryFolder: string): Core {
  const paths = new Map(cores[edition].files.map((file) => [file, path.join(libraryFolder, file)]));
  return withPaths(cores[edition], (file) => paths.get(file) ?? file);
}

function compileCore(builtIn: Assembly, edition: Edition): Core {
  const program = new ProgramEmitter(edition, new SourceMarks(), NO_YIELDING);
  const { units, compileErrors } = new Units(program).reach(coreFiles(builtIn));
  if (compileErrors[0]) throw new Error(`${compileErrors[0].source.path}: ${compileErrors[0].diagnostic.message}`);
  const inOrder = inLoadOrder(units.values());
  const helpers = helpersOf(inOrder, []);
  const lines = [...emitPreamble(program, helpers), ...emitDefinitions(program, inOrder), ""];
  const { code, mappings } = program.marks.finish(indent(lines.join("\n")));
  return {
    code,
    mappings: mappings.filter(({ frame }, index) => frame ?? mappings[index - 1]?.frame),
    files: [...units.keys()].map((file) => file.path),
    helpers,
    early: classesIn(inOrder)
      .filter((type) => isSetUpAtStart(type))
      .map((type) => program.className(type)),
  };
}

function withPaths(core: Core, convert: (file: string) => string): Core {
  return {
    ...core,
    mappings: core.mappings.map(({ line, column, frame }) => ({
      line,
      column,
      frame: frame && { ...frame, path: convert(frame.path) },
    })),
    files: core.files.map(convert),
  };
}
