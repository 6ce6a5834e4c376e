// Bundles the server into a folder: a chunk for each part that is loaded on demand.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { writeNotices } from "./notices.js";

const ENTRY_POINTS = {
  pentaglot: "server/src/cli/main.ts",
  worker: "server/src/execution/worker.ts",
  child: "server/src/execution/child.ts",
  parser: "server/src/workspace/parser-thread.ts",
};

/** They are looked for next to the code. */
const WASM_FILES = [
  "web-tree-sitter/web-tree-sitter.wasm",
  "wasmoon/dist/glue.wasm",
  "@tree-sitter-grammars/tree-sitter-lua/tree-sitter-lua.wasm",
];

/** jsonc-parser's `main` is a UMD file that cannot be bundled. */
const MAIN_FIELDS = ["module", "main"];

/** Emscripten's `var require = ...(await import("module"))` would hide the `require` that the import turns into. */
const OWN_REQUIRE = {
  name: "own-require",
  setup({ onLoad }) {
    onLoad({ filter: /node_modules[\\/](web-tree-sitter|wasmoon)[\\/].*\.js$/ }, ({ path: file }) => ({
      contents: fs.readFileSync(file, "utf8").replace(/\bvar require ?=/g, "var unusedRequire ="),
    }));
  },
};

const CHUNK_START = '"use strict"; const moduleUrl = require("node:url").pathToFileURL(__filename).href;';
/** esbuild exports through getters, which cost a call at each use. No variable that changes is shared by chunks. */
const CHUNK_END = "module.exports = { ...module.exports };";

/** From 22.8, Node can keep what it compiles of the files that are loaded later. If it fails to, it goes on without. */
const starter = (name) => `#!/usr/bin/env node
require("node:module").enableCompileCache?.();
require("./${name}-main.js");
`;

export async function bundleServer(options, folder) {
  // esbuild splits only ES modules, but Node starts sooner with CommonJS, in every thread.
  const { metafile } = await build({
    ...options,
    entryPoints: ENTRY_POINTS,
    entryNames: "[name]-main",
    outdir: folder,
    format: "esm",
    splitting: true,
    metafile: true,
    plugins: [OWN_REQUIRE],
    mainFields: MAIN_FIELDS,
  });
  const chunks = Object.keys(metafile.outputs)
    .filter((file) => file.endsWith(".js"))
    .map((file) => path.join(options.absWorkingDir, file));
  await build({
    ...options,
    entryPoints: chunks,
    outdir: folder,
    bundle: false,
    allowOverwrite: true,
    format: "cjs",
    banner: { js: CHUNK_START },
    footer: { js: CHUNK_END },
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "moduleUrl" },
  });

  const write = (name, text, mode) => fs.writeFileSync(path.join(folder, name), text, { mode });
  write("package.json", '{ "type": "commonjs" }\n');
  for (const name of Object.keys(ENTRY_POINTS)) write(`${name}.js`, starter(name), 0o755);
  for (const name of WASM_FILES)
    fs.copyFileSync(fileURLToPath(import.meta.resolve(name)), path.join(folder, path.basename(name)));
  const bundled = [...Object.keys(metafile.inputs), ...WASM_FILES.map((name) => `node_modules/${name}`)];
  writeNotices(options.absWorkingDir, bundled, folder);
  await precompile(options, folder);
}

async function precompile(options, folder) {
  const outfile = path.join(folder, "precompile.mjs");
  await build({
    ...options,
    entryPoints: ["server/src/cli/precompile.ts"],
    outfile,
    format: "esm",
    sourcemap: false,
    mainFields: MAIN_FIELDS,
  });
  execFileSync(process.execPath, [outfile], { stdio: "inherit" });
  fs.rmSync(outfile);
}
