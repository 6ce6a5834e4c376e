import path from "node:path";
import { isMain } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { FileScope } from "../bind/file-scope.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";

export interface EntryPoint {
  readonly type: ClassSymbol;
  /** Absent for a ConsoleApplication, which is made and then run. */
  readonly main: MemberSymbol | undefined;
}

function extendsType(type: ClassSymbol, fullName: string): boolean {
  return type.lineage.slice(1).some((base) => base.fullName === fullName);
}

export function entryPointsIn({ classes, assembly }: FileScope): EntryPoint[] {
  const mains = classes.flatMap((type) =>
    type.members
      .filter(({ node }) => (type.node.isScript ? assembly.kind === "loose" : isMain(node)))
      .map((main) => ({ type, main })),
  );
  const applications = classes.filter((type) => extendsType(type, "system.application.ConsoleApplication"));
  const mostDerived = applications.filter((type) => !applications.some((other) => other.base === type));
  return [...mains, ...mostDerived.map((type) => ({ type, main: undefined }))];
}

/** The entry point in the file, else the only one in its assembly; or a sentence on why there is none. */
export function findEntryPoint(file: FileScope): EntryPoint | string {
  const [own] = entryPointsIn(file);
  if (own) return own;
  const files = [...file.assembly.files.values()];
  const isGame = (type: ClassSymbol): boolean =>
    extendsType(type, "loom.Application") ||
    (type.incomplete && type.node.bases[0]?.path.at(-1)?.text === "Application");
  const others = file.classes.some(isGame) ? [] : files.flatMap((other) => entryPointsIn(other).slice(0, 1));
  if (others.length === 1 && others[0]) return others[0];
  if (others.length > 1) {
    const names = others.slice(0, 5).map(({ type }) => path.relative(path.dirname(file.path), type.file.path));
    return `This file has no entry point, and several others have one. Run one of those: ${names.join(", ")}.`;
  }
  const game = [file, ...files].flatMap(({ classes }) => classes).find(isGame);
  if (game)
    return `${game.name} is a loom.Application, which needs the Loom engine. Pentaglot can check it but not run it.`;
  return "There is no entry point. Add a 'static function main()', or a class that extends ConsoleApplication.";
}
