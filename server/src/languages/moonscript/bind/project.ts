/** What a file can see beyond its own text: the built-in libraries, its project's other files, and their libraries. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { getOrCreate, sameItems, sameJson } from "../../../base/collections.ts";
import { isWithin } from "../../../base/paths.ts";
import type { Source } from "../../../base/source.ts";
import { Derived } from "../../../kit/derived.ts";
import { memoized } from "../../../query/memo.ts";
import { type Expression, keyOf, type Pair, pairsOf } from "../ast.ts";
import { PROFILES } from "../profiles/profiles.ts";
import { OWN_TREE } from "../project/libraries.ts";
import { STANDARD_MODULES } from "../project/modules.ts";
import type { BoundFile } from "./bound.ts";
import { type Fact, factsInText, factsInTree, isMeta, lastValueOf, type Offer, offersOf } from "./facts.ts";
import { createIndex, type Index } from "./indexes.ts";
import { whitelistOf } from "./lint-config.ts";
import type { Modules } from "./modules.ts";
import { createVocabulary, type Vocabulary } from "./vocabulary.ts";

export interface LibraryGlobal {
  readonly kind: "library";
  readonly file: BoundFile;
  readonly pair: Pair;
}

/** A project's own files, or those of its libraries. */
export type Side = "own" | "libraries";

export interface Project {
  readonly modules: Modules;
  readonly vocabulary: Vocabulary;
  /** Empty for a buffer that has no file. */
  rootOf(file: BoundFile): string;
  isBuiltIn(file: BoundFile): boolean;
  /** Whether the file is in the project, and in none of its libraries. */
  isOwn(root: string, file: string): boolean;
  /** The file that describes Lua's own globals. */
  lua(): BoundFile;
  standardModule(name: string): LibraryGlobal | undefined;
  /** Our own description of a module of busted or luassert, whose code is too dynamic to read. */
  describedModule(name: string): { readonly file: BoundFile; readonly value: Expression } | undefined;
  /** The built-in globals that a file sees. */
  libraryFor(file: BoundFile): ReadonlyMap<string, LibraryGlobal>;
  /** The globals that the settings and `lint_config.moon` allow. */
  allowedIn(file: BoundFile): readonly string[];
  index(kind: Fact, side: Side): Index;
  /** The first few files that have a fact, the project's own ahead of its libraries'. */
  filesThat(kind: Fact, name: string, root: string): readonly string[];
  /** The `.moon` and `.lua` files directly in the folders that a prefix of module names stands for. */
  modulesBelow(root: string, prefix: string): readonly string[];
  /** Whether a module that the project requires from a LuaRocks tree, directly or not, has the word in its text. */
  isSpeltInRocks(root: string, word: string): boolean;
  /** The file, and the other `.moon` files of its project and its `libraryPaths`. */
  filesAround(file: BoundFile): BoundFile[];
  /** The Lua there that is written by hand, and runs, and the project's templates. */
  luaSources(file: BoundFile): Source[];
  /** Whether the Lua that it was built to lies beside it. */
  hasOutput(file: BoundFile): boolean;
  /** The paths of all that the file could require, the built-in modules included. */
  modulesFor(file: BoundFile): string[];
  offersTo(file: BoundFile): { readonly file: string; readonly offers: readonly Offer[] }[];
}

/** The global of a spec that each module is. `busted` is the table of them all. */
const DESCRIBED_MODULES: ReadonlyMap<string, string> = new Map([
  ["busted", ""],
  ["luassert", "assert"],
  ...["match", "mock", "spy", "stub"].map((name): [string, string] => [`luassert.${name}`, name]),
]);

const TEMPLATES = new Set(PROFILES.flatMap(({ templates }) => templates ?? []));

const specs = new Derived<BoundFile, boolean>();

export function isSpec(file: BoundFile): boolean {
  const { node, globalReads } = file;
  const reads = (name: string): boolean => globalReads.some(({ text }) => text === name);
  const isNamedSo = (): boolean => /_(spec|test)\.moon$|[\\/](spec\w*|tests?)[\\/]/.test(node.source.path);
  return getOrCreate(specs, file, () => isNamedSo() || (reads("describe") && reads("it")));
}

function isMoon(file: string): boolean {
  return file.endsWith(".moon");
}

/** A .lua file next to a .moon file is its output, and is left out. */
function sourcesAmong(files: readonly string[]): string[] {
  const all = new Set(files);
  return [...all].filter((file) => isMoon(file) || (file.endsWith(".lua") && !all.has(file.replace(/lua$/, "moon"))));
}

export function createProject(host: Host, modules: Modules): Project {
  const pathOf = (file: BoundFile): string => file.node.source.path;
  const textOf = (file: string): string => host.source(file)?.text ?? "";
  const rootOf = (file: BoundFile): string => modules.projectRoot(pathOf(file)) ?? "";
  const libraryFile = memoized("libraryFile", (name) =>
    modules.bound(path.join(host.libraryFolder, "globals", `${name}.moon`)),
  );
  const library = memoized("library", (names) => {
    const entries = names.split(" ").flatMap((name) => {
      const file = libraryFile(name);
      const pairs = pairsOf(lastValueOf(file));
      return pairs.map((pair): [string, LibraryGlobal] => [keyOf(pair) ?? "", { kind: "library", file, pair }]);
    });
    return new Map(entries);
  });

  /** A library path inside the project, such as `src`, is often the project's own code. */
  const isOwn = (root: string, file: string): boolean =>
    root !== "" && isWithin(root, file) && !isWithin(path.join(root, OWN_TREE), file);
  const ownFiles = memoized(
    "ownFiles",
    (root) => (root === "" ? [] : sourcesAmong(host.filesUnder(root).filter((file) => isOwn(root, file)))),
    sameItems,
  );
  const listedFiles = memoized(
    "listedFiles",
    (root) => {
      const own = new Set(ownFiles(root));
      const listed = modules.libraryRoots(root).flatMap((folder) => host.filesUnder(folder));
      return sourcesAmong(listed).filter((file) => !own.has(file));
    },
    sameItems,
  );
  const requiredInText = memoized(
    "requiredInText",
    (file) => Array.from(textOf(file).matchAll(/\brequire[ \t(,]*["']([\w./-]+)["']/g), ([, name = ""]) => name),
    sameItems,
  );
  /** What the files require from outside the project. */
  const requiredBy = (root: string, files: Iterable<string>): string[] =>
    [...new Set([...files].flatMap(requiredInText))]
      .flatMap((name) => modules.resolveForLibrary(root, name) ?? [])
      .filter((file) => !isOwn(root, file) && !isWithin(host.libraryFolder, file));
  /** Of a LuaRocks tree, which may hold much else, only the modules that the project names. */
  const libraryFiles = memoized(
    "libraryFiles",
    (root) => [...new Set([...listedFiles(root), ...requiredBy(root, ownFiles(root))])],
    sameItems,
  );
  const reachedFiles = memoized(
    "reachedFiles",
    (root) => {
      const found = new Set(requiredBy(root, ownFiles(root)));
      for (const file of found) for (const next of requiredBy(root, [file])) found.add(next);
      return [...found];
    },
    sameItems,
  );
  const reachedWords = createIndex("reachedWords", reachedFiles, (file) => factsInText("words", textOf(file)));

  function factsOf(kind: Fact, side: Side, file: string): Iterable<string> {
    const inTree = isMoon(file) ? factsInTree(kind) : undefined;
    if (!inTree || (side === "libraries" && kind !== "defines")) return factsInText(kind, textOf(file));
    return side === "own" || /\b(export|module)\b(?!:)|\b_G[.[,]/.test(textOf(file)) ? inTree(modules.bound(file)) : [];
  }
  function filesFor(kind: Fact, side: Side): (root: string) => readonly string[] {
    if (side === "own") return ownFiles;
    // Definitions are not required, so a LuaRocks tree cannot bring any.
    return kind === "declares" ? listedFiles : libraryFiles;
  }
  const indexes = new Map<string, Index>();
  /** Each kind has memos of its own, so that typing the name of a global leaves the other kinds alone. */
  const index = (kind: Fact, side: Side): Index =>
    getOrCreate(indexes, `${side} ${kind}`, () =>
      createIndex(`${side} ${kind}`, filesFor(kind, side), (file) => factsOf(kind, side, file)),
    );

  const offers = memoized("offers", (file) => offersOf(modules.bound(file)), sameJson);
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
  const pathsAround = (file: BoundFile): string[] => [...ownFiles(rootOf(file)), ...listedFiles(rootOf(file))];
  const templates = (root: string): string[] =>
    root === "" ? [] : host.filesUnder(root).filter((file) => TEMPLATES.has(path.extname(file)));

  return {
    modules,
    rootOf,
    isOwn,
    index,
    isBuiltIn: (file) => isWithin(host.libraryFolder, pathOf(file)),
    libraryFor: (file) => library(isSpec(file) ? "lua openresty love busted" : "lua openresty love"),
    lua: () => libraryFile("lua"),
    standardModule: (name) => (STANDARD_MODULES.has(name) ? library("lua").get(name) : undefined),
    describedModule(name) {
      const global = DESCRIBED_MODULES.get(name);
      const file = global === undefined ? undefined : libraryFile("busted");
      const value = file && (global ? library("busted").get(global)?.pair.value : lastValueOf(file));
      return file && value && { file, value };
    },
    allowedIn: (file) => [
      ...((modules.settings(pathOf(file)).globals as readonly string[] | undefined) ?? []),
      ...whitelist(pathOf(file)),
    ],
    filesThat(kind, name, root) {
      const own = index(kind, "own").firstFew(root, name);
      return own.length > 0 ? own : index(kind, "libraries").firstFew(root, name);
    },
    vocabulary: createVocabulary((kind) => index(kind, "own"), ownFiles),
    modulesBelow: (root, prefix) =>
      sourcesAmong(
        modules.rootsForLibrary(root).flatMap((folder) => host.filesIn(path.join(folder, ...prefix.split(".")))),
      ),
    isSpeltInRocks: (root, word) => reachedWords.firstFew(root, word).length > 0,
    filesAround: (file) => [...new Set([file, ...pathsAround(file).filter(isMoon).map(modules.bound)])],
    luaSources: (file) =>
      [...pathsAround(file), ...templates(rootOf(file))].flatMap((other) =>
        isMoon(other) || isMeta(textOf(other)) ? [] : (host.source(other) ?? []),
      ),
    hasOutput: (file) =>
      isMoon(pathOf(file)) && host.filesIn(path.dirname(pathOf(file))).includes(pathOf(file).replace(/moon$/, "lua")),
    modulesFor: (file) => [...pathsAround(file), ...host.filesUnder(path.join(host.libraryFolder, "modules"))],
    offersTo: (file) =>
      pathsAround(file)
        .filter(isMoon)
        .map((other) => ({ file: other, offers: offers(other) })),
  };
}
