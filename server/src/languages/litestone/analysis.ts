/** Wires Litestone Script's passes into memos. */
import type { Analysis, AnalyzedFile, Analyzer, Host } from "../../model/language.ts";
import { memoized } from "../../model/memo.ts";
import { checkFile, viewOf } from "./check/file.ts";
import { compileProgram } from "./compile/program.ts";
import { callAt } from "./editor/calls.ts";
import { completionsAt } from "./editor/completions.ts";
import { outlineOf } from "./editor/outline.ts";
import { referenceAt } from "./editor/references.ts";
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
  return { analyze, compile: (entry) => compileProgram(project, entry) };
}
