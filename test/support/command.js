// The built command, and real folders to run it in.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const REPOSITORY = path.join(import.meta.dirname, "..", "..");
export const COMMAND = path.join(REPOSITORY, "dist", "pentaglot.js");

/** A temporary folder with these files, for the length of one test. An object as a content is written as JSON. */
export function folderWith(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-test-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFile(root, name, content);
  return root;
}

export function writeFile(root, name, content) {
  fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
  fs.writeFileSync(
    path.join(root, name),
    typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  );
}

export function pentaglot(args, cwd, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd,
    encoding: "utf8",
    ...options,
  });
  return { status, stdout, stderr };
}

export function checkJson(cwd, ...paths) {
  return JSON.parse(pentaglot(["check", "--format", "json", ...paths], cwd).stdout);
}
