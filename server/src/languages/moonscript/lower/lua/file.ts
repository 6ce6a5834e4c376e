/** Lua is lowered to MoonScript's AST, so that the same passes give it names and types. Nothing is reported on it. */
import type { Host } from "../../../../api/language.ts";
import type { Source } from "../../../../base/source.ts";
import type { FileNode } from "../../ast.ts";
import type { SyntaxTree } from "../../lua-nodes.generated.ts";
import { lowerBlock } from "./statements.ts";

export function parseLua(source: Source, parse: Host["parse"]): FileNode {
  const { root, comments, skipped } = parse(source) as SyntaxTree;
  const body = { ...lowerBlock(source, root, root), start: 0, end: source.text.length };
  return { source, isLua: true, edition: undefined, body, comments, skipped, diagnostics: [] };
}
