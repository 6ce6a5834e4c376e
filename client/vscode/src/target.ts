/** Which file a command is for. */
import * as vscode from "vscode";

/** The Output panel and the view of compiled code are editors too, but hold no file. */
export function isFile({ uri }: vscode.TextDocument): boolean {
  return uri.scheme === "file" || uri.scheme === "untitled";
}

/** How the server and the debugger name a document. */
export function pathOf(uri: vscode.Uri): string {
  return uri.scheme === "file" ? uri.fsPath : uri.toString();
}

export function uriOf(path: string): vscode.Uri {
  return vscode.workspace.textDocuments.find(({ uri }) => pathOf(uri) === path)?.uri ?? vscode.Uri.file(path);
}

/** The document that a command is for; or undefined, once the user has been told that there is none of ours. */
export type TargetOf = (uri?: vscode.Uri) => Promise<vscode.TextDocument | undefined>;

/**
 * What a program is started with: the values in its dialog, if that is open. A lens gives the `name` of its entry point,
 * which may be empty, and a menu gives something else in that place.
 */
export type ArgumentsFor = (document: vscode.TextDocument, name?: unknown) => string[];

export function trackTarget(context: vscode.ExtensionContext, languageIds: readonly string[]): TargetOf {
  const isOurs = (document: vscode.TextDocument): boolean => languageIds.includes(document.languageId);
  /** The latest first. A file may become ours later, so all are kept. */
  let recent: vscode.TextDocument[] = [];
  const note = (editor: vscode.TextEditor | undefined): void => {
    if (!editor || !isFile(editor.document)) return;
    recent = [editor.document, ...recent.filter((other) => other !== editor.document && !other.isClosed)];
  };
  note(vscode.window.activeTextEditor);
  context.subscriptions.push(vscode.window.onDidChangeActiveTextEditor(note));

  /** Of ours in view, the one that was last active; else the last file, which a panel may have covered. */
  function current(): vscode.TextDocument | undefined {
    const visible = vscode.window.visibleTextEditors.map(({ document }) => document).filter(isFile);
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    const hasTab = ({ uri }: vscode.TextDocument): boolean =>
      tabs.some(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === uri.toString());
    return [...recent.filter((document) => visible.includes(document)), ...visible].find(isOurs) ?? recent.find(hasTab);
  }

  return async (uri) => {
    const document = uri ? await vscode.workspace.openTextDocument(uri) : current();
    if (document && isOurs(document)) return document;
    void vscode.window.showWarningMessage("Open a file in one of Pentaglot's languages first.");
    return undefined;
  };
}

export function mayRun(): boolean {
  if (!vscode.workspace.isTrusted)
    void vscode.window.showWarningMessage("Pentaglot runs programs only in a trusted workspace.");
  return vscode.workspace.isTrusted;
}
