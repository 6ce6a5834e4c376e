// Starting, timing and talking to whole processes.
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { createMessageConnection } from "vscode-languageserver/node";

export const REPOSITORY = path.join(import.meta.dirname, "..");
export const COMMAND = path.join(REPOSITORY, "dist", "pentaglot.js");

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-bench-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

export function folderWith(files) {
  const root = fs.mkdtempSync(path.join(scratch, "files-"));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  return root;
}

export function execute(command, args, cwd, statuses = [0]) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
  if (!statuses.includes(status)) throw new Error(`${command} ${args[0]} failed: ${error?.message ?? stderr}`);
  return stdout;
}

export const node = (args, cwd, statuses) => execute(process.execPath, args, cwd, statuses);

/** The fastest time of each action, in milliseconds. They take turns, so that a busy moment hits all alike. */
export async function race(rounds, ...actions) {
  const best = actions.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [index, action] of actions.entries()) {
      const start = performance.now();
      await action();
      best[index] = Math.min(best[index], performance.now() - start);
    }
  }
  return best;
}

/** Has a process write its memory to stderr: on SIGUSR2 its heap after a collection and its size, and at its end its peak. */
const REPORTER = `data:text/javascript,${encodeURIComponent(`
  import { isMainThread } from "node:worker_threads";
  const report = (values) => process.stderr.write("MEMORY " + JSON.stringify(values) + "\\n");
  if (isMainThread) {
    process.on("SIGUSR2", () => (gc(), gc(), report(process.memoryUsage())));
    process.on("exit", () => report({ peak: process.resourceUsage().maxRSS * 1024 }));
  }`)}`;
const reportIn = (text) => JSON.parse(/MEMORY (.*)/.exec(text)[1]);

export function peakMemory(args, cwd) {
  return reportIn(
    spawnSync(process.execPath, ["--import", REPORTER, ...args], { cwd, encoding: "utf8", maxBuffer: 1 << 28 }).stderr,
  ).peak;
}

export async function startServer(root) {
  const server = spawn(process.execPath, ["--expose-gc", "--import", REPORTER, COMMAND, "lsp"]);
  const connection = createMessageConnection(server.stdout, server.stdin);
  const indexed = new Promise((resolve) =>
    connection.onUnhandledProgress(({ value }) => value.kind === "end" && resolve()),
  );
  connection.onRequest(() => null);
  connection.listen();
  const workspaceFolders = [{ uri: pathToFileURL(root).href, name: "root" }];
  await connection.sendRequest("initialize", {
    processId: null,
    workspaceFolders,
    capabilities: { window: { workDoneProgress: true } },
  });
  await connection.sendNotification("initialized", {});
  return {
    connection,
    indexed,
    async memory() {
      const reported = new Promise((resolve) => server.stderr.once("data", resolve));
      server.kill("SIGUSR2");
      return reportIn(String(await reported));
    },
    stop() {
      connection.dispose();
      server.kill();
    },
  };
}

/** Runs a program to its end under the debugger, and gives its output. */
export async function debug(program) {
  const adapter = spawn(process.execPath, [COMMAND, "dap"]);
  const client = new DebugClient("", "", "pentaglot");
  client.connect(adapter.stdout, adapter.stdin);
  let output = "";
  client.on("output", ({ body }) => (output += body.output));
  const ended = new Promise((resolve) => client.on("terminated", resolve).on("stopped", resolve));
  await client.send("initialize", { adapterID: "pentaglot" });
  await client.send("launch", { program });
  await client.send("configurationDone");
  await ended;
  adapter.kill();
  return output;
}
