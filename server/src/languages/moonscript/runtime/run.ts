import path from "node:path";
import type { ParserLoader, Runner } from "../../../model/program.ts";
import { Source } from "../../../model/source.ts";
import type { Compiled, Payload } from "../compile/payload.ts";
import { runExternal } from "./external.ts";
import { runEmbedded } from "./embedded.ts";

export const run: Runner = async (program, terminal, loadParser) => {
  const payload = program.payload as Payload;
  if (payload.lua !== undefined) return runExternal(payload.lua, payload, terminal);
  return runEmbedded(payload, terminal, payload.loadsCode ? await loadCompiler(payload, loadParser) : undefined);
};

async function loadCompiler({ edition }: Payload, loadParser: ParserLoader): Promise<(text: string) => Compiled> {
  const [{ repairer }, { parseFile }, { bindFile }, { compileModule }] = await Promise.all([
    import("../repair/repairer.ts"),
    import("../lower/file.ts"),
    import("../bind/file.ts"),
    import("../compile/program.ts"),
  ]);
  const parse = await loadParser(repairer);
  return (text) => compileModule(bindFile(parseFile(new Source(path.sep, text), edition, parse)), false);
}
