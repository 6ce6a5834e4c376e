/** A grammar's trees are read from memory only if that gives what tree-sitter's own functions do. */
import { type Language, Parser, type Tree } from "web-tree-sitter";
import { extentOf, type FlatTree, flatten, type Memory, MISSING } from "./flatten.ts";

/** In any language it has long and short tokens, fields and nesting. It stays short, since every command parses it. */
const SAMPLE = `a = b(1, "é")${" ".repeat(300)}`;

/** As `flatten` gives, at several times the cost. */
export function flattenByCursor(tree: Tree): FlatTree {
  const rows: number[] = [];
  const cursor = tree.walk();
  for (let depth = 0; depth >= 0;) {
    const type = cursor.nodeTypeId + (cursor.nodeIsMissing ? MISSING : 0);
    rows.push(type, cursor.currentFieldId, depth, cursor.startIndex, cursor.endIndex);
    if (cursor.gotoFirstChild()) depth++;
    else while (!cursor.gotoNextSibling() && depth-- > 0) cursor.gotoParent();
  }
  cursor.delete();
  return Int32Array.from(rows);
}

/** The root's extent comes first. With other offsets it would be wrong, and a walk through the children might never end. */
export function canReadMemory(memory: Memory, language: Language): boolean {
  const parser = new Parser().setLanguage(language);
  const tree = parser.parse(SAMPLE) as Tree;
  try {
    const { end, descendants } = extentOf(memory, tree);
    if (end !== tree.rootNode.endIndex || descendants !== tree.rootNode.descendantCount - 1) return false;
    return flatten(memory, language, tree).join() === flattenByCursor(tree).join();
  } catch {
    return false;
  } finally {
    tree.delete();
    parser.delete();
  }
}
