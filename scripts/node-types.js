// The names in a grammar as TypeScript types, so that renaming a rule or a field fails the type check.
import fs from "node:fs";
import path from "node:path";

export const nodeTypesFile = (id) =>
  path.join(import.meta.dirname, "..", "server", "src", "languages", id, "nodes.generated.ts");

/** The grammar of MoonScript's Lua libraries is a package. */
export const LUA = {
  folder: path.join(import.meta.dirname, "..", "node_modules", "@tree-sitter-grammars", "tree-sitter-lua"),
  file: path.join(path.dirname(nodeTypesFile("moonscript")), "lua-nodes.generated.ts"),
};

/** From the `node-types.json` in a grammar's folder. */
export function nodeTypesModule(folder) {
  const nodes = JSON.parse(fs.readFileSync(path.join(folder, "src", "node-types.json"), "utf8"));
  const union = (names) =>
    [...new Set(names)]
      .sort()
      .map((name) => `\n  | ${JSON.stringify(name)}`)
      .join("");
  return `// Generated from the grammar by \`npm run grammars\`.
import type * as api from "../../api/syntax.ts";

export type NodeType =${union(nodes.filter(({ subtypes }) => !subtypes).map(({ type }) => type))};

export type FieldName =${union(nodes.flatMap(({ fields = {} }) => Object.keys(fields)))};

export type SyntaxNode = api.SyntaxNode<NodeType, FieldName>;
export type SyntaxTree = api.SyntaxTree<SyntaxNode>;
`;
}
