import { Language, Parser, type Tree } from "web-tree-sitter";
import { lazy } from "../model/memo.ts";
import { Source } from "../model/source.ts";
import type { Repairer, SyntaxTree } from "../model/syntax.ts";
import { copyTree, type NodeTypes, nodeTypesOf } from "./copy-tree.ts";
import { editedCopy, forgetErrors } from "./edits.ts";
import { type FlatTree, flatten, flattenInPieces, type Memory, type PiecedTree } from "./flatten.ts";
import { tooLarge } from "./limits.ts";
import { parseFully, parseIfValid, repair, type Repaired } from "./repair.ts";

const initialize = lazy(async () => {
  // Emscripten makes its module of the options object, and so leaves the views of its memory there.
  const module = {};
  await Parser.init(module);
  return module as Memory;
});

/** One language's parser. It owns every tree, since WebAssembly memory is not collected. */
export class Grammar {
  readonly #parser: Parser;
  readonly #types: NodeTypes;
  /** For each open file, its last tree with no errors, edited to fit its present text. */
  readonly #kept = new Map<string, { readonly text: string; readonly tree: Tree }>();

  /** For each open file, the pieces that were last read, and the tree that keeps their addresses taken. */
  readonly #pieced = new Map<string, { readonly flat: PiecedTree; readonly tree: Tree }>();

  static async load(wasm: Uint8Array, repairer: Repairer): Promise<Grammar> {
    const memory = await initialize();
    return new Grammar(memory, await Language.load(wasm), repairer);
  }

  private constructor(
    private readonly memory: Memory,
    private readonly language: Language,
    private readonly repairer: Repairer,
  ) {
    this.#parser = new Parser().setLanguage(language);
    this.#types = nodeTypesOf(language);
  }

  /** With `keep`, the tree stays until `release`, and the next parse of that path is incremental. */
  parse(source: Source, keep: boolean): SyntaxTree {
    const { path, text } = source;
    const refusal = tooLarge(source);
    if (refusal) return { ...this.parse(new Source(path, ""), false), diagnostics: [refusal] };
    const old = this.#kept.get(path);
    const base = old ? editedCopy(old.tree, old.text, text) : parseFully(this.#parser, text);
    const valid = old ? parseIfValid(this.#parser, text, base) : base.rootNode.hasError ? undefined : base.copy();
    if (!old) forgetErrors(base);
    const mended = valid ? undefined : repair(this.#parser, base, text, this.repairer);
    const tree = valid ?? (mended as Repaired).tree;
    try {
      this.#kept.get(path)?.tree.delete();
      this.#kept.delete(path);
      const reusable = keep
        ? tree.rootNode.hasError
          ? old && base.copy()
          : (mended?.unmended() ?? tree.copy())
        : undefined;
      if (reusable) this.#kept.set(path, { text, tree: reusable });
      const flat = keep && !tree.rootNode.hasError ? this.#inPieces(path, tree) : { rows: this.#flatten(tree) };
      const copy = copyTree(flat, this.#types, mended?.originalOffset);
      if (!mended) return copy;
      return {
        ...copy,
        diagnostics: [...mended.diagnostics, ...copy.diagnostics],
        skipped: [...mended.skipped, ...copy.skipped],
      };
    } finally {
      base.delete();
      tree.delete();
    }
  }

  /** The half of parsing that another thread can do. Undefined for text with a syntax error, which needs `parse`. */
  parseFlat(text: string): FlatTree | undefined {
    const tree = parseFully(this.#parser, text);
    try {
      return tree.rootNode.hasError ? undefined : this.#flatten(tree);
    } finally {
      tree.delete();
    }
  }

  unflatten(rows: FlatTree): SyntaxTree {
    return copyTree({ rows }, this.#types);
  }

  release(path: string): void {
    for (const trees of [this.#kept, this.#pieced]) {
      trees.get(path)?.tree.delete();
      trees.delete(path);
    }
  }

  #inPieces(path: string, tree: Tree): PiecedTree {
    const earlier = this.#pieced.get(path);
    const flat = flattenInPieces(this.memory, this.language, tree, earlier?.flat);
    earlier?.tree.delete();
    this.#pieced.set(path, { flat, tree: tree.copy() });
    return flat;
  }

  #flatten(tree: Tree): FlatTree {
    return flatten(this.memory, this.language, tree);
  }
}
