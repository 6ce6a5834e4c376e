/** Wires FeatureScript's passes into memos. */
import type { Analysis, AnalyzedFile, Analyzer, Host } from "../../api/language.ts";
import { overlaps, touches } from "../../base/source.ts";
import { formatBraces } from "../../kit/c-like/formatter.ts";
import { braceIndenter } from "../../kit/c-like/indenter.ts";
import { braceRepairer } from "../../kit/c-like/repair/repairer.ts";
import { withDiagnostics } from "../../kit/analyzed-file.ts";
import { memoized, memoizedSteps } from "../../query/memo.ts";
import { Project } from "./bind/project.ts";
import { testsAmong } from "./bind/tests.ts";
import type { Checked } from "./check/context.ts";
import { bodyChecker, checkAround, checkOne, checkSome, diagnosticsOf, namesUsedIn } from "./check/file.ts";
import { compileForDebugging } from "./compile/debug-build.ts";
import { compileProgram } from "./compile/program.ts";
import { createPrompt } from "./compile/prompt.ts";
import { callAt } from "./editor/calls.ts";
import { completionsAt } from "./editor/completions.ts";
import { entryPointsIn, formsIn } from "./editor/dialogs.ts";
import { fixesFor } from "./editor/fixes.ts";
import { STYLE } from "./editor/format.ts";
import { inlayHints } from "./editor/hints.ts";
import { linksOf, organizeImports } from "./editor/imports.ts";
import { editsForMove } from "./editor/moves.ts";
import { outlineOf } from "./editor/outline.ts";
import { namespacesOfImports, possibleReferences, referenceAt, referencesIn } from "./editor/references.ts";
import { stepsAt } from "./editor/steps.ts";
import { LEXICON, RESERVED } from "./words.ts";

export const analysis: Analysis = {
  repairer: braceRepairer(RESERVED),
  lexicon: LEXICON,
  indenter: braceIndenter({ clause: "precondition" }),
  createAnalyzer,
};

function createAnalyzer(host: Host): Analyzer {
  const project = new Project(host);
  const bodies = project.items.bodies("body", (file) => bodyChecker(project, file));
  const diagnostics = memoizedSteps("diagnostics", function* (file) {
    return diagnosticsOf(project, file, yield* bodies.inSteps(file));
  });

  // Each question checks only the declarations that it needs.
  const analyze = memoized("analyze", (file): AnalyzedFile => {
    const node = project.current(file);
    const noBodies = (): Checked => checkSome(project, file, () => false);
    const mentioning = (name = ""): Checked =>
      checkSome(project, file, (item) => node.source.slice(item).toLowerCase().includes(name.toLowerCase()));
    return withDiagnostics(() => diagnostics(file), {
      source: node.source,
      referenceAt: (offset) =>
        referenceAt(
          checkSome(project, file, (item) => touches(item, offset)),
          offset,
        ),
      completionsAt: (offset) => completionsAt(project, file, offset),
      callAt: (offset) => callAt(checkAround(project, file, offset, false), offset),
      outline: () => outlineOf(node),
      references(name) {
        const checked = mentioning(name);
        const imported = namespacesOfImports(checked).filter(({ symbol }) => symbol.name === (name ?? symbol.name));
        return [...imported, ...referencesIn(checked, name)];
      },
      parts: (range) => [
        { start: 0, references: () => namespacesOfImports(noBodies()) },
        ...bodies(file, range).map(({ id, start, version }) => ({
          start,
          version,
          references: () => referencesIn(checkOne(project, file, id)),
        })),
      ],
      possibleReferences: (symbol) => possibleReferences(mentioning(symbol.name), symbol),
      stepsAt: (offset) => stepsAt(project, file, offset),
      inlayHints: (range) =>
        inlayHints(
          checkSome(project, file, (item) => overlaps(item, range)),
          range,
        ),
      links: () => linksOf(project, file),
      editsForMove: (moved) => editsForMove(project, file, moved),
      entryPoints: () => entryPointsIn(project, file),
      tests: () => (project.library.has(file) ? [] : testsAmong(node.declarations)),
      dialogs: () => formsIn(project, file),
      fixesFor: (found) => fixesFor(noBodies(), found),
      // Half-typed code may hide a use.
      organizeImports: () =>
        diagnostics(file).some(({ code }) => code === "syntax-error")
          ? []
          : organizeImports(noBodies(), namesUsedIn(bodies(file))),
    });
  });

  return {
    analyze,

    format(file, options) {
      const source = host.source(file);
      return source ? formatBraces(source, host.parse(source), STYLE, options) : [];
    },

    compiler: {
      compile: (entryPoint, goal) => compileProgram(project, entryPoint, analyze, goal),
      compileForDebugging: (entryPoint, goal) => compileForDebugging(project, entryPoint, analyze, goal),
      prompt: (folder) => createPrompt(host, folder),
    },
  };
}
