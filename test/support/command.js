// The built command, and real folders to run it in.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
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

/** Makes a folder a git repository with one commit, and gives its URL. */
export function repositoryOf(root) {
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Add"]])
    execFileSync("git", args, { cwd: root, stdio: "ignore" });
  return pathToFileURL(root).href;
}

/** Variables with which git takes each library of a language from this URL, and not from the network. */
export function servingFrom(url, { upstreamLibraries }) {
  const rules = upstreamLibraries.flatMap((library, index) => [
    [`GIT_CONFIG_KEY_${index}`, `url.${url}.insteadOf`],
    [`GIT_CONFIG_VALUE_${index}`, library.url],
  ]);
  return { GIT_CONFIG_COUNT: String(upstreamLibraries.length), ...Object.fromEntries(rules) };
}
