/** Wires Litestone Script's passes into memos. */
import { ENTRY_PATH } from "../../model/debugging.ts";
import type { Analysis, AnalyzedFile, Analyzer, Host } from "../../model/language.ts";
import { memoized } from "../../model/memo.ts";
import { Source } from "../../model/source.ts";
import type { FileNode } from "./ast.ts";
import { checkFile, viewOf } from "./check/file.ts";
import { compileForDebugging } from "./compile/debug-build.ts";
import { compileProgram } from "./compile/program.ts";
import { createPrompt } from "./compile/prompt.ts";
import { callAt } from "./editor/calls.ts";
import { completionsAt } from "./editor/completions.ts";
import { outlineOf } from "./editor/outline.ts";
import { referenceAt } from "./editor/references.ts";
import { lowerFile } from "./lower/file.ts";
import { repairer } from "./lower/repairer.ts";
import { Project } from "./project/project.ts";

export const analysis: Analysis = { repairer, createAnalyzer };

function createAnalyzer(host: Host): Analyzer {
  const project = new Project(host);
  const analyze = memoized((path): AnalyzedFile => {
    const file = viewOf(project, path);
    return {
      source: file.node.source,
      diagnostics: checkFile(file),
      referenceAt: (offset) => referenceAt(file, offset),
      completionsAt: (offset) => completionsAt(file, offset),
      callAt: (offset) => callAt(file, offset),
      outline: () => outlineOf(file),
    };
  });

  function parseEntry(text: string): FileNode {
    const source = new Source(ENTRY_PATH, text);
    return lowerFile(source, host.parse(source));
  }

  return {
    analyze,
    compile: (entry) => compileProgram(project, entry),
    compileForDebugging: (entry) => compileForDebugging(project, entry, parseEntry),
    prompt: (folder) => createPrompt(project, folder, parseEntry),
  };
}
