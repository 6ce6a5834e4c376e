import path from "node:path";
import type { ParserLoader, Runner } from "../../../api/program.ts";
import { Source } from "../../../base/source.ts";
import type { Payload } from "../compile/payload.ts";
import { type Compiler, runEmbedded } from "./embedded.ts";
import { runExternal } from "./external.ts";

export const run: Runner = async (program, terminal, loadParser, probe) => {
  const payload = program.payload as Payload;
  if (payload.lua !== undefined) {
    if (!probe) return runExternal(payload.lua, payload, terminal);
    terminal.warn(
      `The debugger and the prompt use the built-in Lua 5.4, not '${payload.lua}' of 'moonscript.lua'.`,
      undefined,
    );
  }
  return runEmbedded(payload, terminal, payload.loadsCode ? await loadCompiler(payload, loadParser) : undefined, probe);
};

async function loadCompiler(payload: Payload, loadParser: ParserLoader): Promise<Compiler> {
  const [{ repairer }, { parseFile }, { bindFile }, { Emitter }, { Hooks }, { compileModule }] = await Promise.all([
    import("../repair/repairer.ts"),
    import("../lower/file.ts"),
    import("../bind/file.ts"),
    import("../compile/emitter.ts"),
    import("../compile/hooks.ts"),
    import("../compile/program.ts"),
  ]);
  const parse = await loadParser(repairer);
  return (text, isFile) => {
    const file = bindFile(parseFile(new Source(path.sep, text), payload.edition, parse));
    return compileModule(new Emitter(file, false, isFile && payload.debugger ? new Hooks() : undefined));
  };
}
