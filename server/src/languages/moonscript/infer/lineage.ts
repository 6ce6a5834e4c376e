/** Which class extends which. */
import type { BoundFile } from "../bind/bound.ts";
import { ANY } from "../bind/facts.ts";
import type { Inference } from "./inference.ts";
import { type ClassType, optionsOf } from "./types.ts";

/** Several where the parent is one of several, as when a module is chosen at run time. */
export function parentsOf(inf: Inference, { file, node }: ClassType): ClassType[] {
  const options = node.parent ? optionsOf(inf.typeOf(file, node.parent)) : [];
  return options.filter((parent): parent is ClassType => parent.kind === "class");
}

/** The class and its known ancestors, nearest first. */
export function lineageOf(inf: Inference, type: ClassType): ClassType[] {
  const lineage = new Map([[type.node, type]]);
  for (const member of lineage.values()) {
    for (const parent of parentsOf(inf, member)) if (!lineage.has(parent.node)) lineage.set(parent.node, parent);
  }
  return [...lineage.values()];
}

export function descendsFrom(inf: Inference, type: ClassType, base: Pick<ClassType, "node">): boolean {
  return lineageOf(inf, type).some(({ node }) => node === base.node);
}

/** The member of the lineage that extends something that is not known to be a class. */
export function openEndOf(inf: Inference, type: ClassType): ClassType | undefined {
  return lineageOf(inf, type).find(
    ({ file, node }) => node.parent && optionsOf(inf.typeOf(file, node.parent)).some(({ kind }) => kind !== "class"),
  );
}

/** Those in the files, or else in the whole project. Each is of the same kind as `base`. */
export function subclassesOf(inf: Inference, base: ClassType, files?: readonly BoundFile[]): ClassType[] {
  return (files ?? inf.filesWith("types", ANY)).flatMap((file) =>
    file.classes
      .filter((node) => node.parent && node !== base.node)
      .map((node): ClassType => ({ ...base, file, node }))
      .filter((type) => descendsFrom(inf, type, base)),
  );
}
