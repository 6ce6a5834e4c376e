// Packs the built extension into pentaglot.vsix, or the file that is named.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** Not a devDependency, because it brings native modules, and installing Pentaglot from git must need no compiler. */
const VSCE = "@vscode/vsce@3.6.2";

const root = path.join(import.meta.dirname, "..");
const target = path.resolve(process.argv[2] ?? path.join(root, "pentaglot.vsix"));
const stage = fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-vsix-"));
try {
  fs.cpSync(path.join(root, "client", "vscode"), stage, {
    recursive: true,
    filter: (file) => !file.endsWith(".map"),
  });
  fs.copyFileSync(path.join(root, "LICENSE"), path.join(stage, "LICENSE"));
  const npm = [process.env.npm_execpath, "exec", "--yes", "--ignore-scripts", "--loglevel=error", `--package=${VSCE}`];
  const vsce = ["vsce", "package", "--no-dependencies", "--allow-missing-repository", "--out", "pentaglot.vsix"];
  execFileSync(process.execPath, [...npm, "--", ...vsce], { cwd: stage, stdio: ["ignore", "ignore", "inherit"] });
  fs.copyFileSync(path.join(stage, "pentaglot.vsix"), target);
  console.log(`Wrote ${target}`);
} finally {
  fs.rmSync(stage, { recursive: true, force: true });
}
