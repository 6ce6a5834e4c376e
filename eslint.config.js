import fs from "node:fs";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const SOURCE = "server/src";
const languageIds = fs.readdirSync(new URL("tree-sitter-grammars", import.meta.url));

// The invariants of docs/architecture.md, as bans on imports.
const ban = (regex, message) => ({ regex, message });
const layers = (...names) => ban(`^(\\.\\./)+(${names.join("|")})/`, "Layers import only downwards.");
const NO_LANGUAGE = ban(`(^|/)(${languageIds.join("|")})/`, "Only the registry names a language.");
const NO_REGISTRY = ban("/languages/registry", "This layer is handed its languages.");
const NO_LSP = ban("^vscode-(languageserver|jsonrpc|uri)", "Only lsp/ knows the language server protocol.");
const NO_DAP = ban("^@vscode/debug", "Only dap/ knows the debug protocol.");
const NO_TREES = ban("^web-tree-sitter", "Only syntax/ touches tree-sitter's trees.");
const NO_IO = ban(
  "^(node:(?!path$)|(fs|os|child_process|net|http|https)(/|$))|/execution/(terminal|thread|process|javascript)\\.ts$",
  "Analysis does no I/O.",
);
const NO_KIT = ban("/kit/", "Only languages build with the kit.");
const WAYS_IN = ["lsp", "dap", "cli"];
const EVERYWHERE = [NO_LANGUAGE, NO_LSP, NO_DAP, NO_TREES, NO_KIT];
const ABOVE_KIT = ["languages", "syntax", "workspace", "features", "testing", ...WAYS_IN];

const restrict = (files, patterns) => ({
  files: [`${SOURCE}/${files}`],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});
const without = (allowed) => EVERYWHERE.filter((pattern) => pattern !== allowed);
const inLanguage = [...without(NO_KIT), NO_REGISTRY, layers("syntax", "workspace", "features", ...WAYS_IN)];

/** A language's parts, each of which may import only those ahead of it. Its other files come before them all. */
const PASSES = [
  ["preprocess"],
  ["project"],
  ["lower", "repair"],
  ["bind"],
  ["infer"],
  ["check"],
  ["editor", "compile"],
];
const parts = (names) => ban(`^\\.\\.?/(${names.join("|")})(/|\\.ts$)`, "A language's parts import one way.");
const WIRING = ["analysis", "language"];

function partsInOrder(id) {
  const all = [...PASSES.flat(), ...WIRING];
  const restrictPart = (files, banned, more = [NO_IO]) =>
    restrict(`languages/${id}/${files}`, [...inLanguage, ...more, parts(banned)]);
  return [
    { ...restrictPart("*", [...all, "runtime"]), ignores: WIRING.map((name) => `**/${name}.*`) },
    ...PASSES.flatMap((level, index) =>
      level.map((name) => {
        const later = [...PASSES.slice(index).flat(), ...WIRING, ...(name === "compile" ? [] : ["runtime"])];
        return restrictPart(
          `${name}/**`,
          later.filter((other) => other !== name),
        );
      }),
    ),
    restrictPart("runtime/**", all, []),
  ];
}

export default defineConfig(
  { ignores: ["**/dist/", "tree-sitter-grammars/*/src/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["tree-sitter-grammars/*/grammar.js"],
    languageOptions: {
      globals: Object.fromEntries(
        "grammar seq choice optional repeat repeat1 field alias token prec"
          .split(" ")
          .map((name) => [name, "readonly"]),
      ),
    },
  },
  {
    files: ["**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
      eqeqeq: "error",
    },
  },
  restrict("base/**", [...EVERYWHERE, NO_IO, layers("query", "api", "execution", ...ABOVE_KIT)]),
  restrict("query/**", [...EVERYWHERE, NO_IO, layers("api", "execution", ...ABOVE_KIT)]),
  restrict("api/**", [...EVERYWHERE, NO_IO, layers("execution", ...ABOVE_KIT)]),
  restrict("kit/**", [...without(NO_KIT), NO_IO, layers(...ABOVE_KIT)]),
  restrict("syntax/**", [
    ...without(NO_TREES),
    NO_IO,
    layers("languages", "workspace", "features", "execution", ...WAYS_IN),
  ]),
  restrict("features/**", [...EVERYWHERE, NO_IO, layers("languages", "syntax", "workspace", "execution", ...WAYS_IN)]),
  restrict("workspace/**", [...EVERYWHERE, NO_REGISTRY, layers("features", ...WAYS_IN)]),
  restrict("execution/**", [...EVERYWHERE, layers("syntax", "workspace", "features", ...WAYS_IN)]),
  // An entry point, which hands the runner what it needs.
  restrict("execution/job.ts", [...EVERYWHERE, layers("syntax", "features", ...WAYS_IN)]),
  restrict("languages/*/**", [...inLanguage, NO_IO]),
  restrict("languages/*/runtime/**", inLanguage),
  languageIds.flatMap(partsInOrder),
  restrict("testing/**", [...EVERYWHERE, NO_REGISTRY, layers("syntax", ...WAYS_IN)]),
  restrict("lsp/**", [...without(NO_LSP), layers("cli")]),
  restrict("dap/**", [...without(NO_DAP), layers("cli")]),
  restrict("cli/**", EVERYWHERE),
);
