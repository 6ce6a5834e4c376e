// Generates the parser, the WebAssembly module, the node types and the npm package of each grammar, or of those that are named, and
// runs its corpus tests. With --check it writes nothing, and fails if a committed file is stale.
// Needs tree-sitter 0.25.10, clang, lld and wasi-libc; see docs/development.md.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { packageFiles } from "./grammar-package.js";
import { LUA, nodeTypesFile, nodeTypesModule } from "./node-types.js";

const grammars = path.join(import.meta.dirname, "..", "tree-sitter-grammars");
const checking = process.argv.includes("--check");
const named = process.argv.slice(2).filter((argument) => argument !== "--check");
const GENERATED = ["src/parser.c", "src/grammar.json", "src/node-types.json"];

function run(cwd, command, ...args) {
  execFileSync(command, args, { cwd, stdio: "inherit" });
}

// `tree-sitter build --wasm` downloads a toolchain; the system's clang makes the same kind of module.
function buildWasm(folder, id, scratch) {
  const objects = ["parser", "scanner"]
    .filter((name) => fs.existsSync(path.join(folder, "src", `${name}.c`)))
    .map((name) => {
      const object = path.join(scratch, `${name}.o`);
      const target = ["--target=wasm32-unknown-emscripten", "-isystem", "/usr/include/wasm32-wasi", "-D__wasi__"];
      run(
        folder,
        "clang",
        ...target,
        "-fPIC",
        "-O3",
        "-fvisibility=hidden",
        "-Isrc",
        "-c",
        `src/${name}.c`,
        "-o",
        object,
      );
      return object;
    });
  const flags = ["--experimental-pic", "-shared", `--export=tree_sitter_${id}`, "--allow-undefined", "--no-entry"];
  run(folder, "wasm-ld", ...flags, ...objects, "-o", `tree-sitter-${id}.wasm`);
}

/** Gives the names of the files that it writes. */
function build(folder, id, scratch) {
  const files = packageFiles(folder);
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  // ABI 14 is the newest that older Neovims load.
  run(folder, "tree-sitter", "generate", "--abi", "14");
  buildWasm(folder, id, scratch);
  run(folder, "tree-sitter", "test", "--overview-only");
  return [...GENERATED, `tree-sitter-${id}.wasm`, ...Object.keys(files)];
}

const ids = fs.readdirSync(grammars);
const unknown = named.find((id) => !ids.includes(id));
if (unknown !== undefined) {
  console.error(`There is no grammar '${unknown}'. There are: ${ids.join(", ")}.`);
  process.exit(2);
}

if (!checking) fs.writeFileSync(LUA.file, nodeTypesModule(LUA.folder));

for (const id of named.length > 0 ? named : ids) {
  const folder = path.join(grammars, id);
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-grammar-"));
  try {
    if (!checking) {
      build(folder, id, scratch);
      fs.writeFileSync(nodeTypesFile(id), nodeTypesModule(folder));
      continue;
    }
    const copy = path.join(scratch, id);
    fs.cpSync(folder, copy, { recursive: true });
    for (const name of build(copy, id, scratch)) {
      const committed = path.join(folder, name);
      if (fs.existsSync(committed) && fs.readFileSync(committed).equals(fs.readFileSync(path.join(copy, name))))
        continue;
      console.error(`${id}/${name} is stale: run \`npm run grammars\` and commit the result.`);
      process.exitCode = 1;
    }
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
