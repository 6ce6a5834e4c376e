import * as vscode from "vscode";

/** The document that a command is for; or undefined, once the user has been told that it is none of ours. */
export async function targetOf(
  uri: vscode.Uri | undefined,
  languageIds: readonly string[],
): Promise<vscode.TextDocument | undefined> {
  const document = uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document;
  if (document && languageIds.includes(document.languageId)) return document;
  void vscode.window.showWarningMessage("Open a file in one of Pentaglot's languages first.");
  return undefined;
}

export function mayRun(): boolean {
  if (!vscode.workspace.isTrusted)
    void vscode.window.showWarningMessage("Pentaglot runs programs only in a trusted workspace.");
  return vscode.workspace.isTrusted;
}
