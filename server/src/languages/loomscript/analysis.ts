/** Wires LoomScript's passes into memos. */
import { REPL_INPUT_PATH } from "../../api/debugging.ts";
import type { Analysis, Analyzer, Host } from "../../api/language.ts";
import type { Edition } from "../../api/settings.ts";
import { folderOf } from "../../base/paths.ts";
import { Source } from "../../base/source.ts";
import { formatBraces } from "../../kit/c-like/formatter.ts";
import { braceIndenter } from "../../kit/c-like/indenter.ts";
import { braceRepairer } from "../../kit/c-like/repair/repairer.ts";
import { Items } from "../../kit/items.ts";
import { memoized } from "../../query/memo.ts";
import { analyzedFile } from "./analysis/analyzed-file.ts";
import { createChecks } from "./analysis/checks.ts";
import { type FileNode, packageNameOf } from "./ast.ts";
import { builtInAssembly, createAssemblies } from "./bind/assemblies.ts";
import { FileScope } from "./bind/file-scope.ts";
import { inferField } from "./check/file.ts";
import { compileCores, coreIn, type Cores } from "./compile/core.ts";
import { compileForDebugging } from "./compile/debug-build.ts";
import { compileProgram } from "./compile/program.ts";
import { createPrompt } from "./compile/prompt.ts";
import { STYLE } from "./editor/format.ts";
import { ITEM_SYNTAX } from "./lower/item-tree.ts";
import { createLayout } from "./project/layout.ts";
import { habits } from "./repair/habits.ts";
import { LEXICON, RESERVED } from "./words.ts";

export const analysis: Analysis = {
  repairer: braceRepairer(RESERVED, habits),
  lexicon: LEXICON,
  indenter: braceIndenter({ labels: ["case", "default"] }),
  createAnalyzer,
};

function createAnalyzer(host: Host): Analyzer {
  const items = new Items(host, ITEM_SYNTAX);
  const { current } = items;
  const layout = createLayout(
    host,
    memoized("packageName", (file) => packageNameOf(current(file))),
  );
  const parse = (source: Source): FileNode => ITEM_SYNTAX.lower(source, host.parse(source), false);
  const files = { current, headings: items.headings, parse };
  const builtIn = builtInAssembly(host, files, inferField);
  const forEditing = createAssemblies(layout, files, builtIn, inferField, false);
  const forRunning = createAssemblies(layout, files, builtIn, inferField, true);

  const editionIn = (folder: string): Edition => host.settings(folder).edition ?? "reference";

  const parseReplInput = (text: string): FileNode => parse(new Source(REPL_INPUT_PATH, text));

  function scopeOf(assemblies: typeof forEditing, file: string): FileScope {
    const assembly = assemblies(layout.keyOf(file));
    // Only a file of System is left out of its assembly, and only for running.
    return assembly.files.get(file) ?? new FileScope(assembly, current(file), { current, inferField });
  }

  const checks = createChecks(host, items, (file) => scopeOf(forEditing, file));

  return {
    analyze: memoized("analyze", (file) =>
      analyzedFile({ host, layout, items, checks }, current(file), scopeOf(forEditing, file)),
    ),

    format(file, options) {
      const source = host.source(file);
      return source ? formatBraces(source, host.parse(source), STYLE, options) : [];
    },

    compiler: {
      compile(entryPoint, goal) {
        const [edition, cores] = [editionIn(folderOf(entryPoint)), host.precompiled() as Cores | undefined];
        return compileProgram(
          scopeOf(forRunning, entryPoint),
          { edition, goal },
          cores && coreIn(cores, edition, host.libraryFolder),
        );
      },
      precompile: () => compileCores(builtIn, host.libraryFolder),
      compileForDebugging: (entryPoint, goal) =>
        compileForDebugging(
          scopeOf(forRunning, entryPoint),
          { edition: editionIn(folderOf(entryPoint)), goal },
          parseReplInput,
        ),
      prompt: (folder) => createPrompt(builtIn, editionIn(folder), parseReplInput),
    },
  };
}
