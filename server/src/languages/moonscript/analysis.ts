/** Wires MoonScript's passes into memos. */
import type { Analysis, AnalyzedFile, Analyzer, Host } from "../../model/language.ts";
import { memoized } from "../../model/memo.ts";
import { checkFile } from "./check/file.ts";
import { compileForDebugging } from "./compile/debug-build.ts";
import { compileProgram } from "./compile/program.ts";
import { createPrompt } from "./compile/prompt.ts";
import { callAt } from "./editor/calls.ts";
import { completionsAt } from "./editor/completions.ts";
import { outlineOf } from "./editor/outline.ts";
import { referenceAt } from "./editor/references.ts";
import { Inference } from "./infer/inference.ts";
import { createProject } from "./project/project.ts";
import { repairer } from "./repair/repairer.ts";

export const analysis: Analysis = { repairer, createAnalyzer };

function createAnalyzer(host: Host): Analyzer {
  const project = createProject(host);
  return {
    analyze: memoized((path): AnalyzedFile => {
      const file = project.modules.bound(path);
      // Afresh for each question, because it may look into files that the diagnostics do not depend on.
      const guess = (): Inference => new Inference(project, file, true);
      return {
        source: file.node.source,
        diagnostics: checkFile(project, file),
        referenceAt: (offset) => referenceAt(guess(), offset),
        completionsAt: (offset) => completionsAt(guess(), offset),
        callAt: (offset) => callAt(guess(), offset),
        outline: () => outlineOf(file),
      };
    }),
    compile: (entry) => compileProgram(host, project.modules, entry),
    compileForDebugging: (entry) => compileForDebugging(host, project.modules, entry),
    prompt: (folder) => createPrompt(host, project.modules, folder),
  };
}
