/** Types in words. Names are sorted, so that the text does not depend on the order of past edits. */
import type { Cell } from "./cells.ts";
import { ARRAY, INSTANCE, KIND_NAMED, kindsOf, NOTHING, NULL, OPEN, type Type, union } from "./types.ts";
import type { World } from "./world.ts";

const MAX_CLASSES = 4;
const MAX_NESTING = 3;

/** Empty if nothing is known. null shows only where it is all that there is. */
export function showType(world: World, type: Type, depth = 0): string {
  const parts = partsOf(world, type, () => {
    const cells = type.atoms.flatMap((atom): Cell[] => (atom.kind === "array" ? [atom.elements] : []));
    const all = cells.reduce((sum, cell) => union(sum, cell.type), NOTHING);
    const elements = depth < MAX_NESTING && kindsOf(all) !== 0 ? showType(world, all, depth + 1) : "";
    return elements === "" ? "Array" : `Array of ${elements}`;
  });
  if (parts.length === 0) return (type.flags & (NULL | OPEN)) === NULL ? "null" : "";
  return depth > 0 && parts.length > 1 ? `(${parts.join(" | ")})` : parts.join(" | ");
}

/** For a message: `an Integer or a Door`. It leaves elements out, since a file is not checked again for those. */
export function showKinds(world: World, type: Type): string {
  const parts = partsOf(world, type, () => "Array");
  return parts.length === 0 ? "null" : parts.map(withArticle).join(" or ");
}

export function withArticle(noun: string): string {
  return /^\d/.test(noun) ? noun : `${/^[aeiou]/i.test(noun) ? "an" : "a"} ${noun}`;
}

function partsOf(world: World, type: Type, showArray: () => string): string[] {
  const kinds = kindsOf(type);
  return [
    ...(kinds & INSTANCE ? classNames(world, type) : []),
    ...Object.entries(KIND_NAMED)
      .filter(([, kind]) => kinds & kind)
      .map(([name, kind]) => (kind === ARRAY ? showArray() : name)),
  ];
}

/** A class stands for its descendants. */
function classNames(world: World, type: Type): string[] {
  const classes = new Set(world.classesOf(type));
  const names = [...classes]
    .filter((inner) => !world.scope.lineage(inner).some((outer) => outer !== inner && classes.has(outer)))
    .map(({ name }) => name)
    .sort();
  const rest = names.length - MAX_CLASSES + 1;
  return names.length > MAX_CLASSES ? [...names.slice(0, MAX_CLASSES - 1), `${rest} more classes`] : names;
}

/** `: Type`, or nothing. */
export function annotation(world: World, type: Type): string {
  const shown = showType(world, type);
  return shown === "" ? "" : `: ${shown}`;
}
