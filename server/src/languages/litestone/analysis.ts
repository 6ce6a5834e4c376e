/** Wires Litestone Script's passes into memos. */
import { REPL_INPUT_PATH } from "../../api/debugging.ts";
import type { Analysis, AnalyzedFile, Analyzer, Host } from "../../api/language.ts";
import { lazy } from "../../base/collections.ts";
import { Source } from "../../base/source.ts";
import { formatBraces } from "../../kit/c-like/formatter.ts";
import { braceIndenter } from "../../kit/c-like/indenter.ts";
import { memoized } from "../../query/memo.ts";
import type { FileNode } from "./ast.ts";
import { checkFile, viewOf } from "./check/file.ts";
import { compileForDebugging } from "./compile/debug-build.ts";
import { compileProgram } from "./compile/program.ts";
import { createPrompt } from "./compile/prompt.ts";
import { callAt } from "./editor/calls.ts";
import { completionsAt } from "./editor/completions.ts";
import { fixesFor } from "./editor/fixes.ts";
import { inlayHints } from "./editor/hints.ts";
import { outlineOf } from "./editor/outline.ts";
import { possibleReferences, referenceAt, referencesIn } from "./editor/references.ts";
import { STYLE } from "./format.ts";
import { lowerFile } from "./lower/file.ts";
import { repairer } from "./lower/repairer.ts";
import { Project } from "./project/project.ts";
import { LEXICON } from "./words.ts";

export const analysis: Analysis = { repairer, lexicon: LEXICON, indenter: braceIndenter(), createAnalyzer };

function createAnalyzer(host: Host): Analyzer {
  const project = new Project(host);
  const analyze = memoized("analyze", (path): AnalyzedFile => {
    const file = viewOf(project, path);
    const diagnostics = lazy(() => checkFile(file));
    return {
      source: file.node.source,
      get diagnostics() {
        return diagnostics();
      },
      referenceAt: (offset) => referenceAt(file, offset),
      completionsAt: (offset) => completionsAt(file, offset),
      callAt: (offset) => callAt(file, offset),
      outline: () => outlineOf(file),
      references: (name) => referencesIn(file, name),
      possibleReferences: (symbol) => possibleReferences(file, symbol),
      inlayHints: (span) => inlayHints(file, span),
      entryPoints: () =>
        file.node.declarations
          .filter(({ kind, name }) => kind === "function" && name.text === "main")
          .map(({ name }) => name),
      fixesFor: (found) => fixesFor(file, found),
    };
  });

  function parseReplInput(text: string): FileNode {
    const source = new Source(REPL_INPUT_PATH, text);
    return lowerFile(source, host.parse(source));
  }

  return {
    analyze,
    format(file, options) {
      const source = host.source(file);
      return source ? formatBraces(source, host.parse(source), STYLE, options) : [];
    },
    compiler: {
      compile: (entry) => compileProgram(project, entry),
      compileForDebugging: (entry) => compileForDebugging(project, entry, parseReplInput),
      prompt: (folder) => createPrompt(project, folder, parseReplInput),
    },
  };
}
