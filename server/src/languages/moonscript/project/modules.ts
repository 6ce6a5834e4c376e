/** Which project a file belongs to, and which file a `require` means. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import type { LanguageSettings } from "../../../api/settings.ts";
import { sameItems } from "../../../base/collections.ts";
import { folderOf, isOnDisk, isWithin, selfAndAncestors } from "../../../base/paths.ts";
import { memoized } from "../../../query/memo.ts";
import { wordSet } from "../words.ts";
import { downloadedIn, installedIn, luarcLibrariesIn, OWN_TREE, rocksIn } from "./libraries.ts";

const PROJECT_FILE = /^(pentaglot\.json|lint_config\.moon|\.busted|.*\.rockspec)$/;
const SUFFIXES = [".moon", `${path.sep}init.moon`, ".lua", `${path.sep}init.lua`];

/** Lua has these loaded before a program starts. */
export const STANDARD_MODULES = wordSet("coroutine debug io math os package string table utf8");

export interface Resolver {
  readonly settings: (file: string) => LanguageSettings;
  /** Undefined for a buffer that has no file. */
  readonly projectRoot: (file: string) => string | undefined;
  /** The file's folder, those above it up to the project's root, the library paths, and the built-in modules. */
  readonly searchRoots: (file: string) => readonly string[];
  /** The folders whose every file counts for a project: its settings', its `.luarc.json`'s, and the downloaded ones. */
  readonly libraryRoots: (root: string) => readonly string[];
  /** The `.moon` or `.lua` file of a module. */
  readonly resolve: (file: string, name: string) => string | undefined;
  /** Where the libraries that a project uses find their modules, of which their own folders say nothing. */
  readonly rootsForLibrary: (root: string) => readonly string[];
  readonly resolveForLibrary: (root: string, name: string) => string | undefined;
  /** The longest name that leads to the module, since a package's files name each other from the project's root. */
  readonly nameFor: (file: string, module: string) => string | undefined;
  /** The `.moon` files that a file requires by name, and that a run would find. */
  readonly requiredBy: (file: string) => readonly string[];
  /** The same, directly or not. */
  readonly reachableFrom: (file: string) => readonly string[];
}

/** `requiredNames` gives the names in a file's calls of `require`. */
export function resolverIn(host: Host, requiredNames: (file: string) => readonly string[]): Resolver {
  const settings = (file: string): LanguageSettings => host.settings(folderOf(file));
  const builtIn = path.join(host.libraryFolder, "modules");

  const rootOfFolder = memoized("rootOfFolder", (folder) => {
    const marked = selfAndAncestors(folder).find((candidate) =>
      host.filesIn(candidate).some((file) => PROJECT_FILE.test(path.basename(file))),
    );
    return marked ?? host.roots().find((root) => isWithin(root, folder)) ?? folder;
  });
  const projectRoot = (file: string): string | undefined =>
    isOnDisk(file) ? rootOfFolder(path.dirname(file)) : undefined;

  const searchRoots = memoized(
    "searchRoots",
    (file) => {
      const root = projectRoot(file);
      const own =
        root === undefined ? [] : selfAndAncestors(path.dirname(file)).filter((folder) => isWithin(root, folder));
      return [...own, ...(settings(file).libraryPaths ?? []), builtIn];
    },
    sameItems,
  );

  const listing = memoized("listing", (folder) => new Set(host.filesIn(folder)));
  const exists = memoized("exists", (file) => listing(path.dirname(file)).has(file));
  const stemsIn = memoized("stemsIn", (folder) => {
    const entries = [...host.filesIn(folder), ...host.foldersIn(folder)];
    return new Set(entries.map((entry) => path.basename(entry).replace(/\.(moon|lua)$/, "")));
  });
  /** By a root and a module's name, with a NUL between them. */
  const candidates = memoized(
    "candidates",
    (key) => {
      const [root = "", name = ""] = key.split("\0");
      const stem = name.replaceAll(".", path.sep);
      // Most roots lack the module's first folder, and asking for what is not there is slow.
      const [first = ""] = stem.split(/[\\/]/);
      if (first !== "" && !stemsIn(root).has(first)) return [];
      return SUFFIXES.map((suffix) => path.join(root, stem + suffix)).filter(exists);
    },
    sameItems,
  );
  const findIn = (roots: readonly string[], file: string, name: string): string | undefined => {
    if (STANDARD_MODULES.has(name) || name.includes("\0")) return undefined;
    for (const root of roots) {
      const found = candidates(`${root}\0${name}`).find((candidate) => candidate !== file);
      if (found !== undefined) return found;
    }
    return undefined;
  };

  const libraryRoots = memoized(
    "libraryRoots",
    (root) => [
      ...(root === "" ? [] : [...(host.settings(root).libraryPaths ?? []), ...luarcLibrariesIn(host, root)]),
      ...downloadedIn(host),
    ],
    sameItems,
  );
  /** Where analysis looks after the search roots. By a project's root, which is empty for a buffer with no file. */
  const furtherRoots = memoized(
    "furtherRoots",
    (root) =>
      root === ""
        ? [...downloadedIn(host), ...installedIn(host, undefined)]
        : [...libraryRoots(root), ...rocksIn(host, path.join(root, OWN_TREE)), ...installedIn(host, root)],
    sameItems,
  );

  /** The first parts of the dotted names that a project requires. */
  const packagesOf = memoized(
    "packagesOf",
    (root) => {
      const names = host.filesUnder(root).flatMap((file) => (file.endsWith(".moon") ? requiredNames(file) : []));
      return [...new Set(names.flatMap((name) => /^[^./]+(?=[./])/.exec(name) ?? []))];
    },
    sameItems,
  );
  /** Whether the project's root is where the file is run from: `helpers/x.moon`, if anything requires "helpers.y". */
  const isInPackage = (root: string, file: string): boolean => {
    const [folder = "", ...rest] = path.relative(root, file).split(path.sep);
    if (rest.length === 0 || exists(path.join(path.dirname(file), "main.moon"))) return false;
    return (
      file.endsWith("_spec.moon") || exists(path.join(root, `${folder}.moon`)) || packagesOf(root).includes(folder)
    );
  };

  /** A file in `lib/` that requires "lib.util" is part of a package, so its "json" is not its neighbour `lib/json`. */
  const moduleRoots = memoized(
    "moduleRoots",
    (file) => {
      const roots = searchRoots(file);
      const namesOwnPackage = (root: string, name: string): boolean =>
        isWithin(path.join(root, name.split(".", 1).join("")), file) && findIn([root], file, name) !== undefined;
      const first = roots.findIndex((root) => requiredNames(file).some((name) => namesOwnPackage(root, name)));
      const isPackage = (root: string): boolean =>
        root !== path.dirname(file) &&
        root !== projectRoot(file) &&
        isWithin(root, file) &&
        exists(path.join(root, "init.moon"));
      return roots.slice(Math.max(first, 0)).filter((root) => !isPackage(root));
    },
    sameItems,
  );
  /** By a file and a module's name, with a NUL between them. */
  const resolved = memoized("resolved", (key) => {
    const cut = key.indexOf("\0");
    const [file, name] = [key.slice(0, cut), key.slice(cut + 1)];
    const root = projectRoot(file);
    const nearest = findIn(moduleRoots(file), file, name);
    if (nearest === undefined) return findIn(furtherRoots(root ?? ""), file, name);
    if (root === undefined) return nearest;
    const outermost = findIn([root], file, name) ?? nearest;
    return outermost !== nearest && isInPackage(root, file) ? outermost : nearest;
  });
  const resolve = (file: string, name: string): string | undefined => resolved(`${file}\0${name}`);
  const rootsForLibrary = memoized(
    "rootsForLibrary",
    (root) => [...new Set([...(root === "" ? [] : [root]), ...libraryRoots(root), builtIn, ...furtherRoots(root)])],
    sameItems,
  );
  const resolveForLibrary = (root: string, name: string): string | undefined => findIn(rootsForLibrary(root), "", name);

  /** By a file and a module's path, with a NUL between them. */
  const longestName = memoized("longestName", (key) => {
    const [file = "", module = ""] = key.split("\0");
    const stem = module.replace(/([\\/]init)?\.(moon|lua)$/, "");
    return [...furtherRoots(projectRoot(file) ?? ""), ...searchRoots(file)]
      .filter((root) => root !== stem && isWithin(root, stem))
      .map((root) => path.relative(root, stem).replaceAll(path.sep, "."))
      .findLast((name) => resolve(file, name) === module);
  });
  const nameFor = (file: string, module: string): string | undefined => longestName(`${file}\0${module}`);

  const requiredBy = memoized(
    "requiredBy",
    (file) => {
      return requiredNames(file)
        .flatMap((name) => resolve(file, name) ?? [])
        .filter((found) => found.endsWith(".moon") && searchRoots(file).some((root) => isWithin(root, found)));
    },
    sameItems,
  );
  const reachableFrom = memoized(
    "reachableFrom",
    (file) => {
      const found = new Set(requiredBy(file));
      for (const each of found) for (const next of requiredBy(each)) found.add(next);
      return [...found];
    },
    sameItems,
  );

  return {
    settings,
    projectRoot,
    searchRoots,
    libraryRoots,
    resolve,
    rootsForLibrary,
    resolveForLibrary,
    nameFor,
    requiredBy,
    reachableFrom,
  };
}
