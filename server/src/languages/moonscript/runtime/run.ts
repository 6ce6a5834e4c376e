import { isMainThread } from "node:worker_threads";
import type { ParserLoader, Runner } from "../../../api/program.ts";
import { lazy } from "../../../base/collections.ts";
import type { Compiler } from "./embedded.ts";
import { runExternal } from "./external.ts";
import type { Payload } from "./payload.ts";

const loadEmbedded = lazy(() => import("./embedded.ts"));

/** `loadCompiler` is called only for a program that may ask for more code while it runs. */
export function createRunner(loadCompiler: (payload: Payload, loadParser: ParserLoader) => Promise<Compiler>): Runner {
  // A thread of its own is for the built-in Lua, which then loads while the program compiles.
  if (!isMainThread) void loadEmbedded();
  return async (program, terminal, loadParser, probe) => {
    const payload = program.payload as Payload;
    if (payload.lua !== undefined) {
      if (!probe) return runExternal(payload.lua, payload, terminal);
      terminal.warn(
        `The debugger and the prompt use the built-in Lua 5.4, not '${payload.lua}' of 'moonscript.lua'.`,
        undefined,
      );
    }
    const compiler = payload.loadsCode ? await loadCompiler(payload, loadParser) : undefined;
    return (await loadEmbedded()).runEmbedded(payload, terminal, compiler, probe);
  };
}
