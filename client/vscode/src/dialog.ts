/** The panel that shows an entry point's dialog beside its source, and follows edits. */
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Dialog } from "../../../server/src/api/dialog.ts";
import { DIALOGS_COMMAND } from "../../../server/src/lsp/protocol.ts";
import { argumentsOf, formOf } from "./dialog-form.ts";
import { dialogPage, type PageMessage } from "./dialog-page.ts";
import { execute } from "./server.ts";
import type { ArgumentsFor, TargetOf } from "./target.ts";

const DELAY_MILLISECONDS = 200;
const GONE = '<p class="note">The file has no dialog now.</p>';

interface Shown {
  readonly uri: vscode.Uri;
  /** Its place among the file's dialogs, by which it is followed while its name is being edited. */
  index: number;
  dialog: Dialog | undefined;
  readonly values: Map<string, string>;
}

export function registerDialogPanel(
  context: vscode.ExtensionContext,
  client: LanguageClient,
  languageIds: readonly string[],
  targetOf: TargetOf,
): ArgumentsFor {
  let panel: vscode.WebviewPanel | undefined;
  let shown: Shown | undefined;
  let timer: NodeJS.Timeout | undefined;
  const dialogsIn = async (uri: vscode.Uri): Promise<Dialog[]> =>
    (await execute(client, DIALOGS_COMMAND, uri)) as Dialog[];
  const draw = (): void => void panel?.webview.postMessage(shown?.dialog ? formOf(shown.dialog, shown.values) : GONE);

  async function refresh(): Promise<void> {
    const current = shown;
    const dialogs = current && (await dialogsIn(current.uri).catch(() => undefined));
    if (!dialogs) return;
    const named = dialogs.findIndex(({ name }) => name === current.dialog?.name);
    if (named >= 0) current.index = named;
    current.dialog = dialogs[current.index];
    draw();
  }

  function receive(message: PageMessage): void {
    if (message.kind === "value") shown?.values.set(message.name, message.value);
    if (message.kind === "reset") shown?.values.clear();
    if (message.kind !== "run" && message.kind !== "debug") return draw();
    if (shown?.dialog) void vscode.commands.executeCommand(`pentaglot.${message.kind}File`, shown.uri);
  }

  function open(): vscode.WebviewPanel {
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const options = { enableScripts: true, localResourceRoots: [] };
    const made = vscode.window.createWebviewPanel("pentaglot.dialog", "Dialog", beside, options);
    made.webview.onDidReceiveMessage(receive);
    made.onDidDispose(() => ([panel, shown] = [undefined, undefined]));
    made.webview.html = dialogPage();
    return made;
  }

  async function show(uri?: vscode.Uri, name?: unknown): Promise<void> {
    const document = await targetOf(uri);
    if (!document) return;
    const dialogs = await dialogsIn(document.uri);
    if (dialogs.length === 0) return void vscode.window.showInformationMessage("Nothing in this file has a dialog.");
    const dialog = dialogs.find((candidate) => candidate.name === name) ?? (await choose(dialogs));
    if (!dialog) return;
    const values = shownFor(document, dialog.name)?.values ?? new Map<string, string>();
    shown = { uri: document.uri, index: dialogs.indexOf(dialog), dialog, values };
    if (panel) panel.reveal(undefined, true);
    else panel = open();
    draw();
  }

  function shownFor({ uri }: vscode.TextDocument, name: string | undefined): Shown | undefined {
    const isSame = shown?.uri.toString() === uri.toString() && (name === undefined || name === shown.dialog?.name);
    return isSame ? shown : undefined;
  }

  context.subscriptions.push(
    vscode.commands.registerCommand("pentaglot.showDialog", show),
    // Any file may hold a part of it.
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (!shown || !languageIds.includes(document.languageId)) return;
      clearTimeout(timer);
      timer = setTimeout(() => void refresh(), DELAY_MILLISECONDS);
    }),
    // As when a library arrives, or a file changes on disk.
    vscode.languages.onDidChangeDiagnostics(({ uris }) => {
      if (uris.some((uri) => uri.toString() === shown?.uri.toString())) void refresh();
    }),
  );

  return (document, given) => {
    const name = typeof given === "string" ? given : undefined;
    const { dialog, values } = shownFor(document, name) ?? {};
    return dialog && values ? argumentsOf(dialog, values) : name ? [name] : [];
  };
}

async function choose(dialogs: readonly Dialog[]): Promise<Dialog | undefined> {
  if (dialogs.length === 1) return dialogs[0];
  const items = dialogs.map((dialog) => ({ label: dialog.name, description: dialog.title, dialog }));
  return (await vscode.window.showQuickPick(items, { placeHolder: "Which dialog?" }))?.dialog;
}
