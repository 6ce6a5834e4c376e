import path from "node:path";

import type { Goal, Host } from "../../../api/language.ts";
import type { Compilation, CompileError } from "../../../api/program.ts";
import { getOrCreate } from "../../../base/collections.ts";
import { hasExtension } from "../../../base/paths.ts";
import { Derived } from "../../../kit/derived.ts";
import type { BoundFile } from "../bind/bound.ts";
import type { Modules } from "../bind/modules.ts";
import { errorsOf } from "../check/syntax.ts";
import type { Compiled, Payload } from "../runtime/payload.ts";
import { compileChunk, onSourceLines } from "./chunk.ts";
import { Emitter, type Target } from "./emitter.ts";

export function compileModule(em: Emitter): Compiled {
  const [first] = errorsOf(em.file);
  if (!first) return { lua: onSourceLines(compileChunk(em)), hasHooks: em.hooks !== undefined };
  return { line: em.file.node.source.positionAt(first.span.start).line + 1, error: first.message };
}

const compiled = new Derived<BoundFile, Map<Target, Compiled>>();

/** Each spec of a project has much the same modules. */
function moduleFor(file: BoundFile, target: Target): Compiled {
  const byTarget = getOrCreate(compiled, file, () => new Map<Target, Compiled>());
  return getOrCreate(byTarget, target, () => compileModule(new Emitter(file, target)));
}

export function compileErrorsIn(file: BoundFile): CompileError[] {
  return errorsOf(file).map((diagnostic) => ({ source: file.node.source, diagnostic }));
}

/** All that a `require` with any name could find. */
export function modulesUnder(host: Host, roots: readonly string[]): string[] {
  return roots.flatMap((root) => host.filesUnder(root)).filter((item) => hasExtension(item, ".moon"));
}

export function libraryText(host: Host, ...names: string[]): string {
  return host.source(path.join(host.libraryFolder, ...names))?.text ?? "";
}

/** The part of a payload that does not depend on the program's code. */
export function payloadFor(host: Host, modules: Modules, entryPoint: string): Omit<Payload, "chunks" | "loadsCode"> {
  const { lua, edition } = modules.settings(entryPoint);
  return {
    entryPoint,
    roots: modules.searchRoots(entryPoint),
    prelude: libraryText(host, "prelude.lua"),
    builtIn: libraryText(host, "built-in.lua"),
    edition,
    lua: typeof lua === "string" && lua !== "" ? lua : undefined,
  };
}

/** A module with errors fails only the `require` that asks for it, which a program may catch or never reach. */
export function compileProgram(host: Host, modules: Modules, entryPoint: string, goal?: Goal): Compilation {
  const file = modules.bound(entryPoint);
  const compileErrors = compileErrorsIn(file);
  if (compileErrors.length > 0) return { compileErrors };

  const common = payloadFor(host, modules, entryPoint);
  const isExternal = common.lua !== undefined;
  const loadsCode = /\b(require|dofile|loadfile)\b/.test(file.node.source.text);
  // Another Lua cannot call back for the compiler, so it is given every module that it could ask for.
  const spare = isExternal && loadsCode ? modulesUnder(host, common.roots) : [];
  // Other specs are most of many a project, and one that loads them by a computed name spells their ending.
  const skipsSpecs = goal === "tests" && !file.node.source.text.includes("_spec");
  const wanted = spare.filter((item) => !skipsSpecs || !item.endsWith("_spec.moon"));
  const paths = new Set([entryPoint, ...modules.reachableFrom(entryPoint), ...wanted]);
  const target = isExternal ? "external" : "built-in";
  const chunks = [...paths].map((item) => {
    if (goal !== "tests" || item !== entryPoint) return [item, moduleFor(modules.bound(item), target)] as const;
    const em = new Emitter(file, target);
    em.keepsCallers = true;
    return [item, compileModule(em)] as const;
  });
  const payload: Payload = { ...common, chunks: Object.fromEntries(chunks), loadsCode };
  // Only the payload runs. The readable Lua is for those who ask to see it.
  const readable = goal === "tests" ? { code: "", mappings: [] } : compileChunk(new Emitter(file, "file"));
  // The settings may have come with someone else's project, and can name any command.
  const notice = common.lua && `Running with '${common.lua}', which the setting 'moonscript.lua' names.`;
  return { program: { languageId: "moonscript", codeLanguage: "lua", ...readable, isExternal, notice, payload } };
}
