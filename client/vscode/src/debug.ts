/** F5, with a launch.json or without. */
import * as vscode from "vscode";
import { withoutLinks } from "../../../server/src/base/printable.ts";
import { COMPILE_ERROR, type CompileErrorVariables } from "../../../server/src/dap/protocol.ts";
import { COMMAND_SCRIPT } from "./server.ts";
import { type ArgumentsFor, isFile, mayRun, pathOf, type TargetOf, uriOf } from "./target.ts";

export const DEBUG_TYPE = "pentaglot";

/** The Debug Console would cover the terminal. */
const IN_TERMINAL = { console: "integratedTerminal", internalConsoleOptions: "neverOpen" };

interface Request {
  readonly command?: string;
  readonly arguments?: { readonly arguments?: object };
}

interface Response {
  readonly body?: { readonly error?: { readonly id: number; readonly variables: CompileErrorVariables } };
}

/** `more` has further arguments of the launch. */
export function configurationFor(uri: vscode.Uri, more: object): vscode.DebugConfiguration {
  // Packed, because VS Code would expand a `${...}` in a file's name, a test's or a value.
  const target = Buffer.from(JSON.stringify({ program: pathOf(uri), ...more })).toString("base64");
  return { type: DEBUG_TYPE, request: "launch", name: uri.path.replace(/.*\/|[${}]/g, ""), target };
}

/** What the editor knows and the disk does not. A restart must get it anew, and its configuration is the old one. */
function editorState(languageIds: readonly string[]): object {
  const documents = vscode.workspace.textDocuments
    .filter((document) => languageIds.includes(document.languageId) && isFile(document))
    .map((document) => ({ path: pathOf(document.uri), languageId: document.languageId, text: document.getText() }));
  const roots = vscode.workspace.workspaceFolders?.map(({ uri }) => uri.fsPath) ?? [];
  return { documents, roots, settings: vscode.workspace.getConfiguration().get("pentaglot") };
}

/** In place of VS Code's own dialog, which would offer to open launch.json. */
async function showCompileError({ path, line, column, reason }: CompileErrorVariables): Promise<void> {
  const uri = uriOf(path);
  const name = uri.path.replace(/.*\//, "");
  void vscode.window.showErrorMessage(withoutLinks(`The program cannot start. ${name}, line ${line}: ${reason}`));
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
          document && {
            ...configurationFor(document.uri, { args: argumentsFor(document) }),
            ...configuration,
            program: undefined,
          }
        );
      }
      if (configuration.program !== undefined || configuration.target !== undefined) return configuration;
      const document = await targetOf();
      return document && { ...configuration, ...configurationFor(document.uri, { args: argumentsFor(document) }) };
    },
    resolveDebugConfigurationWithSubstitutedVariables(folder, { target, ...configuration }) {
      const packed = JSON.parse(typeof target === "string" ? Buffer.from(target, "base64").toString() : "{}") as {
        program?: string;
      };
      const program: unknown = packed.program ?? configuration.program;
      const hasTerminal =
        !("tests" in packed) && (configuration.console ?? IN_TERMINAL.console) === IN_TERMINAL.console;
      const isRelative =
        typeof program === "string" && folder && configuration.cwd === undefined && !/^([\\/]|\w+:)/.test(program);
      return {
        ...(hasTerminal && IN_TERMINAL),
        ...packed,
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
          configurationFor(document.uri, { args: argumentsFor(document, name) }),
        );
    }),
  );
}
