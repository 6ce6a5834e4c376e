// The files that make a grammar's folder an npm package of its own. They differ only by the grammar's name.
import fs from "node:fs";
import path from "node:path";

const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

/** Texts by name, relative to the folder. */
export function packageFiles(folder) {
  const { grammars, metadata } = JSON.parse(fs.readFileSync(path.join(folder, "tree-sitter.json"), "utf8"));
  const [{ name }] = grammars;
  const sources = ["src/parser.c", "src/scanner.c"].filter(
    (file) => file === "src/parser.c" || fs.existsSync(path.join(folder, file)),
  );
  return {
    LICENSE: fs.readFileSync(path.join(import.meta.dirname, "..", "LICENSE"), "utf8"),
    "package.json": json({
      name: `tree-sitter-${name}`,
      version: metadata.version,
      description: metadata.description,
      license: metadata.license,
      type: "module",
      main: "bindings/node/index.cjs",
      types: "bindings/node/index.d.cts",
      files: ["binding.gyp", "bindings", "grammar.js", "queries", "src", "tree-sitter.json", "*.wasm"],
      peerDependencies: { "tree-sitter": "^0.25.0" },
      peerDependenciesMeta: { "tree-sitter": { optional: true } },
    }),
    "binding.gyp": json({
      targets: [
        {
          target_name: `tree_sitter_${name}_binding`,
          include_dirs: ["src"],
          sources: ["bindings/node/binding.c", ...sources],
          cflags_c: ["-std=c11"],
          msvs_settings: { VCCLCompilerTool: { AdditionalOptions: ["/std:c11", "/utf-8"] } },
        },
      ],
    }),
    "bindings/node/binding.c": `#include <node_api.h>

typedef struct TSLanguage TSLanguage;
const TSLanguage *tree_sitter_${name}(void);

// The tree-sitter package takes only a pointer with this tag for a language.
static const napi_type_tag LANGUAGE_TAG = {0x8AF2E5212AD58ABF, 0xD5006CAD83ABBA16};

NAPI_MODULE_INIT() {
  napi_value language;
  if (napi_create_external(env, (void *)tree_sitter_${name}(), NULL, NULL, &language) != napi_ok ||
      napi_type_tag_object(env, language, &LANGUAGE_TAG) != napi_ok ||
      napi_set_named_property(env, exports, "language", language) != napi_ok) {
    napi_throw_error(env, NULL, "Cannot export the ${name} grammar.");
    return NULL;
  }
  return exports;
}
`,
    "bindings/node/index.cjs": `module.exports = {
  name: "${name}",
  language: require("../../build/Release/tree_sitter_${name}_binding.node").language,
  nodeTypeInfo: require("../../src/node-types.json"),
};
`,
    "bindings/node/index.d.cts": `import type { Language } from "tree-sitter";

declare const grammar: Language;
export = grammar;
`,
  };
}
