/** Shows what a file compiles or expands to beside it, and keeps that current. */
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { COMPILE_COMMAND, type CompileResult } from "../../../server/src/lsp/protocol.ts";
import { execute } from "./server.ts";
import type { TargetOf } from "./target.ts";

const SCHEME = "pentaglot-compiled";
const DELAY_MILLISECONDS = 400;

export function registerCompiledCode(
  context: vscode.ExtensionContext,
  client: LanguageClient,
  languageIds: readonly string[],
  targetOf: TargetOf,
): void {
  const changed = new vscode.EventEmitter<vscode.Uri>();
  const languages = new Map<string, string>();
  let timer: NodeJS.Timeout | undefined;

  async function provideTextDocumentContent(view: vscode.Uri): Promise<string> {
    try {
      const { code, languageId } = (await execute(
        client,
        COMPILE_COMMAND,
        vscode.Uri.parse(view.query),
      )) as CompileResult;
      languages.set(view.toString(), languageId);
      return code;
    } catch (error) {
      return `The file does not compile.\n\n${(error as Error).message}`;
    }
  }

  async function show(uri?: vscode.Uri): Promise<void> {
    const source = await targetOf(uri);
    if (!source) return;
    const view = vscode.Uri.from({
      scheme: SCHEME,
      path: `${source.uri.path} (compiled)`,
      query: source.uri.toString(),
    });
    const document = await vscode.workspace.openTextDocument(view);
    const language = languages.get(view.toString());
    if (language !== undefined) await vscode.languages.setTextDocumentLanguage(document, language);
    await vscode.window.showTextDocument(view, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }

  function refresh(): void {
    for (const { uri } of vscode.workspace.textDocuments) if (uri.scheme === SCHEME) changed.fire(uri);
  }

  context.subscriptions.push(
    changed,
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent,
    }),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document.uri.scheme === SCHEME || !languageIds.includes(document.languageId)) return;
      clearTimeout(timer);
      timer = setTimeout(refresh, DELAY_MILLISECONDS);
    }),
    vscode.commands.registerCommand("pentaglot.showCompiledCode", show),
  );
}
