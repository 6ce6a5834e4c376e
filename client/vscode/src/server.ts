/** Starts the language server, and shows how it is doing. */
import * as vscode from "vscode";
import { ExecuteCommandRequest, LanguageClient, State, TransportKind } from "vscode-languageclient/node";
import {
  DEBUG_COMMAND,
  DEBUG_TESTS_COMMAND,
  DIALOGS_COMMAND,
  GIVES_INPUT,
  OFFERS_DOWNLOADS,
  RUN_COMMAND,
  RUN_TESTS_COMMAND,
  SHOWS_DIALOGS,
  SHOWS_TESTS,
} from "../../../server/src/lsp/protocol.ts";
import { explainingFormat } from "./format.ts";

export const COMMAND_SCRIPT = "dist/pentaglot/dist/pentaglot.js";

/** From Node 24, V8 would give young objects four times as much, which costs memory and slows the first keystrokes. */
const NODE_FLAGS = ["--max-semi-space-size=16"];

/** A code lens names one of the server's commands. Here they need the editor's own panels and views. */
const LENS_COMMANDS = new Map([
  [RUN_COMMAND, "pentaglot.runFile"],
  [DEBUG_COMMAND, "pentaglot.debugFile"],
  [DIALOGS_COMMAND, "pentaglot.showDialog"],
  [RUN_TESTS_COMMAND, "pentaglot.runTest"],
  [DEBUG_TESTS_COMMAND, "pentaglot.debugTest"],
]);

export function createClient(context: vscode.ExtensionContext, languageIds: readonly string[]): LanguageClient {
  const server = { module: context.asAbsolutePath(COMMAND_SCRIPT), args: ["lsp"], transport: TransportKind.stdio };
  const client = new LanguageClient(
    "pentaglot",
    "Pentaglot",
    {
      run: { ...server, options: { execArgv: NODE_FLAGS } },
      debug: { ...server, options: { execArgv: [...NODE_FLAGS, "--nolazy", "--inspect=127.0.0.1:6009"] } },
    },
    {
      documentSelector: languageIds.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme }))),
      initializationOptions: () => vscode.workspace.getConfiguration().get("pentaglot"),
      synchronize: { configurationSection: "pentaglot" },
      middleware: {
        sendRequest: explainingFormat(context),
        executeCommand(command, args: unknown[], next): unknown {
          const own = LENS_COMMANDS.get(command);
          if (own === undefined) return next(command, args);
          const [uri, name = "", ...more] = args;
          return vscode.commands.executeCommand(own, client.protocol2CodeConverter.asUri(String(uri)), name, ...more);
        },
      },
    },
  );

  client.registerFeature({
    fillClientCapabilities(capabilities) {
      capabilities.experimental = {
        ...(capabilities.experimental as object),
        [OFFERS_DOWNLOADS]: true,
        [SHOWS_DIALOGS]: true,
        [SHOWS_TESTS]: true,
        [GIVES_INPUT]: true,
      };
    },
    initialize: () => undefined,
    getState: () => ({ kind: "static" }),
    clear: () => undefined,
  });

  const status = vscode.languages.createLanguageStatusItem("pentaglot.server", [...languageIds]);
  status.name = "Pentaglot";
  status.text = "Pentaglot";
  status.command = { title: "Restart", command: "pentaglot.restartServer" };
  context.subscriptions.push(
    status,
    client.onDidChangeState(({ newState }) => {
      const isDown = newState !== State.Running && newState !== State.Starting;
      status.busy = newState === State.Starting;
      status.detail = isDown
        ? "stopped"
        : status.busy
          ? "starting"
          : `version ${client.initializeResult?.serverInfo?.version ?? ""}`;
      status.severity = isDown ? vscode.LanguageStatusSeverity.Error : vscode.LanguageStatusSeverity.Information;
    }),
    vscode.commands.registerCommand("pentaglot.restartServer", () =>
      client.isRunning() ? client.restart() : client.start(),
    ),
  );
  return client;
}

/** The extension also wakes for F# and shaders, to see whether they are ours. Those need no server. */
export function startWhenNeeded(
  context: vscode.ExtensionContext,
  client: LanguageClient,
  languageIds: readonly string[],
): void {
  let hasStarted = false;
  const startIf = (isNeeded: boolean): void => {
    // The client itself tells the user of a failure.
    if (isNeeded && !hasStarted) client.start().catch(() => undefined);
    hasStarted ||= isNeeded;
  };
  const lookAt = ({ languageId }: vscode.TextDocument): void => startIf(languageIds.includes(languageId));
  const lookForProject = async (): Promise<void> =>
    startIf(!hasStarted && (await vscode.workspace.findFiles("**/pentaglot.json", undefined, 1)).length > 0);
  vscode.workspace.textDocuments.forEach(lookAt);
  void lookForProject();
  context.subscriptions.push(
    // A change of language opens the document anew.
    vscode.workspace.onDidOpenTextDocument(lookAt),
    vscode.workspace.onDidChangeWorkspaceFolders(lookForProject),
  );
}

export function whenFirstRunning(client: LanguageClient, action: () => void): void {
  const listener = client.onDidChangeState(({ newState }) => {
    if (newState !== State.Running) return;
    listener.dispose();
    action();
  });
}

/** Has the server do one of its commands. */
export function execute(
  client: LanguageClient,
  command: string,
  uri?: vscode.Uri,
  args: readonly string[] = [],
  token?: vscode.CancellationToken,
): Promise<unknown> {
  const given = uri ? [client.code2ProtocolConverter.asUri(uri), ...args] : [];
  return client.sendRequest(ExecuteCommandRequest.type, { command, arguments: given }, token);
}
