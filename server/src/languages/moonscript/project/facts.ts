/** What the rest of a project needs to know of one file. It seldom changes as the file is edited. */
import { lastWordOf } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";

export interface Facts {
  /** The globals that it reads. */
  readonly reads: readonly string[];
  /** The globals that it defines. */
  readonly defines: readonly string[];
  /** The names of the fields that it assigns, on any table. */
  readonly fields: readonly string[];
}

/** The name that a file gives `module`; empty for `module ...`. */
export function moduleNameOf({ globalReads, calls }: BoundFile): string | undefined {
  const read = globalReads.find(({ text }) => text === "module");
  const [name] = (read && calls.find(({ callee }) => callee === read)?.args) ?? [];
  return name && (name.kind === "string" ? name.value : "");
}

const sorted = (names: Iterable<string>): string[] => [...new Set(names)].sort();

export function moonFacts(file: BoundFile, stem: string): Facts {
  const onGlobals = [...file.fieldWrites].filter(([, writes]) =>
    writes.some(({ target }) => lastWordOf(target.object)?.text === "_G"),
  );
  const rawSets = file.calls.flatMap(({ callee, args: [table, key] }) =>
    lastWordOf(callee)?.text === "rawset" && key?.kind === "string"
      ? [{ name: key.value, global: lastWordOf(table)?.text === "_G" }]
      : [],
  );
  const module = moduleNameOf(file);
  return {
    reads: sorted(file.globalReads.map(({ text }) => text)),
    defines: sorted([
      ...file.exports.keys(),
      ...onGlobals.map(([name]) => name),
      ...rawSets.filter(({ global }) => global).map(({ name }) => name),
      ...(module === undefined ? [] : (module || stem).split(".", 1)),
    ]),
    fields: sorted([...file.fieldWrites.keys(), ...rawSets.map(({ name }) => name)]),
  };
}

/** Lua is not parsed. These patterns find its usual ways to define a global or a field. */
export function luaFacts(text: string): Facts {
  const matches = (pattern: RegExp): string[] => Array.from(text.matchAll(pattern), (match) => match.slice(1).join(""));
  const locals = new Set(
    matches(/\blocal[ \t]+(?:function[ \t]+)?([\w, \t]+)/g).flatMap((names) => names.split(/\W+/)),
  );
  const assigned = matches(/^[ \t]*function[ \t]+(\w+)[ \t]*\(|^(\w+)[ \t]*=(?!=)/gm).filter(
    (name) => !locals.has(name),
  );
  return {
    reads: [],
    defines: sorted([...assigned, ...matches(/\b_G\.(\w+)[ \t]*=(?!=)|^module[ \t(]*["'](\w+)/gm)]),
    fields: sorted(matches(/\.(\w+)[ \t]*=(?!=)|\bfunction[ \t]+[\w.]+[.:](\w+)/g)),
  };
}
