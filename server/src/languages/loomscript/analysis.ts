/** Wires LoomScript's passes into memos. */
import path from "node:path";
import { REPL_INPUT_PATH } from "../../api/debugging.ts";
import type { Diagnostic } from "../../api/diagnostic.ts";
import type { Analysis, AnalyzedFile, Analyzer, Host } from "../../api/language.ts";
import type { Edition } from "../../api/settings.ts";
import { lazy } from "../../base/collections.ts";
import { folderOf } from "../../base/paths.ts";
import { Source } from "../../base/source.ts";
import { formatBraces } from "../../kit/c-like/formatter.ts";
import { braceIndenter } from "../../kit/c-like/indenter.ts";
import { braceRepairer } from "../../kit/c-like/repair/repairer.ts";
import { Memo, memoized } from "../../query/memo.ts";
import { type FileNode, isMain, packageNameOf } from "./ast.ts";
import { builtInAssembly, createAssemblies, type Files, parseFile } from "./bind/assemblies.ts";
import { FileScope } from "./bind/file-scope.ts";
import type { Checked } from "./check/context.ts";
import { checkAround, checkFile, diagnosticsOf, inferField } from "./check/file.ts";
import { diagnostic } from "./codes.ts";
import { compileCores, coreIn, type Cores } from "./compile/core.ts";
import { compileForDebugging } from "./compile/debug-build.ts";
import { entryPointsIn } from "./compile/entry-point.ts";
import { compileProgram } from "./compile/program.ts";
import { createPrompt } from "./compile/prompt.ts";
import { callAt } from "./editor/calls.ts";
import { completionsAt } from "./editor/completions.ts";
import { fixesFor } from "./editor/fixes.ts";
import { inlayHints } from "./editor/hints.ts";
import { linksOf, organizeImports } from "./editor/imports.ts";
import { outlineOf } from "./editor/outline.ts";
import { possibleReferences, referenceAt, referencesIn } from "./editor/references.ts";
import { STYLE } from "./format.ts";
import { lowerFile } from "./lower/file.ts";
import { sameOutline } from "./lower/item-tree.ts";
import type { SyntaxTree } from "./nodes.generated.ts";
import { createLayout } from "./project/layout.ts";
import { LEXICON, RESERVED } from "./words.ts";

export const analysis: Analysis = {
  repairer: braceRepairer(RESERVED),
  lexicon: LEXICON,
  indenter: braceIndenter({ labels: ["case", "default"] }),
  createAnalyzer,
};

function createAnalyzer(host: Host): Analyzer {
  const current = memoized("current", (file) => parseFile(host, file));
  const files: Files = { current, outline: memoized("outline", current, sameOutline) };
  const layout = createLayout(
    host,
    memoized("packageName", (file) => packageNameOf(current(file))),
  );
  const builtIn = builtInAssembly(host, inferField);
  const forEditing = createAssemblies(layout, files, builtIn, inferField, false);
  const forRunning = createAssemblies(layout, files, builtIn, inferField, true);

  const editionIn = (folder: string): Edition => host.settings(folder).edition ?? "reference";

  function parseReplInput(text: string): FileNode {
    const source = new Source(REPL_INPUT_PATH, text);
    return lowerFile(source, host.parse(source) as SyntaxTree);
  }

  function scopeOf(assemblies: typeof forEditing, file: string): FileScope {
    const assembly = assemblies(layout.keyOf(file));
    // Only a file of System is left out of its assembly, and only for running.
    return assembly.files.get(file) ?? new FileScope(assembly, current(file), { current, inferField });
  }

  /**
   * Leftovers beside an app are never compiled, and may have been written for other libraries. A scan says so,
   * and warns only of what is wrong with any library.
   */
  function leftoverDiagnostics({ node, file, typos }: Checked): Diagnostic[] | undefined {
    const app = layout.appAround(file.path);
    if (!app || host.isRequested(file.path) || node.types.some(({ members }) => members.some(isMain))) return undefined;
    const folders = app.sourceFolders.map((folder) => path.relative(path.dirname(app.file), folder)).join(", ");
    const message = `This file is outside the app's source folders (${folders}), so it is fully checked only when opened or named.`;
    const certain = [...node.diagnostics, ...typos].map((found) => ({ ...found, severity: "warning" as const }));
    return [diagnostic(node.package?.name ?? { start: 0, end: 0 }, "not-in-build", message), ...certain];
  }

  return {
    analyze: memoized("analyze", (file): AnalyzedFile => {
      const [node, scope] = [current(file), scopeOf(forEditing, file)];
      const checked = lazy(() => checkFile(node, scope));
      const diagnostics = new Memo("diagnostics", () => leftoverDiagnostics(checked()) ?? diagnosticsOf(checked()));

      return {
        source: node.source,
        get diagnostics() {
          return diagnostics.get();
        },
        referenceAt: (offset) => referenceAt(checked(), offset),
        completionsAt: (offset) => completionsAt(checkAround(node, scope, offset), offset),
        callAt: (offset) => callAt(checkAround(node, scope, offset), offset),
        outline: () => outlineOf(node, scope),
        references: (name) => referencesIn(checked(), name),
        possibleReferences: (symbol) => possibleReferences(checked(), symbol),
        inlayHints: (span) => inlayHints(checked(), span),
        links: () => linksOf(checked()),
        entryPoints: () =>
          entryPointsIn(scope).flatMap(({ type, main }) => (main ?? type).declarations().map(({ span }) => span)),
        fixesFor: (found) => fixesFor(checked(), found),
        organizeImports: () => organizeImports(checked()),
      };
    }),

    format(file, options) {
      const source = host.source(file);
      return source ? formatBraces(source, host.parse(source), STYLE, options) : [];
    },

    compiler: {
      compile(entry) {
        const [edition, cores] = [editionIn(folderOf(entry)), host.precompiled() as Cores | undefined];
        return compileProgram(scopeOf(forRunning, entry), edition, cores && coreIn(cores, edition, host.libraryFolder));
      },
      precompile: () => compileCores(builtIn, host.libraryFolder),
      compileForDebugging: (entry) =>
        compileForDebugging(scopeOf(forRunning, entry), editionIn(folderOf(entry)), parseReplInput),
      prompt: (folder) => createPrompt(builtIn, editionIn(folder), parseReplInput),
    },
  };
}
