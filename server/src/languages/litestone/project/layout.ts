/** Which files form a program. There are no imports, so only folders and entry points can tell. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { getOrCreate, sameItems } from "../../../base/collections.ts";
import { folderOf, hasExtension, isOnDisk, isWithin, selfAndAncestors, sharedDepth } from "../../../base/paths.ts";
import { codeOnly } from "../../../kit/c-like/lexer.ts";
import { memoized } from "../../../query/memo.ts";
import { EXTENSION, hasStatements, recognizes } from "../identity.ts";
import { STRING_PATTERN } from "../words.ts";
import { standsAlone, type Surroundings } from "./scripts.ts";

const ENTRY_POINTS = { main: /\bfunction\s+main\b/, setup: /\bfunction\s+setup\b/ };

/** `main` is where `run` starts, and `setup` where the game does. A `script` has statements at its top level. */
type Role = keyof typeof ENTRY_POINTS | "script" | "shared" | "foreign";

export interface Layout {
  /** The keys of the programs that a file is part of. There is at least one. */
  programsOf(file: string): readonly string[];
  /** The entry point's file first. */
  filesOf(program: string): readonly string[];
  /** The files that it sees beside its own: those of `libraryPaths`, and those around its tree. */
  librariesOf(program: string): readonly string[];
  /** Whether it may have statements at its top level: it is an entry point, and not for the game. */
  isLone(file: string): boolean;
  /** The folder from which the program's files were gathered. */
  treeOf(program: string): string;
}

export function createLayout(host: Host): Layout {
  const isScript = (file: string): boolean => hasExtension(file, EXTENSION);

  // From the text alone, so that finding a program parses no file outside it.
  const roleOf = memoized("roleOf", (file): Role => {
    const text = host.source(file)?.text;
    // An open file may be broken beyond recognition for a moment, and must not leave its program for that.
    if (text === undefined || !(recognizes(text) || host.isRequested(file))) return "foreign";
    const defines = (head: RegExp): boolean => head.test(text) && head.test(codeOnly(text, STRING_PATTERN));
    if (defines(ENTRY_POINTS.main)) return "main";
    return defines(ENTRY_POINTS.setup) ? "setup" : hasStatements(text) ? "script" : "shared";
  });
  const rolesIn = (folder: string): Role[] => host.filesIn(folder).filter(isScript).map(roleOf);
  const scriptsUnder = memoized(
    "scriptsUnder",
    (folder) =>
      isOnDisk(folder) ? host.filesUnder(folder).filter((file) => isScript(file) && roleOf(file) !== "foreign") : [],
    sameItems,
  );
  const scanned = memoized("scanned", (folder): ReadonlySet<string> => new Set(scriptsUnder(folder)));

  /** Goes up for as long as each folder has scripts, or to an entry point. */
  const topAbove = memoized("topAbove", (folder): string => {
    const outer = path.dirname(folder);
    if (!isOnDisk(folder) || outer === folder || rolesIn(folder).includes("main")) return folder;
    return rolesIn(outer).every((role) => role === "foreign") ? folder : topAbove(outer);
  });
  const treeFor = memoized("treeFor", (folder): string => {
    const roots = host.roots().filter((root) => isWithin(root, folder));
    return roots.sort((a, b) => a.length - b.length)[0] ?? topAbove(folder);
  });

  /** For a tree and a guest, which is a file that the scan leaves out: each file's entry points. */
  const plan = memoized("plan", (key): ReadonlyMap<string, readonly string[]> => {
    const [tree = "", guest] = key.split("\0");
    const files = [...scriptsUnder(tree), ...(guest ? [guest] : [])].sort();
    return entryPointsByFile(files, (file) =>
      roleOf(file) === "script" && isAlone(`${tree}\0${file}`) ? "main" : roleOf(file),
    );
  });
  /** For a tree and a script in it. */
  const isAlone = memoized("isAlone", (key): boolean => {
    const [tree = "", file = ""] = key.split("\0");
    return standsAlone(file, surroundingsIn(tree));
  });
  const surroundingsIn = memoized("surroundingsIn", (tree): Surroundings => {
    const setups = scriptsUnder(topAbove(tree)).filter((other) => roleOf(other) === "setup");
    return {
      games: setups.map((setup) => topAbove(path.dirname(setup))),
      others: scriptsUnder(tree).filter((other) => roleOf(other) !== "script"),
      textOf: (other) => host.source(other)?.text ?? "",
    };
  });
  const parts = (program: string): { tree: string; planKey: string; entryPoint: string } => {
    const [tree = "", guest = "", entryPoint = ""] = program.split("\0");
    return { tree, planKey: `${tree}\0${guest}`, entryPoint };
  };

  const filesByEntryPoint = memoized("filesByEntryPoint", (planKey) => {
    const files = new Map<string, string[]>();
    for (const [file, entryPoints] of plan(planKey))
      for (const entryPoint of entryPoints) getOrCreate(files, entryPoint, () => []).push(file);
    return files;
  });
  const filesOf = memoized(
    "filesOf",
    (program) => {
      const { planKey, entryPoint } = parts(program);
      const files = filesByEntryPoint(planKey).get(entryPoint) ?? [];
      return [...files.filter((file) => file === entryPoint), ...files.filter((file) => file !== entryPoint)];
    },
    sameItems,
  );

  return {
    programsOf: memoized(
      "programsOf",
      (file) => {
        const tree = treeFor(folderOf(file));
        const planKey = `${tree}\0${scanned(tree).has(file) ? "" : file}`;
        return (plan(planKey).get(file) ?? [""]).map((entryPoint) => `${planKey}\0${entryPoint}`);
      },
      sameItems,
    ),
    filesOf,
    librariesOf: memoized(
      "librariesOf",
      (program) => {
        const own = new Set(filesOf(program));
        const folders = new Set([...own].map(folderOf));
        const named = new Set([...folders].flatMap((folder) => host.settings(folder).libraryPaths ?? []));
        const { tree, entryPoint } = parts(program);
        // The user may have opened only a part of the game's scripts.
        const around =
          (entryPoint !== "" && roleOf(entryPoint) !== "setup") || topAbove(tree) === tree
            ? []
            : scriptsUnder(topAbove(tree));
        const outside = around.filter((file) => !isWithin(tree, file));
        return [...new Set([...[...named].flatMap(scriptsUnder), ...outside])].filter(
          (file) => !own.has(file) && roleOf(file) !== "main",
        );
      },
      sameItems,
    ),
    isLone: (file) =>
      host.settings(folderOf(file)).edition !== "upstream" &&
      (roleOf(file) === "main" || (roleOf(file) === "script" && isAlone(`${treeFor(folderOf(file))}\0${file}`))),
    treeOf: (program) => parts(program).tree,
  };
}

/** The files that belong to no entry point share the empty one. */
function entryPointsByFile(files: readonly string[], roleOf: (file: string) => Role): Map<string, readonly string[]> {
  const mains = new Map<string, string[]>();
  for (const file of files) if (roleOf(file) === "main") getOrCreate(mains, path.dirname(file), () => []).push(file);
  const mainsFor = (file: string): readonly string[] | undefined => {
    if (roleOf(file) === "main") return [file];
    const folder = mains.size > 0 ? selfAndAncestors(path.dirname(file)).find((above) => mains.has(above)) : undefined;
    return folder === undefined ? undefined : mains.get(folder);
  };

  // Several `setup`s are several games, or versions of one. Each takes the files that are nearest to it.
  const setups = files.filter((file) => roleOf(file) === "setup" && !mainsFor(file));
  const setupsFor = (file: string): readonly string[] => {
    if (setups.length < 2) return [""];
    if (setups.includes(file)) return [file];
    const nearest = Math.max(...setups.map((setup) => sharedDepth(file, setup)));
    return setups.filter((setup) => sharedDepth(file, setup) === nearest);
  };
  return new Map(files.map((file) => [file, mainsFor(file) ?? setupsFor(file)]));
}
