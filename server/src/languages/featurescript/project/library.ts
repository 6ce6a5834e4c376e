/** Where an import's path leads. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { sameItems } from "../../../base/collections.ts";
import { folderOf, hasExtension, isOnDisk, isWithin, selfAndAncestors } from "../../../base/paths.ts";
import { memoized } from "../../../query/memo.ts";
import { EXTENSION, recognizes } from "../identity.ts";
import { TAB_PATH, Tabs } from "./tabs.ts";

export const STD_PREFIX = "onshape/std/";
const COMMON = "common.fs";

export type Target = {
  /** The import names a tab by id, and the local file may be of another version. */
  readonly isTab?: boolean;
} & (
  | { readonly kind: "file" | "prelude"; readonly path: string }
  /** A tab of an Onshape document that has no local file. */
  | { readonly kind: "cloud" }
  | { readonly kind: "missing"; readonly path: string; readonly isStandard: boolean }
);

export interface Library {
  resolve(importer: string, written: string): Target;
  /** The folder of the copy of the standard library that a file uses, if there is one. */
  copyFor(importer: string): string | undefined;
  /** Whether a file is part of the prelude or of a copy of the standard library. */
  has(file: string): boolean;
  /** The FeatureScript files of the workspace, or else those beside a file. */
  readonly filesAround: (file: string) => readonly string[];
  /** The same for any file of a folder. */
  readonly filesFrom: (folder: string) => readonly string[];
  /** The same, less those of the standard library. */
  readonly ownFiles: (file: string) => readonly string[];
  readonly tabs: Tabs;
}

/** As an import writes it. */
export function relativeName(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, "/");
}

export function createLibrary(host: Host): Library {
  const holds = (folder: string, name: string): boolean => host.filesIn(folder).includes(path.join(folder, name));
  const isCopy = memoized(
    "isCopy",
    (folder) => isOnDisk(folder) && [COMMON, "units.fs", "geometry.fs"].every((name) => holds(folder, name)),
  );

  /** The copy that the files of a folder use. */
  const copyFor = memoized("copyFor", (folder): string | undefined => {
    if (isCopy(folder)) return folder;
    const named = (host.settings(folder).libraryPaths ?? []).flatMap((root) => [root, path.join(root, STD_PREFIX)]);
    const vendored = isOnDisk(folder) ? selfAndAncestors(folder).map((above) => path.join(above, STD_PREFIX)) : [];
    return [...named, ...vendored, host.downloadFolder]
      .map((found) => path.resolve(found))
      .find((found) => holds(found, COMMON));
  });
  const exists = memoized("exists", (file) => isOnDisk(file) && host.source(file) !== undefined);
  const has = (file: string): boolean => {
    const folder = path.dirname(file);
    return folder === host.libraryFolder || copyFor(folder) === folder;
  };

  const isOurs = memoized("isOurs", (file) => recognizes(host.source(file)?.text ?? ""));
  const filesFrom = memoized(
    "filesAround",
    (folder): readonly string[] => {
      const roots = host.roots().filter((root) => isWithin(root, folder));
      const beside = isOnDisk(folder) && roots.length === 0 ? host.filesIn(folder) : [];
      const all = [...new Set([...roots.flatMap((root) => host.filesUnder(root)), ...beside])];
      return all.filter((other) => hasExtension(other, EXTENSION) && isOurs(other));
    },
    sameItems,
  );
  const ownFilesFrom = memoized("ownFiles", (folder) => filesFrom(folder).filter((file) => !has(file)), sameItems);
  const ownFiles = (file: string): readonly string[] => ownFilesFrom(folderOf(file));
  const tabs = new Tabs(host, ownFiles);

  function resolveTab(importer: string, written: string): Target {
    const file = tabs.fileOf(importer, written);
    if (file === undefined) return { kind: "cloud" };
    return exists(file)
      ? { kind: "file", path: file, isTab: true }
      : { kind: "missing", path: file, isStandard: false, isTab: true };
  }

  return {
    resolve(importer, written) {
      if (TAB_PATH.test(written)) return resolveTab(importer, written);
      const folder = folderOf(importer);
      const isStandard = written.startsWith(STD_PREFIX);
      const base = isStandard ? copyFor(folder) : folder;
      if (base === undefined) return { kind: "prelude", path: path.join(host.libraryFolder, COMMON) };
      const file = path.join(base, isStandard ? written.slice(STD_PREFIX.length) : written);
      if (exists(file)) return { kind: "file", path: file };
      // Beside a table of studios, a tab that has no id yet is imported by its path from that table's folder.
      const studios = isStandard ? undefined : tabs.studiosFor(folder);
      const unsynced = studios && path.join(studios.folder, written);
      return unsynced && exists(unsynced)
        ? { kind: "file", path: unsynced }
        : { kind: "missing", path: file, isStandard };
    },

    copyFor: (importer) => copyFor(folderOf(importer)),
    filesAround: (file) => filesFrom(folderOf(file)),
    filesFrom,
    has,
    ownFiles,
    tabs,
  };
}
