/** Asks the parser about variants of one text. A repair asks dozens of times, so no question costs a copy of the text. */
import { Edit as TreeEdit, type Point, type Tree } from "web-tree-sitter";
import type { Edit } from "../base/edit.ts";
import { pointAt } from "./edits.ts";
import type { Text, WatchedParser } from "./watched-parser.ts";

const ORIGIN: Point = { row: 0, column: 0 };

export class Prober {
  /** The first place that was asked about, unless a later one lay ahead of it. */
  #anchor: { readonly offset: number; readonly point: Point } | undefined;
  #valid: { readonly edit: Edit; readonly tree: Tree } | undefined;

  /** It takes over `tree`, which must fit the text. */
  constructor(
    private readonly parser: WatchedParser,
    readonly text: string,
    readonly tree: Tree,
  ) {}

  /** Where the parser gets stuck after the edit, or Infinity. */
  errorAfter(edit: Edit): number {
    const { span, text } = edit;
    const startPosition = this.#pointAt(span.start);
    const old = this.#edited({
      startIndex: span.start,
      oldEndIndex: span.end,
      newEndIndex: span.start + text.length,
      startPosition,
      oldEndPosition: pointAt(this.text, span.end, span.start, startPosition),
      newEndPosition: pointAt(text, text.length, 0, startPosition),
    });
    const outcome = this.parser.parseToError(spliced(this.text, edit), old);
    old.delete();
    if (typeof outcome === "number") return outcome;
    this.#valid?.tree.delete();
    this.#valid = { edit, tree: outcome };
    return Infinity;
  }

  /**
   * The same if the text is cut off at `offset`, and goes on with `ending`. Cutting the rest off the tree would visit every node
   * in it, so that is pushed past the end of the text instead, where the parser never gets.
   */
  errorInStart(offset: number, ending: string): number {
    const startPosition = this.#pointAt(offset);
    const old = this.#edited({
      startIndex: offset,
      oldEndIndex: offset,
      newEndIndex: offset + ending.length + 1,
      startPosition,
      oldEndPosition: startPosition,
      newEndPosition: pointAt(`${ending}\n`, ending.length + 1, 0, startPosition),
    });
    const start = spliced(this.text, { span: { start: offset, end: this.text.length }, text: ending });
    const outcome = this.parser.parseToError(start, old);
    old.delete();
    if (typeof outcome === "number") return outcome;
    outcome.delete();
    return Infinity;
  }

  /** The tree of the text after the edit, if that was the last to parse. The caller deletes it. */
  treeAfter(edit: Edit): Tree | undefined {
    return this.#valid?.edit === edit ? this.#valid.tree.copy() : undefined;
  }

  delete(): void {
    this.tree.delete();
    this.#valid?.tree.delete();
  }

  #edited(edit: ConstructorParameters<typeof TreeEdit>[0]): Tree {
    const copy = this.tree.copy();
    copy.edit(new TreeEdit(edit));
    return copy;
  }

  #pointAt(offset: number): Point {
    if (!this.#anchor || offset < this.#anchor.offset)
      this.#anchor = { offset, point: pointAt(this.text, offset, 0, ORIGIN) };
    return pointAt(this.text, offset, this.#anchor.offset, this.#anchor.point);
  }
}

/** The text as it would be after the edit. */
function spliced(whole: string, { span, text }: Edit): Text {
  const after = span.start + text.length;
  const shift = span.end - after;
  return {
    length: whole.length - shift,
    slice: (from, to) =>
      whole.slice(Math.min(from, span.start), Math.min(to, span.start)) +
      text.slice(Math.max(from - span.start, 0), Math.max(to - span.start, 0)) +
      whole.slice(Math.max(from, after) + shift, Math.max(to, after) + shift),
  };
}
