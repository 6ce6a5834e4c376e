import { Language, Parser, type Tree } from "web-tree-sitter";
import { lazy } from "../model/memo.ts";
import type { Source } from "../model/source.ts";
import type { Repairer, SyntaxTree } from "../model/syntax.ts";
import { copyTree, type NodeTypes, nodeTypesOf } from "./copy-tree.ts";
import { forgetErrors } from "./edits.ts";
import { parseFully, repair, reparse } from "./repair.ts";

const initialize = lazy(() => Parser.init());

/** One language's parser. It owns every tree, since WebAssembly memory is not collected. */
export class Grammar {
  readonly #parser: Parser;
  readonly #types: NodeTypes;
  readonly #repairer: Repairer;
  readonly #kept = new Map<string, { readonly text: string; readonly tree: Tree }>();

  static async load(wasm: Uint8Array, repairer: Repairer): Promise<Grammar> {
    await initialize();
    return new Grammar(await Language.load(wasm), repairer);
  }

  private constructor(language: Language, repairer: Repairer) {
    this.#parser = new Parser().setLanguage(language);
    this.#types = nodeTypesOf(language);
    this.#repairer = repairer;
  }

  /** With `keep`, the tree stays until `release`, and the next parse of that path is incremental. */
  parse({ path, text }: Source, keep: boolean): SyntaxTree {
    const old = this.#kept.get(path);
    const tree = old ? reparse(this.#parser, old.tree, old.text, text) : parseFully(this.#parser, text);
    this.release(path);
    this.#kept.set(path, { text, tree });
    try {
      if (!tree.rootNode.hasError) return copyTree(tree, this.#types, (offset) => offset);
      forgetErrors(tree);
      return this.#mend(tree, text);
    } finally {
      if (!keep) this.release(path);
    }
  }

  release(path: string): void {
    this.#kept.get(path)?.tree.delete();
    this.#kept.delete(path);
  }

  #mend(broken: Tree, text: string): SyntaxTree {
    const { tree, diagnostics, skipped, originalOffset } = repair(this.#parser, broken, text, this.#repairer);
    try {
      const copy = copyTree(tree, this.#types, originalOffset);
      return { ...copy, diagnostics: [...diagnostics, ...copy.diagnostics], skipped: [...skipped, ...copy.skipped] };
    } finally {
      tree.delete();
    }
  }
}
