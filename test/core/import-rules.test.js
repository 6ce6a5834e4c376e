import path from "node:path";
import { Linter } from "eslint";
import { expect, test } from "vitest";
import config from "../../eslint.config.js";
import { REPOSITORY } from "../support/command.js";

const rules = config
  .filter((entry) => entry.rules?.["no-restricted-imports"])
  .map((entry) => ({ ...entry, files: entry.files.map((glob) => `${glob}/*.js`) }));

test.for([
  ["features", "../languages/loomscript/ast.ts", false],
  ["features", "node:fs", false],
  ["workspace", "../languages/registry.ts", false],
  ["lsp", "../languages/loomscript/ast.ts", false],
  ["lsp", "../languages/registry.ts", true],
  ["cli", "vscode-languageserver/node", false],
  ["base", "../query/memo.ts", false],
  ["query", "../api/language.ts", false],
  ["api", "../workspace/disk.ts", false],
  ["api", "../kit/walk.ts", false],
  ["features", "../kit/walk.ts", false],
  ["kit", "../features/rename.ts", false],
  ["languages/other", "../../kit/walk.ts", true],
  ["languages/loof/bind", "../lower/page.ts", true],
  ["languages/loof/bind", "../check/page.ts", false],
  ["languages/loof/project", "../bind/page.ts", false],
  ["languages/loof/editor", "../language.ts", false],
  ["languages/loof/compile", "../runtime/helpers.ts", true],
  ["languages/loof/runtime", "../compile/program.ts", false],
  ["languages/other", "../loomscript/ast.ts", false],
  ["languages/other/check", "node:fs", false],
  ["languages/other/check", "web-tree-sitter", false],
  ["languages/other/runtime", "node:fs", true],
])("%s may import %s: %s", ([folder, imported, allowed]) => {
  const messages = new Linter({ cwd: REPOSITORY }).verify(
    `import "${imported}";`,
    rules,
    path.join(REPOSITORY, "server", "src", folder, "file.js"),
  );
  expect(new Set(messages.map(({ ruleId }) => ruleId))).toEqual(new Set(allowed ? [] : ["no-restricted-imports"]));
});
