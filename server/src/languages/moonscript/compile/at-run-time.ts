/** Compiles the code that a running program asks for. */
import path from "node:path";
import type { ParserLoader } from "../../../api/program.ts";
import { Source } from "../../../base/source.ts";
import { bindFile } from "../bind/file.ts";
import { parseFile } from "../lower/file.ts";
import { repairer } from "../repair/repairer.ts";
import type { Compiler } from "../runtime/embedded.ts";
import type { Payload } from "../runtime/payload.ts";
import { Emitter } from "./emitter.ts";
import { Hooks } from "./hooks.ts";
import { compileModule } from "./program.ts";

export async function loadCompiler(payload: Payload, loadParser: ParserLoader): Promise<Compiler> {
  const parse = await loadParser(repairer);
  return (text, isFile) => {
    const file = bindFile(parseFile(new Source(path.sep, text), payload.edition, parse));
    return compileModule(new Emitter(file, "built-in", isFile && payload.debugger ? new Hooks() : undefined));
  };
}
