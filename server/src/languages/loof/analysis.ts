/** Wires LooF's passes into memos. */
import type { Analysis, AnalyzedFile, Analyzer, Host } from "../../model/language.ts";
import { memoized } from "../../model/memo.ts";
import { distinct } from "./check/page.ts";
import { compileForDebugging } from "./compile/debug-build.ts";
import { compileProgram } from "./compile/program.ts";
import { createPrompt } from "./compile/prompt.ts";
import { callAt } from "./editor/calls.ts";
import { completionsAt } from "./editor/completions.ts";
import { outlineOf } from "./editor/outline.ts";
import { referenceAt } from "./editor/references.ts";
import { viewOf } from "./editor/view.ts";
import { projectsIn } from "./project/project.ts";
import { repairer } from "./repair/repairer.ts";

export const analysis: Analysis = { repairer, createAnalyzer };

function createAnalyzer(host: Host): Analyzer {
  const projects = projectsIn(host);
  const analyze = memoized((file): AnalyzedFile => {
    const project = projects.of(file);
    const scanned = project.layout.scanned(file);
    const pages = project.pagesWith(file).map(project.checked);
    const view = viewOf(pages[0] ?? project.checked(file), scanned);
    return {
      source: scanned.source,
      diagnostics: distinct(pages.flatMap(({ diagnostics }) => diagnostics.get(scanned.source) ?? [])),
      referenceAt: (offset) => referenceAt(view, offset),
      completionsAt: (offset) => completionsAt(view, offset),
      callAt: (offset) => callAt(view, offset),
      outline: () => outlineOf(view),
    };
  });
  return {
    analyze,
    compile: (entry) => compileProgram(projects.of(entry), entry),
    compileForDebugging: (entry) => compileForDebugging(projects.of(entry), entry),
    prompt: (folder) => createPrompt(projects, folder),
  };
}
