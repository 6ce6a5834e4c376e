// Bundles the command into dist/, and the VS Code extension, with a copy of the server, into client/vscode/dist/.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { bundleServer } from "./bundle-server.js";
import { writeNotices } from "./notices.js";

const root = path.join(import.meta.dirname, "..");
const dist = path.join(root, "dist");
const extension = path.join(root, "client", "vscode", "dist");
const shared = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  sourcemap: true,
  logLevel: "warning",
};

for (const folder of [dist, extension]) fs.rmSync(folder, { recursive: true, force: true });

await bundleServer(shared, dist);

const { metafile } = await build({
  ...shared,
  entryPoints: ["client/vscode/src/extension.ts"],
  outdir: extension,
  format: "cjs",
  external: ["vscode"],
  metafile: true,
});
writeNotices(root, Object.keys(metafile.inputs), extension);

// The server finds its grammars and libraries by their place in the package, so the copy keeps that layout.
const assets = fs
  .readdirSync(path.join(root, "tree-sitter-grammars"))
  .flatMap((id) => [`tree-sitter-grammars/${id}/tree-sitter-${id}.wasm`, `server/src/languages/${id}/library`]);
for (const item of ["dist", ...assets]) {
  fs.cpSync(path.join(root, item), path.join(extension, "pentaglot", item), { recursive: true });
}
for (const item of ["syntaxes", "pentaglot.schema.json"]) {
  fs.cpSync(path.join(root, item), path.join(extension, item), { recursive: true });
}

// Written last, so that ensure-built.js never takes a broken build for a finished one.
fs.writeFileSync(path.join(dist, ".built"), "");
