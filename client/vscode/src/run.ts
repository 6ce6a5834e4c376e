/** The Run and Stop commands. The server runs the program; this gives it a terminal. */
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { withoutLinks } from "../../../server/src/base/printable.ts";
import {
  INPUT_NOTIFICATION,
  OUTPUT_NOTIFICATION,
  type OutputParams,
  RUN_COMMAND,
  type RunResult,
  STOP_COMMAND,
} from "../../../server/src/lsp/protocol.ts";
import { execute } from "./server.ts";
import { type ArgumentsFor, mayRun, type TargetOf } from "./target.ts";
import { RunTerminal } from "./terminal.ts";

/** `onStart` is told of each run. */
export function registerRunCommands(
  context: vscode.ExtensionContext,
  client: LanguageClient,
  targetOf: TargetOf,
  argumentsFor: ArgumentsFor,
  onStart: () => void,
): void {
  const terminal = new RunTerminal();
  let running: Promise<void> | undefined;

  async function runToEnd(document: vscode.TextDocument, args: readonly string[]): Promise<void> {
    onStart();
    const uri = client.code2ProtocolConverter.asUri(document.uri);
    terminal.begin({
      send: (text) => void client.sendNotification(INPUT_NOTIFICATION, { uri, text }),
      interrupt: () => void execute(client, STOP_COMMAND, document.uri),
    });
    void vscode.commands.executeCommand("setContext", "pentaglot.running", true);
    try {
      const { exitCode } = (await execute(client, RUN_COMMAND, document.uri, args)) as RunResult;
      terminal.end(exitCode === null ? "Stopped" : `Exited with code ${exitCode}`);
    } catch (error) {
      terminal.end("Failed");
      void vscode.window.showErrorMessage(
        withoutLinks(`Pentaglot could not run the file: ${(error as Error).message}`),
      );
    } finally {
      await vscode.commands.executeCommand("setContext", "pentaglot.running", false);
    }
  }

  async function run(uri?: vscode.Uri, name?: unknown): Promise<void> {
    const document = mayRun() ? await targetOf(uri) : undefined;
    if (!document) return;
    // There is one terminal, so a new run replaces the last.
    await execute(client, STOP_COMMAND);
    await running;
    await (running = runToEnd(document, argumentsFor(document, name)));
  }

  context.subscriptions.push(
    terminal,
    client.onNotification(OUTPUT_NOTIFICATION, ({ text }: OutputParams) => terminal.write(text)),
    vscode.commands.registerCommand("pentaglot.runFile", run),
    vscode.commands.registerCommand("pentaglot.stopRunning", () => execute(client, STOP_COMMAND)),
  );
}
