// The programs that `.ci/install` provides, and running them.
import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";

export const TOOLS = process.env.PENTAGLOT_TOOLS ?? path.join(os.homedir(), ".cache", "pentaglot-tools");

/** A missing tool fails the test: a skipped one would look like a pass. */
export function tool(...steps) {
  const file = path.resolve(TOOLS, ...steps);
  if (!fs.existsSync(file)) throw new Error(`${file} is missing. Run .ci/install.`);
  return file;
}

/** The environment of a user's shell: `npm run` adds variables that would steer an inner npm. */
export const SHELL_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache|userconfig|nodedir)$)/.test(name)),
);

/** Gives what the command prints. If it fails, the error has all its output. */
export async function run(command, args, options = {}) {
  try {
    return (await promisify(execFile)(command, args, { env: SHELL_ENV, maxBuffer: 2 ** 26, ...options })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout ?? ""}`, { cause: error });
  }
}
