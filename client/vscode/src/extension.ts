import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { claimSharedFiles } from "./claim.ts";
import { registerCompiledCode } from "./compiled-code.ts";
import { registerDebugger } from "./debug.ts";
import { registerFramePanel } from "./frames.ts";
import type { DeclaredLanguage } from "./ownership.ts";
import { registerRunCommands } from "./run.ts";
import { createClient } from "./server.ts";

interface Manifest {
  readonly contributes: { readonly languages: readonly DeclaredLanguage[] };
}

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const { languages } = (context.extension.packageJSON as Manifest).contributes;
  const languageIds = languages.map(({ id }) => id);
  claimSharedFiles(context, languages);
  client = createClient(context, languageIds);
  registerRunCommands(context, client, languageIds, registerFramePanel(context, client));
  registerDebugger(context, languageIds);
  registerCompiledCode(context, client, languageIds);
  await vscode.commands.executeCommand("setContext", "pentaglot.languages", languageIds);
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
