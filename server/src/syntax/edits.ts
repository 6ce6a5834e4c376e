import { Edit, type Point, type Tree } from "web-tree-sitter";
import { difference, type Source } from "../base/source.ts";

/** A copy of the tree of `before`, told of the change to `after`, for the parser to reuse. */
export function editedCopy(tree: Tree, before: string, after: string): Tree {
  const copy = tree.copy();
  copy.edit(editOf(before, after, difference(before, after)));
  return copy;
}

/**
 * The same by the editor's own edits, if they lead from `before` to the source. What lies between two of them is then
 * reused, where one difference would cover it all.
 */
export function copyForSource(tree: Tree, before: string, source: Source): Tree {
  const edits: Edit[] = [];
  let { text } = source;
  for (const { start, end, removed } of source.changes) {
    if (text === before) break;
    // Comparing in parts saves a copy of the whole text.
    const [head, tail] = [text.slice(0, start), text.slice(end)];
    const isFirst =
      before.slice(0, start) === head &&
      before.startsWith(removed, start) &&
      before.slice(start + removed.length) === tail;
    const earlier = isFirst ? before : head + removed + tail;
    edits.unshift(editOf(earlier, text, { start, end: start + removed.length, newEnd: end }));
    text = earlier;
  }
  if (text !== before) return editedCopy(tree, before, source.text);
  const copy = tree.copy();
  for (const edit of edits) copy.edit(edit);
  return copy;
}

function editOf(before: string, after: string, { start, end, newEnd }: ReturnType<typeof difference>): Edit {
  const startPosition = pointAt(before, start, 0, { row: 0, column: 0 });
  return new Edit({
    startIndex: start,
    oldEndIndex: end,
    newEndIndex: newEnd,
    startPosition,
    oldEndPosition: pointAt(before, end, start, startPosition),
    newEndPosition: pointAt(after, newEnd, start, startPosition),
  });
}

/**
 * Tells a tree that each of its errors was edited. The parser would otherwise reuse an error that lies deep inside
 * an untouched node, even after its cause has been repaired elsewhere.
 */
export function forgetErrors(tree: Tree): void {
  const edits: Edit[] = [];
  const { rootNode } = tree;
  // A missing token has no width of its own, so its edit starts with what is before it. A node's `parent` and
  // `previousSibling` recurse from the root, and would overflow WebAssembly's small stack in a deep tree.
  const suspects = rootNode.hasError ? [{ node: rootNode, from: rootNode }] : [];
  for (const { node, from } of suspects) {
    const count = suspects.length;
    const children = node.isError ? [] : node.children;
    for (const [index, child] of children.entries())
      if (child.hasError) suspects.push({ node: child, from: child.isMissing ? (children[index - 1] ?? node) : child });
    if (suspects.length > count) continue;
    const { startIndex, startPosition } = from;
    const { endIndex, endPosition } = node;
    const ends = {
      oldEndIndex: endIndex,
      newEndIndex: endIndex,
      oldEndPosition: endPosition,
      newEndPosition: endPosition,
    };
    edits.push(new Edit({ startIndex, startPosition, ...ends }));
  }
  for (const edit of edits) tree.edit(edit);
}

/** Makes the next parse begin with a read, and not with a reused node. */
export function forgetFirstToken(tree: Tree): void {
  const point = { row: 0, column: 0 };
  const points = { startPosition: point, oldEndPosition: point, newEndPosition: point };
  tree.edit(new Edit({ startIndex: 0, oldEndIndex: 0, newEndIndex: 0, ...points }));
}

// Tree-sitter counts rows by line feeds alone, unlike editors, so `Source` cannot serve here.

/** Counts on from an earlier offset, whose point is known. */
export function pointAt(text: string, offset: number, from: number, known: Point): Point {
  let { row } = known;
  let lineStart = from - known.column;
  for (let at = text.indexOf("\n", from); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) {
    row++;
    lineStart = at + 1;
  }
  return { row, column: offset - lineStart };
}
