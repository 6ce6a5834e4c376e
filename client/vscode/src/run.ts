/** The Run and Stop commands. The server runs the program; this shows what it prints. */
import * as vscode from "vscode";
import { ExecuteCommandRequest, type LanguageClient } from "vscode-languageclient/node";
import {
  OUTPUT_NOTIFICATION,
  type OutputParams,
  RUN_COMMAND,
  type RunResult,
  STOP_COMMAND,
} from "../../../server/src/lsp/protocol.ts";

export function registerRunCommands(
  context: vscode.ExtensionContext,
  client: LanguageClient,
  languageIds: readonly string[],
): void {
  const output = vscode.window.createOutputChannel("Pentaglot: Run");
  const execute = (command: string, ...args: string[]): Promise<unknown> =>
    client.sendRequest(ExecuteCommandRequest.type, { command, arguments: args });
  let running: Promise<void> | undefined;

  async function runToEnd(document: vscode.TextDocument): Promise<void> {
    output.clear();
    output.show(true);
    await vscode.commands.executeCommand("setContext", "pentaglot.running", true);
    try {
      const { exitCode } = (await execute(RUN_COMMAND, client.code2ProtocolConverter.asUri(document.uri))) as RunResult;
      output.appendLine(exitCode === null ? "\n[Stopped]" : `\n[Exited with code ${exitCode}]`);
    } catch (error) {
      void vscode.window.showErrorMessage(`Pentaglot could not run the file: ${(error as Error).message}`);
    } finally {
      await vscode.commands.executeCommand("setContext", "pentaglot.running", false);
    }
  }

  async function run(uri?: vscode.Uri): Promise<void> {
    const document = uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document;
    if (!vscode.workspace.isTrusted) {
      void vscode.window.showWarningMessage("Pentaglot runs programs only in a trusted workspace.");
    } else if (!document || !languageIds.includes(document.languageId)) {
      void vscode.window.showWarningMessage("Open a file in one of Pentaglot's languages to run it.");
    } else {
      // There is one output panel, so a new run replaces the last.
      await execute(STOP_COMMAND);
      await running;
      await (running = runToEnd(document));
    }
  }

  context.subscriptions.push(
    output,
    client.onNotification(OUTPUT_NOTIFICATION, ({ text }: OutputParams) => {
      output.append(text);
    }),
    vscode.commands.registerCommand("pentaglot.runFile", run),
    vscode.commands.registerCommand("pentaglot.stopRunning", () => execute(STOP_COMMAND)),
  );
}
