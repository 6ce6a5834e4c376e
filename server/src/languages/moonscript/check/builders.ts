/** HTML builders run a function in an environment that makes a tag of any global that is called. */
import type { Name } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { callsNamed } from "../bind/values.ts";
import { PROFILES } from "../profiles/profiles.ts";
import { pathTo } from "../walk.ts";

/** Gives a test of whether the read of an unknown global is a builder's tag. */
export function tagTest(file: BoundFile): (name: Name) => boolean {
  const reads = file.globalReads.filter(({ text }) => PROFILES.some(({ tags }) => tags?.has(text)));
  const tags = [...new Set(reads.map(({ text }) => text))];
  const callees = new Set(tags.flatMap((tag) => callsNamed(file, tag).map(({ callee }) => callee)));
  const called = new Set(reads.filter((name) => callees.has(name)));
  const all = new Set(reads);
  const isBuilder = new Set([...called].map(({ text }) => text)).size > 1;
  return (name) => {
    if (!called.has(name)) return isBuilder && all.has(name) && isInCallee(file, name);
    if (isBuilder) return true;
    // A lone tag counts in a subclass's method, or in a function that is handed to another.
    const around = pathTo(file.node.body, name.start);
    return around.some((node, index) =>
      node.kind === "class" ? node.parent : node.kind === "function" && around[index - 1]?.kind === "call",
    );
  };
}

/** `(bold and strong or span) "text"` */
function isInCallee(file: BoundFile, name: Name): boolean {
  const [call, callee] = pathTo(file.node.body, name.start)
    .filter(({ kind }) => kind !== "binary")
    .slice(-3);
  return call?.kind === "call" && call.callee === callee && callee.kind === "parenthesized";
}
