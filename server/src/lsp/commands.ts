/** Running and stopping programs for the editor. */
import fs from "node:fs";
import path from "node:path";
import * as lsp from "vscode-languageserver/node";
import { runInChildProcess } from "../execution/process.ts";
import { diagnosticText } from "../features/diagnostic-text.ts";
import { isOnDisk } from "../model/paths.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { pathOf } from "./documents.ts";
import { OUTPUT_NOTIFICATION, type OutputParams, RUN_COMMAND, type RunResult, STOP_COMMAND } from "./protocol.ts";

export function answerCommands(connection: lsp.Connection, workspace: Workspace): void {
  const runs = new Map<string, AbortController>();

  async function run(uri: string, args: readonly string[], stopped: AbortSignal): Promise<RunResult> {
    const file = pathOf(uri);
    const output = (stream: OutputParams["stream"], text: string): Promise<void> =>
      connection.sendNotification(OUTPUT_NOTIFICATION, { uri, stream, text } satisfies OutputParams);
    const compilation = await workspace.compile(file);
    if (!compilation) throw invalid(`Cannot run ${file}: it is unreadable, or in no known language.`);
    if ("obstacles" in compilation) {
      const texts = compilation.obstacles.map(({ source, diagnostic }) =>
        diagnosticText(source, diagnostic, source.path),
      );
      await output("stderr", texts.join("\n"));
      return { exitCode: 1 };
    }
    if (stopped.aborted) return { exitCode: null };
    const folder = isOnDisk(file) && fs.existsSync(path.dirname(file)) ? path.dirname(file) : workspace.roots.get()[0];
    const running = runInChildProcess({ program: compilation.program, args }, folder, output);
    stopped.addEventListener("abort", () => {
      running.stop();
    });
    return { exitCode: await running.ended };
  }

  connection.onExecuteCommand(async ({ command, arguments: given = [] }, token) => {
    if (command !== RUN_COMMAND && command !== STOP_COMMAND) throw invalid(`Unknown command '${command}'.`);
    if (!given.every((argument) => typeof argument === "string")) throw invalid(`${command} takes only strings.`);
    const [uri, ...args] = given;
    if (command === STOP_COMMAND) {
      for (const [file, controller] of runs) if (uri === undefined || file === pathOf(uri)) controller.abort();
      return null;
    }
    if (uri === undefined) throw invalid(`${RUN_COMMAND} needs the URI of a file.`);
    const file = pathOf(uri);
    const controller = new AbortController();
    runs.get(file)?.abort();
    runs.set(file, controller);
    token.onCancellationRequested(() => {
      controller.abort();
    });
    try {
      return await run(uri, args, controller.signal);
    } finally {
      if (runs.get(file) === controller) runs.delete(file);
    }
  });
}

function invalid(message: string): lsp.ResponseError {
  return new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, message);
}
