/** Wires FeatureScript's passes into memos. */
import type { Analysis, AnalyzedFile, Analyzer, Host } from "../../api/language.ts";
import { formatBraces } from "../../kit/c-like/formatter.ts";
import { braceIndenter } from "../../kit/c-like/indenter.ts";
import { braceRepairer } from "../../kit/c-like/repair/repairer.ts";
import { memoized } from "../../query/memo.ts";
import { isMain } from "./bind/module.ts";
import { checkAround, checkFile, diagnosticsOf } from "./check/file.ts";
import { compileForDebugging } from "./compile/debug-build.ts";
import { compileProgram } from "./compile/program.ts";
import { createPrompt } from "./compile/prompt.ts";
import { callAt } from "./editor/calls.ts";
import { completionsAt } from "./editor/completions.ts";
import { fixesFor } from "./editor/fixes.ts";
import { inlayHints } from "./editor/hints.ts";
import { linksOf, organizeImports } from "./editor/imports.ts";
import { editsForMove } from "./editor/moves.ts";
import { outlineOf } from "./editor/outline.ts";
import { possibleReferences, referenceAt, referencesIn } from "./editor/references.ts";
import { STYLE } from "./format.ts";
import { Project } from "./project/project.ts";
import { LEXICON, RESERVED } from "./words.ts";

export const analysis: Analysis = {
  repairer: braceRepairer(RESERVED),
  lexicon: LEXICON,
  indenter: braceIndenter({ clause: "precondition" }),
  createAnalyzer,
};

function createAnalyzer(host: Host): Analyzer {
  const project = new Project(host);
  const checked = memoized("checked", (file) => checkFile(project, file));
  const diagnostics = memoized("diagnostics", (file) => diagnosticsOf(checked(file)));

  // The whole file is checked only when something needs that, which what follows a keystroke does not.
  const analyze = memoized("analyze", (file): AnalyzedFile => {
    const node = project.current(file);
    return {
      source: node.source,
      get diagnostics() {
        return diagnostics(file);
      },
      referenceAt: (offset) => referenceAt(checked(file), offset),
      completionsAt: (offset) => completionsAt(checkAround(project, file, offset), offset),
      callAt: (offset) => callAt(checkAround(project, file, offset), offset),
      outline: () => outlineOf(node),
      references: (name) => referencesIn(checked(file), name),
      possibleReferences: (symbol) => possibleReferences(checked(file), symbol),
      inlayHints: (span) => inlayHints(checked(file), span),
      links: () => linksOf(project, file),
      editsForMove: (moved) => editsForMove(project, file, moved),
      entryPoints: () =>
        project
          .module(file)
          .globals.filter(isMain)
          .map((main) => project.nodeOf(main).name),
      fixesFor: (found) => fixesFor(checked(file), found),
      organizeImports: () => organizeImports(checked(file)),
    };
  });

  return {
    analyze,

    format(file, options) {
      const source = host.source(file);
      return source ? formatBraces(source, host.parse(source), STYLE, options) : [];
    },

    compiler: {
      compile: (entry) => compileProgram(project, entry, analyze),
      compileForDebugging: (entry) => compileForDebugging(project, entry, analyze),
      prompt: (folder) => createPrompt(host, folder),
    },
  };
}
