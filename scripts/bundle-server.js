// Bundles the server into a folder: a chunk for each part that is loaded on demand, each with its bytecode.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import v8 from "node:v8";
import { build } from "esbuild";
import loader from "./loader.cjs";

const ENTRY_POINTS = {
  pentaglot: "server/src/cli/main.ts",
  worker: "server/src/execution/worker.ts",
  child: "server/src/execution/child.ts",
  parser: "server/src/workspace/parser-thread.ts",
};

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

export async function bundleServer(options, folder) {
  // esbuild splits only ES modules, and only a script can be given bytecode.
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

    supported: { "dynamic-import": false },
    define: { "import.meta.url": "moduleUrl" },
  });
  writeBytecode(chunks);

  const write = (name, text, mode) => fs.writeFileSync(path.join(folder, name), text, { mode });
  write("package.json", '{ "type": "commonjs" }\n');
  write("loader.js", fs.readFileSync(new URL("loader.cjs", import.meta.url)));
  for (const name of Object.keys(ENTRY_POINTS))
    write(`${name}.js`, `#!/usr/bin/env node\nrequire("./loader.js").load("./${name}-main.js");\n`, 0o755);
  // These packages look for their WebAssembly next to their code.
  for (const name of ["web-tree-sitter/web-tree-sitter.wasm", "wasmoon/dist/glue.wasm"])
    fs.copyFileSync(fileURLToPath(import.meta.resolve(name)), path.join(folder, path.basename(name)));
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

function writeBytecode(chunks) {
  // Every function is compiled now. The flag goes back first, since bytecode holds only under the flags it was saved with.
  v8.setFlagsFromString("--no-lazy");
  const scripts = chunks.map((file) => loader.compile(file));
  v8.setFlagsFromString("--lazy");
  for (const [index, script] of scripts.entries()) fs.writeFileSync(`${chunks[index]}.bin`, script.createCachedData());
}
