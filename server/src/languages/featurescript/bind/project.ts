/** The graph of modules. No memo here asks for itself, so imports that form a cycle are safe. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { getOrCreate, sameItems, sameJson } from "../../../base/collections.ts";
import { Items } from "../../../kit/items.ts";
import { memoized } from "../../../query/memo.ts";
import type { Declaration, FileNode, Import } from "../ast.ts";
import { lowerFile } from "../lower/file.ts";
import { createLibrary, type Library, type Target } from "../project/library.ts";
import { type Global, itemTreeOf, Module } from "./module.ts";
import { Names, Scope } from "./scope.ts";
import { sameKeys, writtenKeysIn } from "./written-keys.ts";

const EXPORT = /(?:^|[;}])[ \t]*export\s+(function|predicate|const|enum|type)\s+(\w+)/gm;

/** In characters. */
const MAX_LISTED = 500_000;

interface Edge {
  readonly node: Import;
  readonly target: Target;
}

export class Project {
  readonly library: Library;

  readonly items: Items<FileNode, Declaration>;
  readonly current = (file: string): FileNode => this.items.current(file);
  readonly module = memoized("module", (file) => new Module(this.items.headings(file)));

  /** One for each import. */
  readonly targets = memoized(
    "targets",
    (file) => this.module(file).imports.map((node) => this.library.resolve(file, node.path.text)),
    sameJson,
  );

  /** Every file that loading this one loads, each after those that it imports. */
  readonly #loadOrder = memoized(
    "loadOrder",
    (file): string[] => {
      const seen = new Set<string>();
      const order: string[] = [];
      const visit = (next: string): void => {
        if (seen.has(next)) return;
        seen.add(next);
        for (const target of this.targets(next))
          if (target.kind === "file" || target.kind === "prelude") visit(target.path);
        order.push(next);
      };
      visit(file);
      return order;
    },
    sameItems,
  );

  readonly loads = memoized("loads", (file): ReadonlySet<string> => new Set(this.#loadOrder(file)));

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
    (file): readonly (readonly [name: string, kind: Declaration["kind"]])[] =>
      Array.from(this.host.source(file)?.text.matchAll(EXPORT) ?? [], ([, kind, name = ""]) => [
        name,
        kind as Declaration["kind"],
      ]),
    sameJson,
  );

  /** Of a file so large that it is a table, whose words are quicker to search than to list. */
  readonly tableText = memoized("tableText", (file) => {
    const text = this.host.source(file)?.text ?? "";
    return text.length > MAX_LISTED ? text : undefined;
  });

  readonly writtenKeys = memoized("writtenKeys", (file) => writtenKeysIn(this.host.source(file)?.text ?? ""), sameKeys);

  readonly #words = memoized(
    "words",
    (file): ReadonlySet<string> => new Set(this.host.source(file)?.text.match(/\w+/g)),
  );

  constructor(readonly host: Host) {
    this.library = createLibrary(host);
    this.items = new Items(host, { lower: lowerFile, itemsOf: ({ declarations }) => declarations, itemTreeOf });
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
    const modules = new Set(own && [own]);
    const namespaced: Edge[] = [];
    const queue = [...targets];
    for (const target of queue) {
      if (target.kind === "cloud" || target.kind === "missing") continue;
      const module = this.module(target.path);
      if (modules.has(module)) continue;
      modules.add(module);
      for (const edge of this.#edges(target.path)) {
        if (!edge.node.isExported) continue;
        if (edge.node.namespace) namespaced.push(edge);
        else queue.push(edge.target);
      }
    }
    const has = (wanted: Target["kind"]): boolean => queue.some(({ kind }) => kind === wanted);
    const usesTabs = queue.some(({ isTab }) => isTab);
    return {
      names: new Names([...modules], has("cloud") || has("missing"), has("prelude"), usesTabs, own),
      namespaced,
    };
  }
}
