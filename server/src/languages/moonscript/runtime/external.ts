/** Runs a program on a Lua that the user named. */
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Outcome, Terminal } from "../../../api/program.ts";
import { ProgramExit } from "../../../execution/javascript.ts";
import { quote } from "../lua-strings.ts";
import { failure, launcher } from "./launch.ts";
import type { Payload } from "./payload.ts";

export async function runExternal(command: string, payload: Payload, terminal: Terminal): Promise<Outcome> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-"));
  const [script, report] = [path.join(folder, "main.lua"), path.join(folder, "failure")];
  const host = `{ fail = function(text) local file = open(${quote(report)}, "wb") file:write(text) file:close() end }`;
  try {
    fs.writeFileSync(
      script,
      `local open = io.open io.stdout:setvbuf("line")\n${launcher(payload, terminal.args, host)}`,
    );
    const outcome = await execute(command, script, terminal);
    return fs.existsSync(report) ? failure(fs.readFileSync(report, "utf8")) : outcome;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function execute(command: string, script: string, terminal: Terminal): Promise<Outcome> {
  return new Promise((resolve) => {
    const child = spawn(command, [script], { stdio: ["inherit", "pipe", terminal.errorDescriptor] });
    child.stdout?.on("data", (bytes: Buffer) => {
      try {
        terminal.write(bytes);
      } catch (error) {
        child.kill();
        resolve({ exitCode: error instanceof ProgramExit ? error.exitCode : 1 });
      }
    });
    child.once("error", ({ code }: NodeJS.ErrnoException) => {
      const reason = code === "ENOENT" ? "there is no such program" : `it cannot be started (${code})`;
      resolve({ error: `The setting 'moonscript.lua' names '${command}', but ${reason}.`, stack: [] });
    });
    child.once("close", (exitCode, signal) => {
      resolve(exitCode === null ? { error: `'${command}' was ended by ${signal}.`, stack: [] } : { exitCode });
    });
  });
}
