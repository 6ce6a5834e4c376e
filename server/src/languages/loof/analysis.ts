/** Wires LooF's passes into memos. */
import type { Analysis, AnalyzedFile, Analyzer, Host } from "../../api/language.ts";
import { lazy } from "../../base/collections.ts";
import { Source } from "../../base/source.ts";
import { withDiagnostics } from "../../kit/analyzed-file.ts";
import { memoized } from "../../query/memo.ts";
import { projectsIn } from "./analysis/project.ts";
import { testsIn } from "./bind/parameters.ts";
import { distinct } from "./check/page.ts";
import { compileForDebugging } from "./compile/debug-build.ts";
import { compileProgram } from "./compile/program.ts";
import { createPrompt } from "./compile/prompt.ts";
import { callAt } from "./editor/calls.ts";
import { completionsAt } from "./editor/completions.ts";
import { fixesFor } from "./editor/fixes.ts";
import { format } from "./editor/format.ts";
import { inlayHints } from "./editor/hints.ts";
import { entryPoints, linksOf, organizeImports } from "./editor/imports.ts";
import { editsForMove } from "./editor/moves.ts";
import { blocksOf, outlineOf } from "./editor/outline.ts";
import { referenceAt, referencesIn } from "./editor/references.ts";
import { possibleReferences } from "./editor/renaming.ts";
import { stepsOf } from "./editor/steps.ts";
import { viewOf } from "./editor/view.ts";
import { indenter } from "./indenter.ts";
import { LEXICON } from "./lexicon.ts";
import { inertSpans } from "./preprocess/paste.ts";
import { scanFile } from "./preprocess/scan.ts";
import { repairer } from "./repair/repairer.ts";

export const analysis: Analysis = { repairer, lexicon: LEXICON, indenter, createAnalyzer };

function createAnalyzer(host: Host): Analyzer {
  const projects = projectsIn(host);
  const diagnostics = memoized("diagnostics", (file) => {
    const project = projects.of(file);
    const { source } = project.layout.scanned(file);
    return distinct(project.pagesWith(file).flatMap((page) => project.checked(page).get(source) ?? []));
  });

  // The pages are checked only when something needs that, which what follows a keystroke does not.
  const analyze = memoized("analyze", (file): AnalyzedFile => {
    const project = projects.of(file);
    const scanned = project.layout.scanned(file);
    const views = project.pagesWith(file).map((page) => viewOf(project, page, scanned));
    const view = views[0] ?? viewOf(project, file, scanned);
    return withDiagnostics(() => diagnostics(file), {
      source: scanned.source,
      referenceAt: (offset) => referenceAt(view, offset),
      completionsAt: (offset) => completionsAt(view, offset),
      callAt: (offset) => callAt(view, offset),
      outline: () => outlineOf(view),
      references: (name) => referencesIn(views, name),
      possibleReferences: (symbol) => possibleReferences(views, symbol),
      stepsAt: lazy(() => stepsOf(views)),
      inlayHints: (span) => inlayHints(view, span),
      links: () => linksOf(view),
      editsForMove: (moved) => editsForMove(views, moved),
      entryPoints: () => entryPoints(view),
      tests: () => (project.isPage(file) ? testsIn(project.bound(file)) : []),
      fixesFor: (found) => fixesFor(view, found),
      organizeImports: () => organizeImports(views),
      blocks: () => blocksOf(view),
    });
  });

  return {
    analyze,
    syntaxOf: (source) => host.parse(withoutInertText(source)),
    format: (file, options) => format(projects.of(file), file, options),
    compiler: {
      compile: (entryPoint, goal) => compileProgram(projects.of(entryPoint), entryPoint, goal),
      compileForDebugging: (entryPoint, goal) => compileForDebugging(projects.of(entryPoint), entryPoint, goal),
      prompt: (folder) => createPrompt(projects, folder),
    },
  };
}

/** What a condition always leaves out need not be LooF. */
function withoutInertText(source: Source): Source {
  const spans = source.text.includes("#if_") ? inertSpans(scanFile(source)) : [];
  let [text, done] = ["", 0];
  for (const { start, end } of spans.sort((a, b) => a.start - b.start)) {
    if (start < done) continue;
    text += source.text.slice(done, start) + source.text.slice(start, end).replace(/[^\r\n]/g, " ");
    done = end;
  }
  return spans.length === 0 ? source : new Source(source.path, text + source.text.slice(done));
}
