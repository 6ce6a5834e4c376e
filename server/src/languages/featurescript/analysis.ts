/** Wires FeatureScript's passes into memos. */
import type { Analysis, AnalyzedFile, Analyzer, Host } from "../../model/language.ts";
import { memoized } from "../../model/memo.ts";
import { braceRepairer } from "../../model/repairs/brace-repairer.ts";
import { checkFile, diagnosticsOf } from "./check/file.ts";
import { compileForDebugging } from "./compile/debug-build.ts";
import { compileProgram } from "./compile/program.ts";
import { createPrompt } from "./compile/prompt.ts";
import { callAt } from "./editor/calls.ts";
import { completionsAt } from "./editor/completions.ts";
import { outlineOf } from "./editor/outline.ts";
import { referenceAt } from "./editor/references.ts";
import { Project } from "./project/project.ts";
import { RESERVED } from "./words.ts";

export const analysis: Analysis = { repairer: braceRepairer(RESERVED), createAnalyzer };

function createAnalyzer(host: Host): Analyzer {
  const project = new Project(host);
  const analyze = memoized((file): AnalyzedFile => {
    const checked = checkFile(project, file);
    return {
      source: checked.node.source,
      diagnostics: diagnosticsOf(checked),
      referenceAt: (offset) => referenceAt(checked, offset),
      completionsAt: (offset) => completionsAt(checked, offset),
      callAt: (offset) => callAt(checked, offset),
      outline: () => outlineOf(checked),
    };
  });
  return {
    analyze,
    compile: (entry) => compileProgram(project, entry, analyze),
    compileForDebugging: (entry) => compileForDebugging(project, entry, analyze),
    prompt: (folder) => createPrompt(host, folder),
  };
}
