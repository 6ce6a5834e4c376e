// What a new user has: a fresh clone, and Node with no compiler.
import fs from "node:fs";
import path from "node:path";
import { REPOSITORY } from "../support/command.js";
import { run, SHELL_ENV } from "./tools.js";

/** An environment whose PATH is one new folder, with links to these programs only. */
export function bareEnvironment(folder, programs = ["node", "npm", "sh"]) {
  fs.mkdirSync(folder, { recursive: true });
  const folders = SHELL_ENV.PATH.split(path.delimiter);
  for (const name of programs) {
    const found = folders.map((item) => path.join(item, name)).find((file) => fs.existsSync(file));
    fs.symlinkSync(found, path.join(folder, name));
  }
  return { ...SHELL_ENV, PATH: folder, npm_config_prefer_offline: "true", npm_config_audit: "false" };
}

/** A repository with the work tree's files, so that changes are tested before they are committed. */
export async function copyOfRepository(target) {
  const listed = await run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: REPOSITORY,
  });
  for (const name of listed.split("\0").filter((item) => item && fs.existsSync(path.join(REPOSITORY, item)))) {
    fs.cpSync(path.join(REPOSITORY, name), path.join(target, name));
  }
  const git = (...args) => run("git", ["-c", "user.name=test", "-c", "user.email=", ...args], { cwd: target });
  await git("init");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "--message", "Copy");
}
