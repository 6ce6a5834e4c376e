/** Finds the files that a program uses, and joins their code. */
import { isError } from "../../../api/diagnostic.ts";
import type { CompileError } from "../../../api/program.ts";
import type { LanguageSettings } from "../../../api/settings.ts";
import { literal } from "../../../kit/js/text.ts";
import { type FileNode, isSubroutine } from "../ast.ts";
import { localsOf } from "../bind/locals.ts";
import { isMember, isRoutine, type Module, type TopLevel } from "../bind/module.ts";
import { bodyErrors, headingErrors, type NodeOf, resolve, settled } from "../bind/names.ts";
import type { Scope } from "../bind/scope.ts";
import { topLevelStatements } from "../check/script.ts";
import type { Layout } from "../project/layout.ts";
import { type Linker, names } from "./emitter.ts";
import { emitClass, emitRoutine } from "./functions.ts";

/** What compiling asks about the files around. */
export interface Project {
  readonly layout: Layout;
  current(file: string): FileNode;
  module(file: string): Module;
  programOf(file: string): string;
  scope(program: string): Scope;
  settings(folder: string): LanguageSettings;
}

export interface Unit {
  readonly node: FileNode;
  readonly module: Module;
}

/** The first unit, and those that declare a name that it uses, and so on. */
export function unitsUsedBy(first: Unit, scope: Scope, unitAt: (path: string) => Unit | undefined): Unit[] {
  const units = [first];
  const seen = new Set([first.module.path]);
  for (const { node: file } of units) {
    const used = file.declarations.flatMap((node): (TopLevel | undefined)[] => {
      if (isSubroutine(node)) return localsOf(node).free.map((use) => resolve(scope, use));
      return node.kind === "class" && node.parent ? [scope.find("class", node.parent.text)] : [];
    });
    for (const entity of used) {
      if (!entity || seen.has(entity.path)) continue;
      seen.add(entity.path);
      const unit = unitAt(entity.path);
      if (unit) units.push(unit);
    }
  }
  return units;
}

/** `lone` is the unit that may have statements at its top level. */
export function errorsIn(units: readonly Unit[], scope: Scope, lone?: Unit): CompileError[] {
  const files = new Map(units.map(({ module, node }) => [module.path, node]));
  const nodeOf: NodeOf = ({ path, index }) => files.get(path)?.declarations[index];
  return units.flatMap(({ node: file, module }) => {
    const inBodies = module.entities.filter(isRoutine).flatMap((routine) => {
      const node = file.declarations[routine.index];
      return node && isSubroutine(node) ? bodyErrors(scope, routine, node) : [];
    });
    const statements = topLevelStatements(file, file === lone?.node);
    return settled(file, [...headingErrors(file, module, scope, nodeOf), ...statements, ...inBodies])
      .filter(isError)
      .sort((a, b) => a.span.start - b.span.start)
      .map((diagnostic) => ({ source: file.source, diagnostic }));
  });
}

export interface Declared {
  readonly entity: TopLevel;
  readonly file: FileNode;
}

/** Those of the units' declarations that count in the scope. */
export function declaredBy(scope: Scope, units: readonly Unit[]): Declared[] {
  return units.flatMap(({ node: file, module }) =>
    module.entities.flatMap((entity) =>
      !isMember(entity) && scope.find(entity.kind, entity.name) === entity ? { entity, file } : [],
    ),
  );
}

/** At a prompt, `isInUse` tells of a name that earlier code refers to, which must then see its new meaning. */
export function emitDeclarations(
  linker: Linker,
  declared: readonly Declared[],
  isInUse?: (entity: TopLevel) => boolean,
): string[] {
  const lines: string[] = [];
  const links: string[] = [];
  for (const { entity, file } of declared) {
    const name = names[entity.kind](entity.name);
    const keyword = !isInUse ? "const " : isInUse(entity) ? "" : "let ";
    if (entity.kind === "global") {
      if (!isInUse?.(entity)) lines.push(`let ${name} = null;`);
    } else if (entity.kind === "function") {
      lines.push(`${keyword}${name} = ${emitRoutine(linker, file, entity, "function ")};`);
    } else {
      lines.push(`${keyword}${name} = ${emitClass(linker, file, entity)};`);
      const parent = entity.parentName === undefined ? [] : [names.class(entity.parentName)];
      links.push(`${linker.helper("define")}(${[name, literal(entity.name), ...parent].join(", ")});`);
    }
  }
  return [...lines, ...links];
}
