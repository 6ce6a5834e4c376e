/** Compiles files one at a time, and decides which of them a program is made of. */
import { isError } from "../../../api/diagnostic.ts";
import { cannotRun, type CompileError } from "../../../api/program.ts";
import { getOrCreate } from "../../../base/collections.ts";
import { ClassSymbol } from "../bind/class-symbol.ts";
import type { FileScope } from "../bind/file-scope.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import type { Checked } from "../check/context.ts";
import { checkFile, diagnosticsOf } from "../check/file.ts";
import { emitClass } from "./classes.ts";
import { emitDescriptor } from "./descriptors.ts";
import { FileEmitter, type ProgramEmitter } from "./emitter.ts";

export interface Unit {
  readonly emitter: FileEmitter;
  readonly classes: ReadonlyMap<ClassSymbol, { readonly code: string; readonly descriptor: string }>;
}

/** The ways in which a program can reach a type that its code never names. */
const REFLECTION_BY_NAME = ["getTypeByName", "getTypeAtIndex"];

export function compileUnit(program: ProgramEmitter, checked: Checked): Unit {
  const emitter = new FileEmitter(program, checked);
  const classes = checked.file.classes.map((type) => {
    const code = emitClass(emitter, type, checked.node.types[type.index] ?? type.node);
    return [type, { code, descriptor: emitDescriptor(emitter, type) }] as const;
  });
  return { emitter, classes: new Map(classes) };
}

export function errorsIn(checked: Checked): CompileError[] {
  return diagnosticsOf(checked)
    .filter(isError)
    .map((diagnostic) => ({ source: checked.node.source, diagnostic }));
}

function compileErrorsIn(checked: Checked): CompileError[] {
  const errors = errorsIn(checked);
  const [missing] = checked.unavailable;
  if (errors.length > 0) return errors;
  if (!missing) return compiledUseIn(checked);
  const message = `The source of '${missing.text}' was not found. Add its library's folder to loomscript.libraryPaths.`;
  return [cannotRun(checked.node, missing, message)];
}

/** The first use of a compiled library. An import alone is none. */
function compiledUseIn({ node, bindings }: Checked): CompileError[] {
  for (const [name, symbol] of bindings) {
    const type = symbol instanceof MemberSymbol ? symbol.owner : symbol;
    const assembly = type instanceof ClassSymbol ? type.file.assembly : undefined;
    if (assembly?.kind !== "compiled" || node.imports.some(({ path }) => path.includes(name))) continue;
    const advice = `Add the folder with the sources of ${assembly.name} to loomscript.libraryPaths.`;
    return [
      cannotRun(node, name, `'${name.text}' is in a compiled library, whose bytecode Pentaglot cannot run. ${advice}`),
    ];
  }
  return [];
}

export class Units {
  readonly #checked = new Map<FileScope, Checked>();
  readonly #compiled = new Map<FileScope, Unit | CompileError[]>();

  /** `present` are files that the program has already. */
  constructor(
    private readonly program: ProgramEmitter,
    private readonly present: Pick<ReadonlySet<FileScope>, "has"> = new Set(),
  ) {}

  checked(file: FileScope): Checked {
    return getOrCreate(this.#checked, file, () => checkFile(file.current(), file));
  }

  /** The files and all that they need, with whatever keeps any of them from running. */
  reach(roots: readonly FileScope[]): { units: Map<FileScope, Unit>; compileErrors: CompileError[] } {
    const files = new Set(roots);
    const units = new Map<FileScope, Unit>();
    const compileErrors: CompileError[] = [];
    for (const file of files) {
      if (this.present.has(file)) continue;
      const unit = this.#compile(file);
      if (Array.isArray(unit)) {
        compileErrors.push(...unit);
        continue;
      }
      units.set(file, unit);
      for (const dependency of unit.emitter.dependencies) files.add(dependency);
    }
    return { units, compileErrors };
  }

  /** Those of the files that can run, with all that they need. */
  sound(files: readonly FileScope[]): Map<FileScope, Unit> {
    const all = this.reach(files);
    return all.compileErrors.length === 0
      ? all.units
      : this.reach(files.filter((file) => this.reach([file]).compileErrors.length === 0)).units;
  }

  usesReflectionByName(file: FileScope): boolean {
    if (file.assembly.kind === "builtIn") return false;
    return [...this.checked(file).bindings.values()].some(
      (symbol) => symbol instanceof MemberSymbol && REFLECTION_BY_NAME.includes(symbol.name),
    );
  }

  #compile(file: FileScope): Unit | CompileError[] {
    return getOrCreate(this.#compiled, file, () => {
      const compileErrors = compileErrorsIn(this.checked(file));
      return compileErrors.length > 0 ? compileErrors : compileUnit(this.program, this.checked(file));
    });
  }
}
