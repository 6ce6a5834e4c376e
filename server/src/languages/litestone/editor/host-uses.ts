/** The host names that a program already uses, which stand in for a list of the game's functions. */
import { getOrCreate } from "../../../base/collections.ts";
import type { FileView } from "./view.ts";

export interface UsedName {
  readonly name: string;
  /** How often it is called with each number of arguments. Empty for a game variable. */
  readonly counts: Map<number, number>;
  uses: number;
}

export interface UsedNamespace {
  readonly name: string;
  readonly names: Map<string, UsedName>;
  uses: number;
}

const gathered = new WeakMap<object, ReadonlyMap<string, UsedNamespace>>();

/** Keys are in lower case, and each name is spelt as at its first use. */
export function hostUsesOf({ project, module }: FileView): ReadonlyMap<string, UsedNamespace> {
  const uses = project.hostUsesIn(project.programOf(module.path));
  return getOrCreate(gathered, uses, () => {
    const namespaces = new Map<string, UsedNamespace>();
    for (const { namespace, name, count } of uses) {
      if (namespace === "") continue;
      const outer = getOrCreate(namespaces, namespace.toLowerCase(), (): UsedNamespace => ({
        name: namespace,
        names: new Map(),
        uses: 0,
      }));
      outer.uses++;
      if (name === "") continue;
      const used = getOrCreate(outer.names, name.toLowerCase(), (): UsedName => ({
        name,
        counts: new Map(),
        uses: 0,
      }));
      used.uses++;
      if (count !== undefined) used.counts.set(count, (used.counts.get(count) ?? 0) + 1);
    }
    return namespaces;
  });
}
