/** The names that a declaration uses. They have no positions, so that most edits leave them as they are. */
import { detached } from "../../../base/collections.ts";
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
