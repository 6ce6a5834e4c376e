// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work in a fresh clone.
// It imports nothing but Node's own modules, and writes only to stderr.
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

function runNode(...args) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const installed = "node_modules/.package-lock.json";
if (modifiedAt(installed) < modifiedAt("package-lock.json")) {
  runNode(process.env.npm_execpath, "ci", "--include=dev", "--ignore-scripts");
}
if (modifiedAt("dist/.built") < Math.max(...[installed, ...SOURCES].map(modifiedAt))) runNode("scripts/build.js");
