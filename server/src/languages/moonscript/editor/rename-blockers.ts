/** Why a name cannot change without breaking the program, although all its uses may be known. */
import type { Variable } from "../bind/bound.ts";
import { isClassType, type SingleType } from "../infer/types.ts";

export function variableBlocker({ name, role, writes }: Variable, isAlias: boolean): string | undefined {
  const origin = writes[0]?.origin;
  if (name === "self") return "'@' stands for it";
  if (name === "_ENV") return "Lua looks for it by that name";
  if (role === "global") return undefined;
  if (origin?.kind === "update") return `its first '${origin.update.operator.text}=' reads the global of that name`;
  if (origin?.kind === "import" && !isAlias && origin.from.names.some(({ bound }) => bound))
    return "an import with a bound method cannot give other names";
  if (origin?.kind === "parameter" && !isAlias && origin.parameter.target.kind === "member")
    return "it also names a field of a 'self' that is not known";
  return undefined;
}

export function memberBlocker(owners: readonly SingleType[], name: string): string | undefined {
  if (name.startsWith("__")) return "Lua or MoonScript looks for it by that name";
  if (name === "new" && owners.some(isClassType)) return "it is the constructor";
  return undefined;
}
