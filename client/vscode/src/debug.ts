/** F5, with a launch.json or without. */
import * as vscode from "vscode";
import { COMMAND_SCRIPT } from "./server.ts";
import { mayRun, targetOf } from "./target.ts";

export const DEBUG_TYPE = "pentaglot";

interface Request {
  readonly command?: string;
  readonly arguments?: { readonly arguments?: object };
}

function pathOf({ uri }: vscode.TextDocument): string {
  return uri.scheme === "file" ? uri.fsPath : uri.toString();
}

function configurationFor(document: vscode.TextDocument): vscode.DebugConfiguration {
  // `target` and not `program`, because VS Code would expand a `${...}` in a file's name.
  const target = Buffer.from(pathOf(document)).toString("base64");
  return { type: DEBUG_TYPE, request: "launch", name: document.uri.path.replace(/.*\/|[${}]/g, ""), target };
}

/** What the editor knows and the disk does not. A restart must get it anew, and its configuration is the old one. */
function editorState(languageIds: readonly string[]): object {
  const documents = vscode.workspace.textDocuments
    .filter(({ languageId, uri }) => languageIds.includes(languageId) && ["file", "untitled"].includes(uri.scheme))
    .map((document) => ({ path: pathOf(document), languageId: document.languageId, text: document.getText() }));
  const roots = vscode.workspace.workspaceFolders?.map(({ uri }) => uri.fsPath) ?? [];
  return { documents, roots, settings: vscode.workspace.getConfiguration().get("pentaglot") };
}

export function registerDebugger(context: vscode.ExtensionContext, languageIds: readonly string[]): void {
  const configurations: vscode.DebugConfigurationProvider = {
    async resolveDebugConfiguration(_, configuration) {
      if (!mayRun()) return undefined;
      if (configuration.program !== undefined || configuration.target !== undefined) return configuration;
      const document = await targetOf(undefined, languageIds);
      return document && { ...configuration, ...configurationFor(document) };
    },
    resolveDebugConfigurationWithSubstitutedVariables(folder, { target, ...configuration }) {
      const program: unknown =
        typeof target === "string" ? Buffer.from(target, "base64").toString() : configuration.program;
      const isRelative =
        typeof program === "string" && folder && configuration.cwd === undefined && !/^([\\/]|\w+:)/.test(program);
      return { ...configuration, program: isRelative ? vscode.Uri.joinPath(folder.uri, program).fsPath : program };
    },
  };

  context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, configurations),
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      // The editor's own Node, so that the user needs none.
      createDebugAdapterDescriptor: () =>
        new vscode.DebugAdapterExecutable(process.execPath, [context.asAbsolutePath(COMMAND_SCRIPT), "dap"], {
          env: { ELECTRON_RUN_AS_NODE: "1" },
        }),
    }),
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: () => ({
        onWillReceiveMessage({ command, arguments: args }: Request) {
          const launch = command === "launch" ? args : command === "restart" ? args?.arguments : undefined;
          if (launch) Object.assign(launch, editorState(languageIds));
        },
      }),
    }),
    vscode.commands.registerCommand("pentaglot.debugFile", async (uri?: vscode.Uri) => {
      const document = mayRun() ? await targetOf(uri, languageIds) : undefined;
      if (document)
        await vscode.debug.startDebugging(
          vscode.workspace.getWorkspaceFolder(document.uri),
          configurationFor(document),
        );
    }),
  );
}
