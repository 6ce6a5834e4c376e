/** Which class extends which. */
import { getOrCreate } from "../../../base/collections.ts";
import type { Class } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { ANY } from "../bind/facts.ts";
import type { Inference } from "./inference.ts";
import { type ClassType, optionsOf } from "./types.ts";

/** How many classes or metatables a member is looked for in. What lies beyond them is unknown. */
export const MAX_ANCESTORS = 50;

/** Several where the parent is one of several, as when a module is chosen at run time. */
export function parentsOf(inf: Inference, { file, node }: ClassType): ClassType[] {
  const options = node.parent ? optionsOf(inf.typeOf(file, node.parent)) : [];
  return options.filter((parent): parent is ClassType => parent.kind === "class");
}

/** The class and its known ancestors, nearest first. */
export function lineageOf(inf: Inference, type: ClassType): readonly ClassType[] {
  if (!type.node.parent) return [type];
  const ancestors = inf.remembered("ancestors", type.file, type.node, () => {
    const lineage = new Map([[type.node, type]]);
    for (const member of lineage.values()) {
      if (lineage.size > MAX_ANCESTORS) break;
      for (const parent of parentsOf(inf, member)) if (!lineage.has(parent.node)) lineage.set(parent.node, parent);
    }
    return [...lineage.values()].slice(1);
  });
  return [type, ...ancestors];
}

export function descendsFrom(inf: Inference, type: ClassType, base: Pick<ClassType, "node">): boolean {
  return lineageOf(inf, type).some(({ node }) => node === base.node);
}

/** The member of the lineage that extends something that is not known to be a class. */
export function openEndOf(inf: Inference, type: ClassType): ClassType | undefined {
  const lineage = lineageOf(inf, type);
  if (lineage.length > MAX_ANCESTORS && lineage.at(-1)?.node.parent) return lineage.at(-1);
  return lineage.find(
    ({ file, node }) => node.parent && optionsOf(inf.typeOf(file, node.parent)).some(({ kind }) => kind !== "class"),
  );
}

/** Those in the files, or else in the whole project. Each is of the same kind as `base`. */
export function subclassesOf(inf: Inference, base: ClassType, files?: readonly BoundFile[]): ClassType[] {
  return (files ?? inf.filesWith("types", ANY)).flatMap((file) =>
    (heirsIn(inf, file).get(base.node) ?? []).map((node): ClassType => ({ ...base, file, node })),
  );
}

/** The classes of a file, by each of their ancestors. */
function heirsIn(inf: Inference, file: BoundFile): ReadonlyMap<Class, readonly Class[]> {
  const [heirs = new Map<Class, Class[]>()] = inf.remembered("heirs", file, file, () => {
    const found = new Map<Class, Class[]>();
    for (const node of file.classes) {
      for (const ancestor of lineageOf(inf, { kind: "class", file, node, exact: true }).slice(1))
        getOrCreate(found, ancestor.node, () => []).push(node);
    }
    return [found];
  });
  return heirs;
}
