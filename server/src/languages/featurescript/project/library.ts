/** Where an import's path leads. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { folderOf, isOnDisk, selfAndAncestors } from "../../../base/paths.ts";
import { memoized } from "../../../query/memo.ts";

export const STD_PREFIX = "onshape/std/";
const CLOUD_PATH = /^[\da-f]{24}(\/[\da-f]{24}){0,2}$/i;
const COMMON = "common.fs";

export type Target =
  | { readonly kind: "file" | "prelude"; readonly path: string }
  /** A tab of an Onshape document. */
  | { readonly kind: "cloud" }
  | { readonly kind: "missing"; readonly path: string; readonly isStandard: boolean };

export interface Library {
  resolve(importer: string, written: string): Target;
  /** The folder of the copy of the standard library that a file uses, if there is one. */
  copyFor(importer: string): string | undefined;
  /** Whether a file is part of the prelude or of a copy of the standard library. */
  has(file: string): boolean;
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

  return {
    resolve(importer, written) {
      if (CLOUD_PATH.test(written)) return { kind: "cloud" };
      const folder = folderOf(importer);
      const isStandard = written.startsWith(STD_PREFIX);
      const base = isStandard ? copyFor(folder) : folder;
      if (base === undefined) return { kind: "prelude", path: path.join(host.libraryFolder, COMMON) };
      const file = path.join(base, isStandard ? written.slice(STD_PREFIX.length) : written);
      return exists(file) ? { kind: "file", path: file } : { kind: "missing", path: file, isStandard };
    },

    copyFor: (importer) => copyFor(folderOf(importer)),

    has(file) {
      const folder = path.dirname(file);
      return folder === host.libraryFolder || copyFor(folder) === folder;
    },
  };
}
