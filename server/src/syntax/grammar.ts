import { Language, Parser, type Tree } from "web-tree-sitter";
import type { Diagnostic } from "../api/diagnostic.ts";
import type { Lexicon } from "../api/language.ts";
import type { Repairer, SyntaxTree } from "../api/syntax.ts";
import { lazy } from "../base/collections.ts";
import { Source } from "../base/source.ts";
import { copyTree, type NodeTypes, nodeTypesOf } from "./copy-tree.ts";
import { copyForSource } from "./edits.ts";
import { flatten, flattenInPieces, type FlatTree, type Memory, type PiecedTree } from "./flatten.ts";
import { tooLarge, tooMuchReading, withFewErrors } from "./limits.ts";
import { originalRows } from "./original-rows.ts";
import { asBase, repair } from "./repair.ts";
import { canReadMemory, flattenByCursor } from "./self-check.ts";
import { WatchedParser } from "./watched-parser.ts";

/** Node's types leave it out. */
declare const WebAssembly: { Module: new (wasm: Uint8Array) => object };

const initialize = lazy(async () => {
  // Emscripten makes its module of the options object, and so leaves the views of its memory there.
  const module = {};
  await Parser.init(module);
  return module as Memory;
});

/** One language's parser. It owns every tree, since WebAssembly memory is not collected. */
export class Grammar {
  readonly #memory: Memory | undefined;
  readonly #parser: WatchedParser;
  readonly #types: NodeTypes;
  /** For each open file, its last tree with no errors, edited to fit its present text. */
  readonly #kept = new Map<string, { readonly text: string; readonly tree: Tree }>();

  /** For each open file, the pieces that were last read, and the tree that keeps their addresses taken. */
  readonly #pieced = new Map<string, { readonly flat: PiecedTree; readonly tree: Tree }>();

  /** For each open file, its last result. Analysis and several features ask for the same one. */
  readonly #latest = new Map<string, { readonly source: Source; readonly tree: SyntaxTree }>();
  /** By the number of a node's type. */
  readonly #isItem: readonly boolean[];

  static async load(wasm: Uint8Array, repairer?: Repairer, lexicon?: Lexicon): Promise<Grammar> {
    const memory = await initialize();
    return new Grammar(memory, await Language.load(wasm), repairer, lexicon);
  }

  constructor(
    private readonly moduleMemory: Memory,
    private readonly language: Language,
    private readonly repairer: Repairer = () => [],
    private readonly lexicon?: Lexicon,
  ) {
    const isAsExpected = canReadMemory(moduleMemory, language) && WatchedParser.canWatch(moduleMemory, language);
    this.#memory = isAsExpected ? moduleMemory : undefined;
    this.#parser = new WatchedParser(this.#memory, language);
    this.#types = nodeTypesOf(language);
    this.#isItem = this.#types.names.map((name) => lexicon?.nodes.items?.includes(name) === true);
  }

  /** Another grammar, with no repairer. It need not be waited for, since tree-sitter has started. */
  sibling(wasm: Uint8Array): Grammar {
    return new Grammar(this.moduleMemory, Language.loadSync(new WebAssembly.Module(wasm)));
  }

  /** False if tree-sitter's memory is not laid out as expected. All still works then, but slower and with rougher repairs. */
  get readsMemory(): boolean {
    return this.#memory !== undefined;
  }

  /** With `keep`, the tree stays until `release`, and the next parse of that path is incremental. */
  parse(source: Source, keep: boolean): SyntaxTree {
    const latest = this.#latest.get(source.path);
    if (latest?.source === source) return latest.tree;
    const tree = this.#parse(this.#withoutShebang(source), keep);
    if (keep) this.#latest.set(source.path, { source, tree });
    return tree;
  }

  #withoutShebang(source: Source): Source {
    const { path, text, origin, changes } = source;
    const hasOne = text.startsWith("#!") && this.lexicon?.lineComment === "//";
    return hasOne ? new Source(path, `//${text.slice(2)}`, origin, changes) : source;
  }

  #parse(source: Source, keep: boolean): SyntaxTree {
    const { path, text } = source;
    const refusal = tooLarge(source);
    if (refusal) return this.#refuse(path, refusal);
    const old = this.#kept.get(path);
    const base = old ? copyForSource(old.tree, old.text, source) : asBase(this.#parser.parseRecovering(text), text);
    const valid = this.#looksUnfinished(source) ? undefined : this.#validTree(text, base, old === undefined);
    const repaired = valid || this.#parser.hasOverread ? undefined : repair(this.#parser, base, source, this.repairer);
    const tree = valid ?? repaired?.tree;
    if (!tree || this.#parser.hasOverread) {
      base.delete();
      tree?.delete();
      return this.#refuse(path, tooMuchReading());
    }
    try {
      this.#kept.get(path)?.tree.delete();
      this.#kept.delete(path);
      const reusable = keep
        ? tree.rootNode.hasError
          ? old && base.copy()
          : (repaired?.unrepaired() ?? tree.copy())
        : undefined;
      if (reusable) this.#kept.set(path, { text, tree: reusable });
      const pieced = keep && !tree.rootNode.hasError ? this.#inPieces(path, tree) : undefined;
      const flat = pieced ?? { rows: this.#flatten(tree) };
      const copy = copyTree(repaired ? originalRows(flat, repaired.originalOffset) : flat, this.#types);
      if (!repaired) return copy;
      const diagnostics = [...repaired.diagnostics, ...copy.diagnostics];
      return withFewErrors(
        { ...copy, diagnostics, skipped: [...repaired.skipped, ...copy.skipped] },
        repaired.length,
        source,
      );
    } finally {
      base.delete();
      tree.delete();
    }
  }

  /** The half of parsing that another thread can do. Undefined for text with a syntax error, which needs `parse`. */
  parseFlat(text: string): FlatTree | undefined {
    const tree = this.#parser.parseIfValid(text);
    try {
      return tree && this.#flatten(tree);
    } finally {
      tree?.delete();
    }
  }

  unflatten(rows: FlatTree): SyntaxTree {
    return copyTree({ rows }, this.#types);
  }

  release(path: string): void {
    this.#latest.delete(path);
    for (const trees of [this.#kept, this.#pieced]) {
      trees.get(path)?.tree.delete();
      trees.delete(path);
    }
  }

  #looksUnfinished({ text, origin: { cursor } }: Source): boolean {
    return cursor !== undefined && this.repairer.looksUnfinished?.(text, cursor) === true;
  }

  /** `isParsed` tells that `base` was parsed from this text, and not edited to fit it. */
  #validTree(text: string, base: Tree, isParsed: boolean): Tree | undefined {
    if (!isParsed) return this.#parser.parseIfValid(text, base);
    return base.rootNode.hasError ? undefined : base.copy();
  }

  #refuse(path: string, refusal: Diagnostic): SyntaxTree {
    return { ...this.parse(new Source(path, ""), false), diagnostics: [refusal] };
  }

  #inPieces(path: string, tree: Tree): PiecedTree | undefined {
    if (!this.#memory) return undefined;
    const earlier = this.#pieced.get(path);
    const flat = flattenInPieces(this.#memory, this.language, tree, this.#isItem, earlier?.flat);
    earlier?.tree.delete();
    this.#pieced.set(path, { flat, tree: tree.copy() });
    return flat;
  }

  #flatten(tree: Tree): FlatTree {
    return this.#memory ? flatten(this.#memory, this.language, tree) : flattenByCursor(tree);
  }
}
