import type { DebugBuild, DebugCompilation } from "../../../api/debugging.ts";
import type { Host } from "../../../api/language.ts";
import { isWithin } from "../../../base/paths.ts";
import type { Expression, FileNode } from "../ast.ts";
import { type Modules, requiredName } from "../bind/modules.ts";
import { STANDARD_MODULES } from "../project/modules.ts";
import type { Compiled, Layout, Payload } from "../runtime/payload.ts";
import { wordSet } from "../words.ts";
import { Emitter } from "./emitter.ts";
import { Hooks, type PlacedSite, standInsAt } from "./hooks.ts";
import { compileErrorsIn, compileModule, libraryText, modulesUnder, payloadFor } from "./program.ts";
import { compileReplInput, parseReplInput } from "./repl-input.ts";
import { bindWithViews } from "./views.ts";

const DEBUGGER_PARTS = ["hooks", "frames", "entries", "values", "snapshot"];
const LOADERS = wordSet("require dofile loadfile");

export function compileForDebugging(host: Host, modules: Modules, entryPoint: string): DebugCompilation {
  const compileErrors = compileErrorsIn(modules.bound(entryPoint));
  if (compileErrors.length > 0) return { compileErrors };
  const files = loadableFrom(host, modules, entryPoint).map((file) => modules.bound(file).node);
  return debugBuild(host, modules, entryPoint, files);
}

export function debugBuild(host: Host, modules: Modules, entryPoint: string, files: readonly FileNode[]): DebugBuild {
  const placed: PlacedSite[] = [];
  const chunks = files.map((node): [string, Compiled] => {
    const { file, views } = bindWithViews(node);
    return [node.source.path, compileModule(new Emitter(file, "built-in", new Hooks(placed, views)))];
  });
  const payload: Payload = {
    ...payloadFor(host, modules, entryPoint),
    chunks: Object.fromEntries(chunks),
    // A REPL input may require anything.
    loadsCode: true,
    debugger: Object.fromEntries(DEBUGGER_PARTS.map((name) => [name, libraryText(host, "debugger", `${name}.lua`)])),
  };
  const at = (site: number): PlacedSite => placed[site] as PlacedSite;
  return {
    program: { languageId: "moonscript", codeLanguage: "lua", code: "", mappings: [], payload },
    sites: placed.map(({ site }) => site),
    scopesAt: (site) => layoutOf(at(site)),
    compileReplInput(site, text) {
      const { view, em } = at(site);
      // A new local would be gone with its REPL input.
      const context = { ...view, ...layoutOf(at(site)), standIns: standInsAt(at(site)), exports: "*" };
      const compiled = compileReplInput(parseReplInput(host, em.file.node.edition, text), context, false);
      return "error" in compiled ? compiled : { code: compiled.code };
    },
  };
}

function layoutOf({ view, em }: PlacedSite): Layout {
  const variables = view.variables.map(({ variable, home }) => ({
    name: variable.name,
    lua: variable.role === "global" ? undefined : em.nameOf(variable),
    home,
  }));
  return { variables, variadic: view.variadic };
}

/** The user's files that the program may run. If it loads any by a name that only the run can tell, that is all of them. */
function loadableFrom(host: Host, modules: Modules, entryPoint: string): string[] {
  const found = new Set([entryPoint]);
  let isOpen = false;
  for (const path of found) {
    const file = modules.bound(path);
    const followed = new Set<Expression>();
    for (const call of file.calls) {
      const name = requiredName(file, call)?.value;
      if (name === undefined) continue;
      // The run looks from the entry point's folder, and analysis from the file's.
      const targets = [entryPoint, path].flatMap((from) => modules.resolve(from, name) ?? []);
      const own = targets.filter((target) => target.endsWith(".moon"));
      for (const target of own) found.add(target);
      if (STANDARD_MODULES.has(name) || own.length > 0) followed.add(call.callee);
    }
    isOpen ||= file.globalReads.some((name) => LOADERS.has(name.text) && !followed.has(name));
  }
  const spare = isOpen ? modulesUnder(host, modules.searchRoots(entryPoint)) : [];
  return [...new Set([...found, ...spare])].filter(
    (path) => path === entryPoint || !isWithin(host.libraryFolder, path),
  );
}
