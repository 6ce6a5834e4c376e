import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { claimSharedFiles } from "./claim.ts";
import { registerCompiledCode } from "./compiled-code.ts";
import { registerDebugger } from "./debug.ts";
import { registerDialogPanel } from "./dialog.ts";
import { registerFramePanel } from "./frames.ts";
import { offerFeatureScript } from "./new-file.ts";
import type { DeclaredLanguage } from "./ownership.ts";
import { registerRunCommands } from "./run.ts";
import { createClient, startWhenNeeded, whenFirstRunning } from "./server.ts";
import { trackTarget } from "./target.ts";
import { registerTesting } from "./testing.ts";

interface Manifest {
  readonly contributes: { readonly languages: readonly DeclaredLanguage[] };
}

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const { languages } = (context.extension.packageJSON as Manifest).contributes;
  const languageIds = languages.map(({ id }) => id);
  claimSharedFiles(context, languages);
  offerFeatureScript(context);
  const targetOf = trackTarget(context, languageIds);
  const created = (client = createClient(context, languageIds));
  whenFirstRunning(client, () => registerTesting(context, created, languages));
  const argumentsFor = registerDialogPanel(context, client, languageIds, targetOf);
  registerRunCommands(context, client, targetOf, argumentsFor, registerFramePanel(context, client));
  registerDebugger(context, languageIds, targetOf, argumentsFor);
  registerCompiledCode(context, client, languageIds, targetOf);
  await vscode.commands.executeCommand("setContext", "pentaglot.languages", languageIds);
  startWhenNeeded(context, client, languageIds);
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
