import path from "node:path";

import type { Host } from "../../../model/language.ts";
import { hasExtension } from "../../../model/paths.ts";
import type { Compilation } from "../../../model/program.ts";
import type { BoundFile } from "../bind/bound.ts";
import { errorsOf } from "../check/syntax.ts";
import type { Modules } from "../project/modules.ts";
import { compileChunk, onSourceLines } from "./chunk.ts";
import type { Compiled, Payload } from "./payload.ts";

export function compileModule(file: BoundFile, portable: boolean): Compiled {
  const [first] = errorsOf(file);
  if (!first) return { lua: onSourceLines(compileChunk(file, portable)) };
  return { line: file.node.source.positionAt(first.span.start).line + 1, error: first.message };
}

/** A module with errors fails only the `require` that asks for it, which a program may catch or never reach. */
export function compileProgram(host: Host, modules: Modules, entry: string): Compilation {
  const file = modules.bound(entry);
  const { source, edition } = file.node;
  const errors = errorsOf(file);
  if (errors.length > 0) return { obstacles: errors.map((diagnostic) => ({ source, diagnostic })) };

  const setting = modules.settings(entry).lua;
  const lua = typeof setting === "string" && setting !== "" ? setting : undefined;
  const roots = modules.searchRoots(entry);
  const loadsCode = /\b(require|dofile|loadfile)\b/.test(source.text);
  // Another Lua cannot call back for the compiler, so it is given every module that it could ask for.
  const spare = lua && loadsCode ? roots.flatMap((root) => host.filesUnder(root)) : [];
  const paths = new Set([
    entry,
    ...modules.reachableFrom(entry),
    ...spare.filter((item) => hasExtension(item, ".moon")),
  ]);
  const payload: Payload = {
    entry,
    chunks: Object.fromEntries([...paths].map((item) => [item, compileModule(modules.bound(item), lua !== undefined)])),
    roots,
    prelude: host.source(path.join(host.libraryFolder, "prelude.lua"))?.text ?? "",
    edition,
    lua,
    loadsCode,
  };
  return { program: { languageId: "moonscript", ...compileChunk(file, true), payload } };
}
