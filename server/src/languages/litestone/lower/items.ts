import type { ItemSyntax } from "../../../kit/items.ts";
import { type Declaration, type FileNode, isScript, isSubroutine } from "../ast.ts";
import { lowerFile } from "./file.ts";

/** Each declaration is an item. That of a class ends where its members begin, so that an edit in one leaves it as it is. */
export const ITEM_SYNTAX: ItemSyntax<FileNode, Declaration> = {
  lower: lowerFile,
  itemsOf: ({ declarations }) =>
    declarations.map((node) => (node.kind === "class" ? { ...node, end: node.body.start } : node)),
  headingOf,
};

/** All that other files can tell of a declaration without inferring types. */
function headingOf(node: Declaration): string[] {
  const rest = isSubroutine(node) ? node.parameters : node.kind === "class" && node.parent ? [node.parent] : [];
  return [isScript(node) ? "script" : node.kind, node.name.text, ...rest.map(({ text }) => text)];
}
