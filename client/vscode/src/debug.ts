/** F5, with a launch.json or without. */
import * as vscode from "vscode";
import { COMPILE_ERROR, type CompileErrorVariables } from "../../../server/src/dap/protocol.ts";
import { COMMAND_SCRIPT } from "./server.ts";
import { type ArgumentsFor, isFile, mayRun, type TargetOf } from "./target.ts";

export const DEBUG_TYPE = "pentaglot";

interface Request {
  readonly command?: string;
  readonly arguments?: { readonly arguments?: object };
}

interface Response {
  readonly body?: { readonly error?: { readonly id: number; readonly variables: CompileErrorVariables } };
}

function pathOf({ uri }: vscode.TextDocument): string {
  return uri.scheme === "file" ? uri.fsPath : uri.toString();
}

function configurationFor(document: vscode.TextDocument, args: readonly string[]): vscode.DebugConfiguration {
  // `target` and not `program` and `args`, because VS Code would expand a `${...}` in a file's name or in a value.
  const target = [pathOf(document), ...args].map((text) => Buffer.from(text).toString("base64")).join(" ");
  return { type: DEBUG_TYPE, request: "launch", name: document.uri.path.replace(/.*\/|[${}]/g, ""), target };
}

/** What the editor knows and the disk does not. A restart must get it anew, and its configuration is the old one. */
function editorState(languageIds: readonly string[]): object {
  const documents = vscode.workspace.textDocuments
    .filter((document) => languageIds.includes(document.languageId) && isFile(document))
    .map((document) => ({ path: pathOf(document), languageId: document.languageId, text: document.getText() }));
  const roots = vscode.workspace.workspaceFolders?.map(({ uri }) => uri.fsPath) ?? [];
  return { documents, roots, settings: vscode.workspace.getConfiguration().get("pentaglot") };
}

/** In place of VS Code's own dialog, which would offer to open launch.json. */
async function showCompileError({ path, line, column, reason }: CompileErrorVariables): Promise<void> {
  const uri = vscode.workspace.textDocuments.find((open) => pathOf(open) === path)?.uri ?? vscode.Uri.file(path);
  const name = uri.path.replace(/.*\//, "");
  void vscode.window.showErrorMessage(`The program cannot start. ${name}, line ${line}: ${reason}`);
  const place = new vscode.Position(Number(line) - 1, Number(column) - 1);
  await vscode.window.showTextDocument(uri, { selection: new vscode.Range(place, place) });
}

export function registerDebugger(
  context: vscode.ExtensionContext,
  languageIds: readonly string[],
  targetOf: TargetOf,
  argumentsFor: ArgumentsFor,
): void {
  const configurations: vscode.DebugConfigurationProvider = {
    async resolveDebugConfiguration(_, configuration) {
      if (!mayRun()) return undefined;
      const active = vscode.window.activeTextEditor?.document;
      // VS Code would take the Output panel for `${file}`.
      if (configuration.program === "${file}" && !(active && isFile(active))) {
        const document = await targetOf();
        return (
          document && { ...configurationFor(document, argumentsFor(document)), ...configuration, program: undefined }
        );
      }
      if (configuration.program !== undefined || configuration.target !== undefined) return configuration;
      const document = await targetOf();
      return document && { ...configuration, ...configurationFor(document, argumentsFor(document)) };
    },
    resolveDebugConfigurationWithSubstitutedVariables(folder, { target, ...configuration }) {
      const [file, ...args] =
        typeof target === "string" ? target.split(" ").map((text) => Buffer.from(text, "base64").toString()) : [];
      const program: unknown = file ?? configuration.program;
      const isRelative =
        typeof program === "string" && folder && configuration.cwd === undefined && !/^([\\/]|\w+:)/.test(program);
      return {
        args,
        ...configuration,
        program: isRelative ? vscode.Uri.joinPath(folder.uri, program).fsPath : program,
      };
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
        onDidSendMessage({ body }: Response) {
          if (body?.error?.id === COMPILE_ERROR) void showCompileError(body.error.variables);
        },
      }),
    }),
    vscode.commands.registerCommand("pentaglot.debugFile", async (uri?: vscode.Uri, name?: unknown) => {
      const document = mayRun() ? await targetOf(uri) : undefined;
      if (document)
        await vscode.debug.startDebugging(
          vscode.workspace.getWorkspaceFolder(document.uri),
          configurationFor(document, argumentsFor(document, name)),
        );
    }),
  );
}
