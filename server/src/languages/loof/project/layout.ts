/** The files under one root, and the names by which they find each other. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { getOrCreate, partitionPoint, sameItems, sameJson } from "../../../base/collections.ts";
import { folderOf, hasExtension, isOnDisk, isWithin, selfAndAncestors } from "../../../base/paths.ts";
import { Source } from "../../../base/source.ts";
import { Memo, memoized } from "../../../query/memo.ts";
import { type Files, type Target, withExtension } from "../preprocess/files.ts";
import { scanFile, type ScannedFile } from "../preprocess/scan.ts";
import { BASICS_FILE, EXTENSION, HEADER_FILE, MAIN_FILE } from "../words.ts";

/** The files that a file names, whatever its conditions say. */
interface Mentions {
  readonly includes: readonly string[];
  readonly links: readonly string[];
}

/** The names that mean something to a project are known in any letter case. */
function isNamed(file: string, name: string): boolean {
  return file.slice(-name.length - 1).toLowerCase() === path.sep + name.toLowerCase();
}

function reversed(text: string): string {
  return text.split("").reverse().join("");
}

/** The nearest folder that holds `Main.LOOF`, else the given one. */
function rootAround(host: Host, own: string): string {
  if (own === host.libraryFolder) return own;
  return selfAndAncestors(own).find((folder) => host.filesIn(folder).some((found) => isNamed(found, MAIN_FILE))) ?? own;
}

export class Layout implements Files {
  readonly builtInBasics: string;

  /** `nested` are in folders with a `Main.LOOF` of their own, so they belong to other projects. */
  readonly #files = new Memo(
    "files",
    () => {
      const all = this.#filesUnder(this.root);
      const others = all.filter((file) => isNamed(file, MAIN_FILE) && folderOf(file) !== this.root).map(folderOf);
      const isNested = (file: string): boolean => others.some((folder) => isWithin(folder, file));
      return { own: all.filter((file) => !isNested(file)), nested: all.filter(isNested) };
    },
    sameJson,
  );

  readonly #pages = new Memo(
    "pages",
    () => this.#files.get().own.filter((file) => !isNamed(file, HEADER_FILE)),
    sameItems,
  );

  readonly #main = new Memo("main", () => this.#inRoot(MAIN_FILE));
  readonly #header = new Memo(
    "header",
    () =>
      this.#inRoot(HEADER_FILE) ?? (this.main() && this.#files.get().own.find((file) => isNamed(file, HEADER_FILE))),
  );

  /** The files to search for a name, by their full names read backwards. The first group that has a match decides. */
  readonly #groups = new Memo("groups", () =>
    [this.pages(), this.#libraryFiles(), this.#files.get().nested].map((files) =>
      files
        .filter((file) => !isNamed(file, HEADER_FILE))
        .map((file, order) => ({ file, order, key: reversed(this.nameOf(file)) }))
        .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0)),
    ),
  );

  readonly resolve = memoized(
    "resolve",
    (written): Target => {
      const wanted = withExtension(written);
      const key = reversed(wanted);
      const isBasics = wanted === BASICS_FILE;
      for (const group of this.#groups.get().slice(0, isBasics ? 2 : 3)) {
        const countBelow = (bound: string): number =>
          partitionPoint(group.length, (at) => (group[at]?.key ?? "") < bound);
        const matches = group.slice(countBelow(key), countBelow(`${key}\uffff`)).sort((a, b) => a.order - b.order);
        if (matches.length > 1) return { kind: "ambiguous", names: matches.map(({ file }) => this.nameOf(file)) };
        if (matches[0])
          return { kind: matches[0].file === this.builtInBasics ? "built-in" : "file", path: matches[0].file };
      }
      return isBasics ? { kind: "built-in", path: this.builtInBasics } : { kind: "missing" };
    },
    sameJson,
  );

  readonly mentions = memoized(
    "mentions",
    (file): Mentions => {
      const { directives, stripped, ignoresHeader } = this.scanned(file);
      const pathsOf = (names: readonly string[]): string[] =>
        names.map(this.resolve).flatMap((target) => (target.kind === "file" ? target.path : []));
      const included = directives.flatMap(({ name, args }) =>
        name.text === "#include" && args[0] ? args[0].text : [],
      );
      const linked = [...stripped.text.matchAll(/[\n;][ \t]*[#$]link[ \t]+([^\s;]+)/g)].map(([, name = ""]) => name);
      const header = this.header();
      const above = header === undefined || header === file || ignoresHeader ? [] : [header];
      return { includes: [...above, ...pathsOf(included)], links: pathsOf(linked) };
    },
    sameJson,
  );

  readonly #mentioners = new Memo("mentioners", () => {
    const by = { includes: new Map<string, string[]>(), links: new Map<string, string[]>() };
    for (const file of this.#files.get().own) {
      for (const way of ["includes", "links"] as const) {
        for (const target of this.mentions(file)[way]) getOrCreate(by[way], target, () => []).push(file);
      }
    }
    return by;
  });

  constructor(
    readonly host: Host,
    readonly root: string,
    readonly scanned: (file: string) => ScannedFile,
  ) {
    this.builtInBasics = path.join(host.libraryFolder, BASICS_FILE);
  }

  pages(): readonly string[] {
    return this.#pages.get();
  }

  main(): string | undefined {
    return this.#main.get();
  }

  header(): string | undefined {
    return this.#header.get();
  }

  /** Its path from the root, with `.` for `/` and `_` for a space. */
  nameOf(file: string): string {
    const top = [this.root, ...this.#libraryFolders()].find((folder) => folder !== file && isWithin(folder, file));
    const relative = top === undefined ? path.basename(file) : path.relative(top, file);
    return withExtension(relative.replaceAll(path.sep, ".").replaceAll(" ", "_"));
  }

  /** The files that name this one in that way. */
  mentioners(file: string, way: keyof Mentions): readonly string[] {
    return this.#mentioners.get()[way].get(file) ?? [];
  }

  #inRoot(name: string): string | undefined {
    return isOnDisk(this.root) ? this.host.filesIn(this.root).find((file) => isNamed(file, name)) : undefined;
  }

  #filesUnder(folder: string): string[] {
    return isOnDisk(folder) ? this.host.filesUnder(folder).filter((file) => hasExtension(file, EXTENSION)) : [];
  }

  #libraryFolders(): readonly string[] {
    return this.host.settings(this.root).libraryPaths ?? [];
  }

  #libraryFiles(): string[] {
    return this.#libraryFolders().flatMap((folder) => this.#filesUnder(folder));
  }
}

/** Gives the layout that a file is in. */
export function layoutsIn(host: Host): (file: string) => Layout {
  const scanned = memoized("scanned", (file) => scanFile(host.source(file) ?? new Source(file, "")));
  const layouts = new Map<string, Layout>();
  const rootOf = memoized("rootOf", (folder) => rootAround(host, folder));
  return (file) => {
    const root = isOnDisk(file) ? rootOf(folderOf(file)) : folderOf(file);
    return getOrCreate(layouts, root, () => new Layout(host, root, scanned));
  };
}

/** The files that are reached from one, that one first. */
export function closureOf(file: string, next: (file: string) => readonly string[]): string[] {
  const reached = new Set([file]);
  for (const current of reached) for (const other of next(current)) reached.add(other);
  return [...reached];
}
