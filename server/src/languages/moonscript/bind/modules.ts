import type { Call, StringLiteral } from "../ast.ts";
import type { Resolver } from "../project/modules.ts";
import type { BoundFile } from "./bound.ts";

/** How a pass gets at other files. */
export interface Modules extends Resolver {
  readonly bound: (file: string) => BoundFile;
}

/** The name in `require "name"`. */
export function requiredName(file: BoundFile, { callee, args: [name] }: Call): StringLiteral | undefined {
  const isRequire = callee.kind === "name" && callee.text === "require" && !file.variableOf.has(callee);
  return isRequire && name?.kind === "string" ? name : undefined;
}

export function requiredNamesIn(file: BoundFile): string[] {
  const names = new Set<string>();
  for (const call of file.calls) {
    const name = requiredName(file, call);
    if (name) names.add(name.value);
  }
  return [...names];
}
