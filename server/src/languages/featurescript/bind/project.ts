/** The graph of modules. No memo here asks for itself, so imports that form a cycle are safe. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { getOrCreate, sameItems, sameJson } from "../../../base/collections.ts";
import { Items } from "../../../kit/items.ts";
import { mapInSlices, memoized } from "../../../query/memo.ts";
import type { Declaration, FileNode, Import } from "../ast.ts";
import { lowerFile } from "../lower/file.ts";
import { createLibrary, type Library, type Target } from "../project/library.ts";
import { type Global, headingOf, Module, surroundingsOf } from "./module.ts";
import { Names, type Placed, Scope } from "./scope.ts";
import { WordFinder } from "./word-finder.ts";
import { sameKeys, writtenKeysIn } from "./written-keys.ts";

const EXPORT = /(?:^|[;}])[ \t]*export\s+(function|predicate|const|enum|type)\s+(\w+)/gm;

/** In characters. */
const MAX_LISTED = 500_000;

const FILES_IN_SLICE = 32;

/** That one file loads, itself and the standard library's 265 included. */
export const MAX_MODULES = 1000;

interface Edge {
  readonly node: Import;
  readonly target: Target;
}

export interface ExportedName {
  readonly name: string;
  readonly kind: Declaration["kind"];
}

export class Project {
  readonly library: Library;

  readonly items: Items<FileNode, Declaration>;
  readonly current = (file: string): FileNode => this.items.current(file);
  readonly #declarers = new Map<string, Set<string>>();
  readonly module = memoized("module", (file) => {
    const module = new Module(this.items.headings(file));
    for (const name of module.byName.keys())
      this.#declarers.set(name, (this.#declarers.get(name) ?? new Set<string>()).add(module.path));
    return module;
  });

  /** One for each import. */
  readonly targets = memoized(
    "targets",
    (file) => this.module(file).imports.map((node) => this.library.resolve(file, node.path.text)),
    sameJson,
  );

  readonly #importedFiles = memoized(
    "importedFiles",
    (file) =>
      this.targets(file).flatMap((target) => (target.kind === "file" || target.kind === "prelude" ? target.path : [])),
    sameItems,
  );

  /** Empty if there are too many. */
  readonly #loadOrder = memoized(
    "loadOrder",
    (file): string[] => {
      const seen = new Set([file]);
      const order: string[] = [];
      const open = [{ file, imports: this.#importedFiles(file), done: 0 }];
      for (let top = open[0]; top && seen.size <= MAX_MODULES; top = open.at(-1)) {
        const next = top.imports[top.done++];
        if (next === undefined) {
          order.push(top.file);
          open.pop();
        } else if (!seen.has(next)) {
          seen.add(next);
          open.push({ file: next, imports: this.#importedFiles(next), done: 0 });
        }
      }
      return open.length > 0 ? [] : order;
    },
    sameItems,
  );

  readonly loadsTooMany = (file: string): boolean => this.#loadOrder(file).length === 0;

  /** Every file that loading this one loads, each after those that it imports. Past the limit, only itself. */
  readonly loads = memoized("loads", (file): ReadonlySet<string> => new Set(this.#loadOrder(file)).add(file));

  readonly #passedOn = memoized("passedOn", (file) => ({
    module: this.module(file),
    edges: this.#edges(file).filter(({ node }) => node.isExported),
  }));

  /** What an importer gets. */
  readonly exports = memoized("exports", (file) => this.#gather([{ kind: "file", path: file }]).names);

  readonly scope = memoized("scope", (file): Scope => {
    const module = this.module(file);
    const edges = this.#edges(file);
    const { names, namespaced } = this.#gather(
      edges.flatMap(({ node, target }) => (node.namespace ? [] : target)),
      module,
    );
    const byNamespace = new Map<string, Target[]>();
    for (const { node, target } of [...edges, ...namespaced]) {
      if (node.namespace) getOrCreate(byNamespace, node.namespace.text, () => []).push(target);
    }
    return new Scope(
      module,
      names,
      new Map([...byNamespace].map(([name, targets]) => [name, this.#gather(targets).names])),
    );
  });

  /** The names that a file seems to export. Reading them off its text spares parsing files that nothing imports. */
  readonly exportedNames = memoized(
    "exportedNames",
    (file): readonly ExportedName[] =>
      Array.from(this.host.source(file)?.text.matchAll(EXPORT) ?? [], ([, kind, name = ""]) => ({
        name,
        kind: kind as Declaration["kind"],
      })),
    sameJson,
  );

  /** Of a file so large that it is a table, whose words are quicker to search than to list. */
  readonly tableText = memoized("tableText", (file) => {
    const text = this.host.source(file)?.text ?? "";
    return text.length > MAX_LISTED ? text : undefined;
  });

  readonly writtenKeys = memoized("writtenKeys", (file) => writtenKeysIn(this.host.source(file)?.text ?? ""), sameKeys);

  /** Those of a folder's `filesAround` that are no tables, together. */
  readonly keysAround = memoized("keysAround", (folder) => {
    const files = new Set(this.library.filesFrom(folder));
    const plain = [...files].filter((file) => this.tableText(file) === undefined);
    const keys = new Set<string>();
    for (const { all } of mapInSlices(plain, FILES_IN_SLICE, this.writtenKeys)) for (const key of all) keys.add(key);
    return { files, keys, tables: [...files].flatMap((file) => this.tableText(file) ?? []) };
  });

  readonly wordFinder = memoized("wordFinder", (file) => new WordFinder(this.host.source(file)?.text ?? ""));

  readonly #words = memoized(
    "words",
    (file): ReadonlySet<string> => new Set(this.host.source(file)?.text.match(/\w+/g)),
  );

  constructor(readonly host: Host) {
    this.library = createLibrary(host);
    this.items = new Items(host, {
      lower: lowerFile,
      itemsOf: ({ declarations }) => declarations,
      headingOf,
      surroundingsOf,
    });
  }

  /** The names of which the standard library has a declaration that the prelude lacks. */
  get namesBeyondPrelude(): ReadonlySet<string> {
    return this.#words(path.join(this.host.libraryFolder, "std-names.txt"));
  }

  /** The declaration in the file's present text. */
  nodeOf<Node extends Declaration>({ module, index, node }: Global<Node>): Node {
    const present = this.items.item(module.path, index);
    return present?.kind === node.kind ? (present as Node) : node;
  }

  #edges(file: string): Edge[] {
    const targets = this.targets(file);
    return this.module(file).imports.map((node, index) => ({ node, target: targets[index] ?? { kind: "cloud" } }));
  }

  /** Follows `export import` from the targets. `namespaced` are those of them that have a namespace. */
  #gather(targets: readonly Target[], own?: Module): { names: Names; namespaced: Edge[] } {
    const modules = new Map<string, Placed>(own && [[own.path, { module: own, order: 0 }]]);
    const namespaced: Edge[] = [];
    const queue = [...targets];
    for (const target of queue) {
      if (modules.size > MAX_MODULES) break;
      if (target.kind === "cloud" || target.kind === "missing") continue;
      if (modules.has(target.path)) continue;
      const { module, edges } = this.#passedOn(target.path);
      modules.set(module.path, { module, order: modules.size });
      for (const edge of edges) {
        if (edge.node.namespace) namespaced.push(edge);
        else queue.push(edge.target);
      }
    }
    const has = (wanted: Target["kind"]): boolean => queue.some(({ kind }) => kind === wanted);
    const isOpen = has("cloud") || has("missing") || modules.size > MAX_MODULES;
    const usesTabs = queue.some(({ isTab }) => isTab);
    return { names: new Names(modules, this.#declarers, isOpen, has("prelude"), usesTabs, own), namespaced };
  }
}
