/** An empty `.fs` file has no header to tell it from F#, so it offers to write one. */
import * as vscode from "vscode";

const COMMAND = "pentaglot.startFeatureScript";
const LANGUAGE = "featurescript";
/** Each is the last word of a snippet's name. */
const KINDS = ["feature", "program"] as const;

const isBlank = (document: vscode.TextDocument): boolean => document.lineCount < 10 && !/\S/.test(document.getText());

async function start(uri?: vscode.Uri, kind: string = KINDS[0]): Promise<void> {
  const given = uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document;
  const fits = given && isBlank(given) && (given.isUntitled || /\.fs$/i.test(given.uri.path));
  const document = fits ? given : await vscode.workspace.openTextDocument();
  await vscode.window.showTextDocument(await vscode.languages.setTextDocumentLanguage(document, LANGUAGE));
  await vscode.commands.executeCommand("editor.action.insertSnippet", {
    langId: LANGUAGE,
    name: `FeatureScript ${kind}`,
  });
}

export function offerFeatureScript(context: vscode.ExtensionContext): void {
  const provideCodeLenses = (document: vscode.TextDocument): vscode.CodeLens[] =>
    (isBlank(document) ? KINDS : []).map(
      (kind) =>
        new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), {
          title: `Start a FeatureScript ${kind}`,
          command: COMMAND,
          arguments: [document.uri, kind],
        }),
    );
  context.subscriptions.push(
    vscode.commands.registerCommand(COMMAND, start),
    vscode.languages.registerCodeLensProvider({ pattern: "**/*.[fF][sS]" }, { provideCodeLenses }),
  );
}
