import { Edit, type Point, type Tree } from "web-tree-sitter";

/** A copy of the tree of `before`, told of the change to `after`, for the parser to reuse. */
export function editedCopy(tree: Tree, before: string, after: string): Tree {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let oldEnd = before.length;
  let newEnd = after.length;
  while (oldEnd > start && newEnd > start && before.charCodeAt(oldEnd - 1) === after.charCodeAt(newEnd - 1)) {
    oldEnd--;
    newEnd--;
  }
  const copy = tree.copy();
  copy.edit(
    new Edit({
      startIndex: start,
      oldEndIndex: oldEnd,
      newEndIndex: newEnd,
      startPosition: pointAt(before, start),
      oldEndPosition: pointAt(before, oldEnd),
      newEndPosition: pointAt(after, newEnd),
    }),
  );
  return copy;
}

// Tree-sitter counts rows by line feeds alone, unlike editors, so `Source` cannot serve here.

function pointAt(text: string, offset: number): Point {
  let row = 0;
  let lineStart = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) {
    row++;
    lineStart = at + 1;
  }
  return { row, column: offset - lineStart };
}

export function offsetAt(text: string, point: Point): number {
  let lineStart = 0;
  for (let row = 0; row < point.row; row++) lineStart = text.indexOf("\n", lineStart) + 1;
  return lineStart + point.column;
}
