/** Lua is lowered to MoonScript's AST, so that the same passes give it names and types. Nothing is reported on it. */
import type { Host } from "../../../../api/language.ts";
import { Source } from "../../../../base/source.ts";
import type { FileNode } from "../../ast.ts";
import type { SyntaxTree } from "../../lua-nodes.generated.ts";
import { lowerBlock } from "./statements.ts";

/** A larger file is data, or a bundle. */
const MAX_LENGTH = 1_000_000;

export function parseLua(source: Source, parse: Host["parse"]): FileNode {
  const shown = source.text.length > MAX_LENGTH ? new Source(source.path, "return ...") : source;
  const { root, comments, skipped } = parse(shown) as SyntaxTree;
  const body = { ...lowerBlock(source, root, root), start: 0, end: source.text.length };
  return { source, isLua: true, edition: undefined, body, comments, skipped, diagnostics: [] };
}
