/** Runs a program on a Lua that the user named. */
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Outcome, Terminal } from "../../../api/program.ts";
import type { TestReporter } from "../../../api/testing.ts";
import { ProgramExit } from "../../../execution/javascript.ts";
import { quote } from "../lua-strings.ts";
import { failure, launcher } from "./launch.ts";
import type { Payload } from "./payload.ts";
import { passOn } from "./specs.ts";

export async function runExternal(command: string, payload: Payload, terminal: Terminal): Promise<Outcome> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-"));
  const [script, report] = [path.join(folder, "main.lua"), path.join(folder, "failure")];
  const mark = randomUUID();
  const host = `{ fail = function(text) local file = open(${quote(report)}, "wb") file:write(text) file:close() end,
    tell = function(event) stdout:write(${quote(mark)}, event, "\\n") stdout:flush() end }`;
  try {
    fs.writeFileSync(
      script,
      `local open, stdout = io.open, io.stdout io.stdout:setvbuf("line")\n${launcher(payload, terminal, host)}`,
    );
    const outcome = await execute(
      command,
      script,
      terminal.tests ? withEvents(terminal, terminal.tests, mark) : terminal,
    );
    return fs.existsSync(report) ? failure(fs.readFileSync(report, "utf8")) : outcome;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** The events of tests come among the output, each as `mark` and the rest of its line, so that they keep their order. */
function withEvents(terminal: Terminal, tests: TestReporter, mark: string): Terminal {
  let unread = Buffer.alloc(0);
  const write = (bytes: Uint8Array): void => {
    unread = Buffer.concat([unread, bytes]);
    for (let end = unread.indexOf("\n") + 1; end > 0; end = unread.indexOf("\n") + 1) {
      const line = unread.subarray(0, end);
      const at = line.indexOf(mark);
      unread = unread.subarray(end);
      terminal.write(at < 0 ? line : line.subarray(0, at));
      if (at >= 0) passOn(tests, line.toString("utf8", at + mark.length).replace(/\r?\n$/, ""));
    }
  };
  return { ...terminal, write };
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
