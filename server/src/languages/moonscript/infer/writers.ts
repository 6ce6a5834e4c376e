/** The files that give a value members although they do not make it. */
import { type Expression, isSelf, keyOf, lastWordOf } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { ANY, isBelowGlobal } from "../bind/facts.ts";
import { subjectOf } from "./declared.ts";
import type { Inference } from "./inference.ts";
import type { Owner } from "./owners.ts";
import { optionsOf, type SingleType } from "./types.ts";

/** The last word of the name of a table that is a global or lies below one. */
function globalTitleOf(inf: Inference, { kind, file, node }: Owner): string | undefined {
  const titleOf = (target: Expression | undefined): string | undefined =>
    target && isBelowGlobal(file, target) ? lastWordOf(target)?.text : undefined;
  if (kind === "shape") return titleOf(subjectOf(file, node)?.target);
  const container = kind === "table" ? file.containers.get(node) : undefined;
  if (container?.kind === "pair") return inf.guessing && inf.project.isBuiltIn(file) ? keyOf(container) : undefined;
  return container?.kind === "assignment" ? titleOf(container.targets[0]) : undefined;
}

/** Those that assign below a global, as `love.graphics = {}` does. With `name`, only those that may assign that. */
export function extendersOf(inf: Inference, owner: Owner, name?: string): BoundFile[] {
  const title = globalTitleOf(inf, owner);
  if (title === undefined) return [];
  const inLibraries = inf.pathsWith("extends", title, "libraries");
  const assigning =
    name !== undefined && inLibraries.length > 0 ? inf.pathsWith("fields", name, "libraries") : inLibraries;
  const paths = [...inLibraries.filter((path) => assigning.includes(path)), ...inf.pathsWith("extends", title, "own")];
  return paths.map((path) => inf.bound(path));
}

/** A name that is assigned on a `self`, and what that is. */
interface Assigned {
  readonly types: readonly SingleType[];
  readonly name: string;
}

function assignedOnSelfIn(inf: Inference, file: BoundFile): readonly Assigned[] {
  return inf.listOnce("assigned", file, file, () =>
    [...file.fieldWrites].flatMap(([name, writes]) =>
      writes.flatMap(({ target: { object } }) =>
        isSelf(object) ? { name, types: optionsOf(inf.typeOf(file, object)) } : [],
      ),
    ),
  );
}

/** The `@field`s that any file of the project gives one of the owners. */
export function fieldsAssignedWidely(inf: Inference, owners: readonly Owner[]): string[] {
  const kinds = new Map(owners.map(({ node, kind }): [object | undefined, string] => [node, kind]));
  return (owners.length > 0 ? inf.filesWith("ownFields", ANY) : [])
    .flatMap((file) => assignedOnSelfIn(inf, file))
    .filter(({ types }) => types.some(({ node, kind }) => kinds.get(node) === kind))
    .map(({ name }) => name);
}
