/** Wires MoonScript's passes into memos. */
import type { Analysis, AnalyzedFile, Analyzer, Goal, Host } from "../../api/language.ts";
import { sameItems } from "../../base/collections.ts";
import { folderOf, isWithin } from "../../base/paths.ts";
import { Source } from "../../base/source.ts";
import { withDiagnostics } from "../../kit/analyzed-file.ts";
import { memoized, memoizedSteps } from "../../query/memo.ts";
import type { BoundFile } from "./bind/bound.ts";
import { bindFile } from "./bind/file.ts";
import { type Modules, requiredNamesIn } from "./bind/modules.ts";
import { createProject } from "./bind/project.ts";
import { mayBeSpec, testsIn } from "./bind/specs.ts";
import { checkFile } from "./check/file.ts";
import { buildFile } from "./compile/build.ts";
import { compileForDebugging } from "./compile/debug-build.ts";
import { compileProgram } from "./compile/program.ts";
import { createPrompt } from "./compile/prompt.ts";
import { asSpec } from "./compile/spec.ts";
import { callAt } from "./editor/calls.ts";
import { completionsAt } from "./editor/completions.ts";
import { fixesFor } from "./editor/fixes.ts";
import { formatFile } from "./editor/format.ts";
import { inlayHints } from "./editor/hints.ts";
import { entryPointsOf, linksOf } from "./editor/imports.ts";
import { editsForMove } from "./editor/moves.ts";
import { outlineOf } from "./editor/outline.ts";
import { possibleReferences } from "./editor/possible-references.ts";
import { partsIn, referenceAt, referencesIn } from "./editor/references.ts";
import { stepsOf } from "./editor/steps.ts";
import { indenter } from "./indenter.ts";
import { Inference } from "./infer/inference.ts";
import { Kept } from "./infer/kept.ts";
import { parseFile } from "./lower/file.ts";
import { parseLua } from "./lower/lua/file.ts";
import { resolverIn } from "./project/modules.ts";
import { repairer } from "./repair/repairer.ts";
import { LEXICON } from "./words.ts";

export const analysis: Analysis = {
  repairer,
  lexicon: LEXICON,
  indenter,
  dialects: { ".lua": "@tree-sitter-grammars/tree-sitter-lua/tree-sitter-lua.wasm" },
  createAnalyzer,
};

/** A file is bound whole, since any statement may make a local that changes what the names below it mean. */
function modulesIn(host: Host): Modules {
  const edition = memoized("edition", (file) =>
    isWithin(host.libraryFolder, file) ? "upstream" : host.settings(folderOf(file)).edition,
  );
  const bound = memoized("bound", (file) => {
    const source = host.source(file) ?? new Source(file, "");
    const parse: Host["parse"] = (text) => host.parse(text);
    return bindFile(file.endsWith(".lua") ? parseLua(source, parse) : parseFile(source, edition(file), parse));
  });
  const requiredNames = memoized("requiredNames", (file) => requiredNamesIn(bound(file)), sameItems);
  return { ...resolverIn(host, requiredNames), bound };
}

function createAnalyzer(host: Host): Analyzer {
  const project = createProject(host, modulesIn(host));
  const diagnosticsOf = memoizedSteps("diagnosticsOf", (path) => checkFile(project, project.modules.bound(path)));
  /** For the open file that was last asked about. */
  let kept: Kept | undefined;
  const keptFor = (file: BoundFile): Kept | undefined => {
    const { path } = file.node.source;
    if (!host.isRequested(path)) return undefined;
    return (kept = kept?.path === path ? kept : new Kept(path));
  };
  const forGoal = <Build extends object>(file: string, goal: Goal | undefined, build: Build): Build =>
    goal === "tests" ? asSpec(host, project.modules, file, build) : build;
  return {
    analyze: memoized("analyze", (path): AnalyzedFile => {
      const file = project.modules.bound(path);
      // Afresh for each question, because it may look into files that the diagnostics do not depend on.
      const guess = (): Inference => new Inference(project, file, "wide", keptFor(file));
      return withDiagnostics(() => diagnosticsOf(path), {
        source: file.node.source,
        referenceAt: (offset) => referenceAt(guess(), offset),
        completionsAt: (offset) => completionsAt(guess(), offset),
        callAt: (offset) => callAt(guess(), offset),
        outline: () => outlineOf(file),
        references: (name) => referencesIn(guess(), name),
        parts: (range) => partsIn(guess(), range),
        possibleReferences: (symbol) => possibleReferences(project, file, symbol),
        stepsAt: () => stepsOf(new Inference(project, file, "certain")),
        inlayHints: (span) => inlayHints(guess(), span),
        links: () => linksOf(project, file),
        editsForMove: (moved) => editsForMove(host, project.modules, path, moved),
        entryPoints: () => entryPointsOf(project, file),
        tests: () => (mayBeSpec(path, file.node.source.text) ? testsIn(file) : []),
        fixesFor: (found) => fixesFor(guess(), found),
      });
    }),

    format(path, options) {
      const { source, edition } = project.modules.bound(path).node;
      return formatFile(source, host.parse(source), edition, options);
    },

    compiler: {
      compile: (entryPoint, goal) => forGoal(entryPoint, goal, compileProgram(host, project.modules, entryPoint, goal)),
      compileForDebugging: (entryPoint, goal) =>
        forGoal(entryPoint, goal, compileForDebugging(host, project.modules, entryPoint)),
      build: ([file = ""], options) => buildFile(project.modules.bound(file), options),
      prompt: (folder) => createPrompt(host, project.modules, folder),
    },
  };
}
