/** Wires Litestone Script's passes into memos. */
import { REPL_INPUT_PATH } from "../../api/debugging.ts";
import type { Analysis, Analyzer, Host } from "../../api/language.ts";
import { Source } from "../../base/source.ts";
import { formatBraces } from "../../kit/c-like/formatter.ts";
import { braceIndenter } from "../../kit/c-like/indenter.ts";
import { analyzedFiles } from "./analysis/files.ts";
import { Queries } from "./analysis/queries.ts";
import type { FileNode } from "./ast.ts";
import { buildBytecode } from "./bytecode/build.ts";
import { compileForDebugging } from "./compile/debug-build.ts";
import { compileProgram } from "./compile/program.ts";
import { createPrompt } from "./compile/prompt.ts";
import { STYLE } from "./editor/format.ts";
import { lowerFile } from "./lower/file.ts";
import { repairer } from "./repair/repairer.ts";
import { LEXICON } from "./words.ts";

export const analysis: Analysis = { repairer, lexicon: LEXICON, indenter: braceIndenter(), createAnalyzer };

function createAnalyzer(host: Host): Analyzer {
  const queries = new Queries(host);

  function parseReplInput(text: string): FileNode {
    const source = new Source(REPL_INPUT_PATH, text);
    return lowerFile(source, host.parse(source), false);
  }

  return {
    analyze: analyzedFiles(queries),
    format(file, options) {
      const source = host.source(file);
      return source ? formatBraces(source, host.parse(source), STYLE, options) : [];
    },
    compiler: {
      compile: (entryPoint, goal) => compileProgram(queries, entryPoint, goal),
      compileForDebugging: (entryPoint, goal) => compileForDebugging(queries, entryPoint, goal, parseReplInput),
      build: (files) => buildBytecode(queries, files),
      prompt: (folder) => createPrompt(queries, folder, parseReplInput),
    },
  };
}
