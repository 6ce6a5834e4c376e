import path from "node:path";
import type { Analysis, Analyzer, Host, Language } from "../api/language.ts";
import type { Project } from "../api/project.ts";
import { isOnDisk, isWithin } from "../base/paths.ts";
import type { Workspace } from "./workspace.ts";

export function createProject(
  workspace: Workspace,
  language: Language,
  { lexicon, indenter }: Analysis,
  host: Host,
  analyzer: Analyzer,
): Project {
  const { store } = workspace;
  const isInRoots = (file: string): boolean => host.roots().some((root) => isWithin(root, file));
  const isOwn = (file: string): boolean => workspace.languageOf(file) === language;

  function isLibrary(file: string): boolean {
    if (isWithin(host.libraryFolder, file) || isWithin(host.downloadFolder, file)) return true;
    if (isInRoots(file)) return false;
    const folders = [
      ...host.roots(),
      ...store
        .openFiles()
        .filter(isOnDisk)
        .map((open) => path.dirname(open)),
    ];
    return folders.some((folder) => host.settings(folder).libraryPaths?.some((library) => isWithin(library, file)));
  }

  return {
    language,
    lexicon,
    indenter,
    isLibrary,
    analyze: (file) => analyzer.analyze(file),
    format: (file, options) => analyzer.format?.(file, options) ?? [],
    withOverlay: (texts, action) => store.withOverlay(texts, action),

    /** A file that is open outside the workspace brings its folder along. */
    sources() {
      const open = store.openFiles().filter((file) => isOwn(file) && !isLibrary(file));
      const strays = open.filter((file) => isOnDisk(file) && !isInRoots(file)).map((file) => path.dirname(file));
      const found = [...host.roots(), ...strays].flatMap((folder) => host.filesUnder(folder));
      const files = new Set([
        ...open,
        ...found.filter((file) => isOwn(file) && workspace.isSource(file) && !isLibrary(file)),
      ]);
      return [...files].sort().flatMap((file) => store.source(file) ?? []);
    },

    syntaxOf: (source) => analyzer.syntaxOf?.(source) ?? host.parse(source),
  };
}
