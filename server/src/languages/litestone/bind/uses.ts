/** The names that a declaration uses. They have no positions, so that most edits leave them as they are. */
import { detached, getOrCreate } from "../../../base/collections.ts";
import { type Declaration, isSubroutine } from "../ast.ts";
import { walk } from "../walk.ts";
import { localsOf } from "./locals.ts";
import { nameOfUse } from "./names.ts";

export interface HostUse {
  readonly namespace: string;
  readonly name: string;
  /** Of the arguments. Absent for a game variable. */
  readonly count: number | undefined;
}

export function hostUsesBy(node: Declaration): HostUse[] {
  const uses: HostUse[] = [];
  walk(isSubroutine(node) ? node.body : undefined, (inner) => {
    if (inner.kind !== "host") return;
    const { namespace, name, args } = inner;
    uses.push({ namespace: detached(namespace.text), name: detached(name.text), count: args?.items.length });
  });
  return uses;
}

/** Those of globals, functions and classes. */
export function topLevelNamesUsedBy(node: Declaration): string[] {
  if (isSubroutine(node)) return localsOf(node).free.map((use) => detached(nameOfUse(use).text));
  return node.kind === "class" && node.parent ? [detached(node.parent.text)] : [];
}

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

/** Keys are in lower case, and each name is spelt as at its first use. */
export function byNamespace(uses: readonly HostUse[]): ReadonlyMap<string, UsedNamespace> {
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
}
