// Installs and builds whatever is missing or out of date, so that `npm start`, `npm test`, `npm pack` and the Neovim
// plugin work in a fresh clone. It imports nothing but Node's own modules, and writes only to stderr.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const root = path.join(import.meta.dirname, "..");
const SOURCES = [
  "server/src",
  "client/vscode/src",
  "syntaxes",
  "scripts",
  "tree-sitter-grammars",
  "package.json",
  "pentaglot.schema.json",
];

function modifiedAt(item) {
  const full = path.join(root, item);
  const stats = fs.statSync(full, { throwIfNoEntry: false });
  const inside = stats?.isDirectory() ? fs.readdirSync(full).map((name) => modifiedAt(path.join(item, name))) : [];
  return Math.max(stats?.mtimeMs ?? 0, ...inside);
}

function run(command, args, options) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

const installed = "node_modules/.package-lock.json";
// An `npm install` that has just brought the packages writes the lock file after them.
const isPreparing = process.env.npm_lifecycle_event === "prepare" && modifiedAt("node_modules/esbuild") > 0;
if (!isPreparing && modifiedAt(installed) < modifiedAt("package-lock.json")) {
  // The last options undo those of an outer npm. On Windows, only a shell finds npm.
  run("npm ci --include=dev --ignore-scripts --no-global --no-dry-run --no-json", [], { shell: true });
}
if (modifiedAt("dist/.built") < Math.max(...[installed, ...SOURCES].map(modifiedAt))) {
  run(process.execPath, ["scripts/build.js"]);
}
