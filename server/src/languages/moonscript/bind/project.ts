/** What a file can see beyond its own text: the built-in libraries, and the globals of its project. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { getOrCreate, sameItems, sameJson } from "../../../base/collections.ts";
import { isWithin } from "../../../base/paths.ts";
import type { Source } from "../../../base/source.ts";
import { memoized } from "../../../query/memo.ts";
import { expressionOf, keyOf, type Pair } from "../ast.ts";
import { STANDARD_MODULES } from "../project/modules.ts";
import type { BoundFile, Variable } from "./bound.ts";
import { type Facts, luaFacts, moduleNameOf, moonFacts, type Offer, offersOf } from "./facts.ts";
import { whitelistOf } from "./lint-config.ts";
import type { Modules } from "./modules.ts";

export interface LibraryGlobal {
  readonly kind: "library";
  readonly file: BoundFile;
  readonly pair: Pair;
}

export type Global =
  | LibraryGlobal
  | { readonly kind: "export"; readonly file: BoundFile; readonly variable: Variable }
  | { readonly kind: "module"; readonly file: BoundFile };

/** A global that this many files read is taken to come from their host. */
const EVERYWHERE = 3;

export interface Project {
  readonly modules: Modules;
  isBuiltIn(file: BoundFile): boolean;
  /** The file that describes Lua's own globals. */
  lua(): BoundFile;
  standardModule(name: string): LibraryGlobal | undefined;
  /** The built-in globals that a file sees. */
  libraryFor(file: BoundFile): ReadonlyMap<string, LibraryGlobal>;
  /** With `widely`, the exports of the project's other files count too. */
  globalIn(file: BoundFile, name: string, widely: boolean): Global | undefined;
  /** The globals that the settings and `lint_config.moon` allow. */
  allowedIn(file: BoundFile): readonly string[];
  definedGlobals(file: BoundFile): string[];
  isDefined(file: BoundFile, name: string): boolean;
  isReadEverywhere(file: BoundFile, name: string): boolean;
  isFieldAssigned(file: BoundFile, name: string): boolean;
  /** The project's other `.moon` files that have a fact. Unlike the above, it is not meant for diagnostics. */
  filesThatHave(kind: keyof Facts, name: string, asker: BoundFile): BoundFile[];
  /** The file, and the other `.moon` files of its project. */
  filesAround(file: BoundFile): BoundFile[];
  /** The project's Lua that is written by hand. */
  luaSources(file: BoundFile): Source[];
  /** The paths of all that the file could require, the built-in modules included. */
  modulesFor(file: BoundFile): string[];
  offersTo(file: BoundFile): { readonly file: string; readonly offers: readonly Offer[] }[];
}

/** For one kind of fact and each name, the files of a project that have it. */
interface Index {
  all(root: string): ReadonlyMap<string, readonly string[]>;
  firstFew(root: string, name: string): readonly string[];
}

export function isSpec({ node, globalReads }: BoundFile): boolean {
  const reads = (name: string): boolean => globalReads.some(({ text }) => text === name);
  return /_(spec|test)\.moon$|[\\/](spec\w*|tests?)[\\/]/.test(node.source.path) || (reads("describe") && reads("it"));
}

function isMoon(file: string): boolean {
  return file.endsWith(".moon");
}

export function createProject(host: Host, modules: Modules): Project {
  const pathOf = (file: BoundFile): string => file.node.source.path;
  const libraryFile = memoized("libraryFile", (name) =>
    modules.bound(path.join(host.libraryFolder, "globals", `${name}.moon`)),
  );

  const library = memoized("library", (names) => {
    const entries = names.split(" ").flatMap((name) => {
      const file = libraryFile(name);
      const table = expressionOf(file.node.body.statements.at(-1));
      const pairs = table?.kind === "table" ? table.items.filter((item) => item.kind === "pair") : [];
      return pairs.map((pair): [string, LibraryGlobal] => [keyOf(pair) ?? "", { kind: "library", file, pair }]);
    });
    return new Map(entries);
  });
  const specs = new WeakMap<BoundFile, boolean>();
  const libraryFor = (file: BoundFile): ReadonlyMap<string, LibraryGlobal> => {
    const usesBusted = getOrCreate(specs, file, () => isSpec(file));
    return library(usesBusted ? "lua openresty love busted" : "lua openresty love");
  };

  const facts = memoized(
    "facts",
    (file): Facts => {
      if (file.endsWith(".lua")) return luaFacts(host.source(file)?.text ?? "");
      return moonFacts(modules.bound(file), path.basename(file, ".moon"));
    },
    sameJson,
  );

  const offers = memoized("offers", (file) => offersOf(modules.bound(file)), sameJson);

  /** A .lua file next to a .moon file is its output, and is left out. */
  const filesOf = memoized(
    "filesOf",
    (root) => {
      const all = new Set(
        [root, ...(host.settings(root).libraryPaths ?? [])].flatMap((folder) => host.filesUnder(folder)),
      );
      return [...all].filter(
        (file) => isMoon(file) || (file.endsWith(".lua") && !all.has(file.replace(/lua$/, "moon"))),
      );
    },
    sameItems,
  );
  const pathsAround = (file: BoundFile): readonly string[] => {
    const root = modules.projectRoot(pathOf(file));
    return root === undefined ? [] : filesOf(root);
  };

  /** Each kind has memos of its own, so that typing the name of a global leaves the other kinds alone. */
  const indexFor = (kind: keyof Facts): Index => {
    const names = memoized(kind, (file) => facts(file)[kind], sameItems);
    const all = memoized(`${kind}Index`, (root) => {
      const found = new Map<string, string[]>();
      for (const file of filesOf(root)) for (const name of names(file)) getOrCreate(found, name, () => []).push(file);
      return found;
    });
    // A memo for each question, so that a change to the index reaches only the files whose answers it changes.
    const answers = memoized(
      `${kind}Answers`,
      (question) => {
        const [root = "", name = ""] = question.split("\0");
        return all(root).get(name)?.slice(0, EVERYWHERE) ?? [];
      },
      sameItems,
    );
    return { all, firstFew: (root, name) => answers(`${root}\0${name}`) };
  };
  const indexes = {
    reads: indexFor("reads"),
    defines: indexFor("defines"),
    fields: indexFor("fields"),
    members: indexFor("members"),
  };
  const filesThat = (kind: keyof Facts, name: string, asker: BoundFile): readonly string[] => {
    const root = modules.projectRoot(pathOf(asker));
    return root === undefined ? [] : indexes[kind].firstFew(root, name);
  };

  const whitelist = memoized(
    "whitelist",
    (file) => {
      const root = modules.projectRoot(file);
      const config = root && path.join(root, "lint_config.moon");
      return config && host.filesIn(root).includes(config)
        ? whitelistOf(modules.bound(config), path.relative(root, file))
        : [];
    },
    sameItems,
  );

  const isBuiltIn = (file: BoundFile): boolean => isWithin(host.libraryFolder, pathOf(file));
  const exported = (file: BoundFile, name: string): Global | undefined => {
    const variable = file.exports.get(name);
    return variable && { kind: "export", file, variable };
  };

  return {
    modules,
    isBuiltIn,
    libraryFor,
    lua: () => libraryFile("lua"),
    standardModule: (name) => (STANDARD_MODULES.has(name) ? library("lua").get(name) : undefined),
    globalIn(file, name, widely) {
      const near = exported(file, name) ?? libraryFor(file).get(name);
      if (near || !widely || isBuiltIn(file)) return near;
      const definer = filesThat("defines", name, file).find(isMoon);
      const other = definer === undefined ? undefined : modules.bound(definer);
      return (
        other &&
        (exported(other, name) ?? (moduleNameOf(other) === undefined ? undefined : { kind: "module", file: other }))
      );
    },
    allowedIn: (file) => [
      ...((modules.settings(pathOf(file)).globals as readonly string[] | undefined) ?? []),
      ...whitelist(pathOf(file)),
    ],
    definedGlobals(file) {
      const root = modules.projectRoot(pathOf(file));
      return root === undefined ? [] : [...indexes.defines.all(root).keys()];
    },
    isDefined: (file, name) =>
      facts(pathOf(file)).defines.includes(name) || filesThat("defines", name, file).length > 0,
    isReadEverywhere: (file, name) => filesThat("reads", name, file).length >= EVERYWHERE,
    isFieldAssigned: (file, name) => file.fieldWrites.has(name) || filesThat("fields", name, file).length > 0,
    filesThatHave(kind, name, asker) {
      const root = modules.projectRoot(pathOf(asker));
      const found = root === undefined ? undefined : indexes[kind].all(root).get(name);
      return (found ?? []).filter((file) => isMoon(file) && file !== pathOf(asker)).map(modules.bound);
    },
    filesAround: (file) => [...new Set([file, ...pathsAround(file).filter(isMoon).map(modules.bound)])],
    luaSources: (file) => pathsAround(file).flatMap((other) => (isMoon(other) ? [] : (host.source(other) ?? []))),
    modulesFor: (file) => [...pathsAround(file), ...host.filesUnder(path.join(host.libraryFolder, "modules"))],
    offersTo: (file) =>
      pathsAround(file)
        .filter(isMoon)
        .map((other) => ({ file: other, offers: offers(other) })),
  };
}
