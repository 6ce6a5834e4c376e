import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { claimSharedFiles } from "./claim.ts";
import type { DeclaredLanguage } from "./ownership.ts";
import { registerRunCommands } from "./run.ts";

interface Manifest {
  readonly contributes: { readonly languages: readonly DeclaredLanguage[] };
}

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const { languages } = (context.extension.packageJSON as Manifest).contributes;
  const languageIds = languages.map(({ id }) => id);
  claimSharedFiles(context, languages);
  const server = {
    module: context.asAbsolutePath("dist/pentaglot/dist/pentaglot.js"),
    args: ["lsp"],
    transport: TransportKind.stdio,
  };
  client = new LanguageClient(
    "pentaglot",
    "Pentaglot",
    { run: server, debug: { ...server, options: { execArgv: ["--nolazy", "--inspect=127.0.0.1:6009"] } } },
    {
      documentSelector: languageIds.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme }))),
      initializationOptions: () => vscode.workspace.getConfiguration().get("pentaglot"),
      synchronize: { configurationSection: "pentaglot" },
    },
  );
  registerRunCommands(context, client, languageIds);
  await vscode.commands.executeCommand("setContext", "pentaglot.languages", languageIds);
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
