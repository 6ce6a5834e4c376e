// Installs and builds whatever is missing or out of date, so that `npm start`, `npm test`, `npm pack` and the Neovim
// plugin work in a fresh clone. It imports nothing but Node's own modules, and writes only to stderr.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";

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

const LONGEST_BUILD_MILLISECONDS = 600_000;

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

/** Two editors may start at once, and two builds would spoil each other's files. */
async function takeTurn() {
  const lock = path.join(root, ".building");
  for (;;) {
    try {
      fs.writeFileSync(lock, String(process.pid), { flag: "wx" });
      return process.on("exit", () => fs.rmSync(lock, { force: true }));
    } catch (error) {
      if (error.code !== "EEXIST") throw error;
    }
    if (isAbandoned(lock)) fs.rmSync(lock, { force: true });
    await setTimeout(200);
  }
}

function isAbandoned(lock) {
  try {
    process.kill(Number(fs.readFileSync(lock, "utf8")), 0);
    // Another process may have got the number of one that was killed.
    return Date.now() - fs.statSync(lock).mtimeMs > LONGEST_BUILD_MILLISECONDS;
  } catch (error) {
    return error.code !== "ENOENT";
  }
}

const installed = "node_modules/.package-lock.json";
// An `npm install` that has just brought the packages writes the lock file after them.
const isPreparing = process.env.npm_lifecycle_event === "prepare" && modifiedAt("node_modules/esbuild") > 0;
const needsInstall = () => !isPreparing && modifiedAt(installed) < modifiedAt("package-lock.json");
const needsBuild = () => modifiedAt("dist/.built") < Math.max(...[installed, ...SOURCES].map(modifiedAt));

if (needsInstall() || needsBuild()) {
  await takeTurn();
  // The last options undo those of an outer npm. On Windows, only a shell finds npm.
  if (needsInstall())
    run("npm ci --include=dev --ignore-scripts --no-global --no-dry-run --no-json", [], { shell: true });
  if (needsBuild()) run(process.execPath, ["scripts/build.js"]);
}
