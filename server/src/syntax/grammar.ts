import { Language, Parser, type Tree } from "web-tree-sitter";
import { lazy } from "../model/memo.ts";
import { Source } from "../model/source.ts";
import type { Repairer, SyntaxTree } from "../model/syntax.ts";
import { copyTree, type NodeTypes, nodeTypesOf } from "./copy-tree.ts";
import { forgetErrors } from "./edits.ts";
import { type FlatTree, flatten, type Memory } from "./flatten.ts";
import { tooLarge } from "./limits.ts";
import { parseFully, repair, reparse } from "./repair.ts";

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
  readonly #kept = new Map<string, { readonly text: string; readonly tree: Tree }>();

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
    const tree = old ? reparse(this.#parser, old.tree, old.text, text) : parseFully(this.#parser, text);
    this.release(path);
    this.#kept.set(path, { text, tree });
    try {
      if (!tree.rootNode.hasError) return this.unflatten(this.#flatten(tree));
      forgetErrors(tree);
      return this.#mend(tree, text);
    } finally {
      if (!keep) this.release(path);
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
    return copyTree(rows, this.#types);
  }

  release(path: string): void {
    this.#kept.get(path)?.tree.delete();
    this.#kept.delete(path);
  }

  #flatten(tree: Tree): FlatTree {
    return flatten(this.memory, this.language, tree);
  }

  #mend(broken: Tree, text: string): SyntaxTree {
    const { tree, diagnostics, skipped, originalOffset } = repair(this.#parser, broken, text, this.repairer);
    try {
      const copy = copyTree(this.#flatten(tree), this.#types, originalOffset);
      return { ...copy, diagnostics: [...diagnostics, ...copy.diagnostics], skipped: [...skipped, ...copy.skipped] };
    } finally {
      tree.delete();
    }
  }
}
