// Generates each grammar's parser, builds its WebAssembly module and runs its corpus tests.
// With --check it writes nothing, and fails if a committed parser is stale.
// Needs tree-sitter 0.25.10, clang, lld and wasi-libc; see docs/development.md.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const grammars = path.join(import.meta.dirname, "..", "tree-sitter-grammars");
const checking = process.argv.includes("--check");
const GENERATED = ["parser.c", "grammar.json", "node-types.json"];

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

function build(folder, id, scratch) {
  // ABI 14 is the newest that older Neovims load.
  run(folder, "tree-sitter", "generate", "--abi", "14");
  buildWasm(folder, id, scratch);
  run(folder, "tree-sitter", "test", "--overview-only");
}

for (const id of fs.readdirSync(grammars)) {
  const folder = path.join(grammars, id);
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-grammar-"));
  try {
    if (!checking) {
      build(folder, id, scratch);
      continue;
    }
    const copy = path.join(scratch, id);
    fs.cpSync(folder, copy, { recursive: true });
    fs.writeFileSync(path.join(scratch, "package.json"), '{ "type": "module" }');
    build(copy, id, scratch);
    for (const name of GENERATED) {
      if (fs.readFileSync(path.join(copy, "src", name)).equals(fs.readFileSync(path.join(folder, "src", name))))
        continue;
      console.error(`${id}/src/${name} is stale: run \`npm run grammars\` and commit the result.`);
      process.exitCode = 1;
    }
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
