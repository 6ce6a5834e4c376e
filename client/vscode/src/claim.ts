import * as vscode from "vscode";
import { type DeclaredLanguage, ownerOf } from "./ownership.ts";

/** Enough for a licence ahead of the first line of code. */
const LINES_READ = 500;

/** Switches a file to our language once its text shows that it is ours. Other files keep the language they have. */
export function claimSharedFiles(context: vscode.ExtensionContext, languages: readonly DeclaredLanguage[]): void {
  // Once for each document, so that the user can still choose another language.
  const claimed = new WeakSet<vscode.TextDocument>();
  const claim = (document: vscode.TextDocument): void => {
    if (claimed.has(document)) return;
    const owner = ownerOf(languages, document.uri.path, () => document.getText(new vscode.Range(0, 0, LINES_READ, 0)));
    if (owner === undefined) return;
    claimed.add(document);
    if (document.languageId !== owner) void vscode.languages.setTextDocumentLanguage(document, owner);
  };
  vscode.workspace.textDocuments.forEach(claim);
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(claim),
    vscode.workspace.onDidChangeTextDocument(({ document }) => claim(document)),
  );
}
