/** The server's start, and the notifications that change the workspace. */
import * as lsp from "vscode-languageserver/node";
import { isOnDisk, isWithin } from "../base/paths.ts";
import { reasonOf } from "../base/system-errors.ts";
import { languages } from "../languages/registry.ts";
import { untracked } from "../query/memo.ts";
import { FolderWatcher } from "../workspace/folder-watcher.ts";
import { Workspace } from "../workspace/workspace.ts";
import { CAPABILITIES } from "./capabilities.ts";
import { answerCommands } from "./commands.ts";
import { Documents, pathOf } from "./documents.ts";
import { Downloads } from "./downloads.ts";
import { connect } from "./life-cycle.ts";
import { showMessage } from "./messages.ts";
import { Publisher } from "./publisher.ts";
import { Refresher } from "./refresher.ts";
import { answerActions } from "./requests/actions.ts";
import { RequestContext, whileWanted } from "./requests/context.ts";
import { answerDisplay } from "./requests/display.ts";
import { answerEditing } from "./requests/editing.ts";
import { answerLenses } from "./requests/lenses.ts";
import { answerNavigation } from "./requests/navigation.ts";
import { answerSemanticTokens } from "./requests/semantic-tokens.ts";
import { answerTyping } from "./requests/typing.ts";

export interface ServerHooks {
  readonly onGrammarLoaded: () => void;
  readonly onIndexed: () => void;
  /** An answer has gone out, and no message is waiting. */
  readonly onIdle: () => void;
}

export function serve(version: string, { onGrammarLoaded, onIndexed, onIdle }: ServerHooks): void {
  const connection = connect(onIdle);
  let client: lsp.ClientCapabilities = {};
  const clientWatches = (): boolean => client.workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;

  let clientName = "";

  const watcher = new FolderWatcher(changedOnDisk, (folder, error) => {
    if (!isWatchedByClient(folder)) connection.console.warn(`Cannot watch ${folder}: ${reasonOf(error)}.`);
  });
  const workspace: Workspace = new Workspace(languages, {
    watcher: {
      // Editors miss changes, so they are relied on only on Windows, where watching a folder keeps it from being moved.
      watch(folder) {
        if (process.platform !== "win32" || !isWatchedByClient(folder)) watcher.watch(folder);
      },
      follow: (link, target) => watcher.follow(link, target),
    },
    loadGrammar: (_, load) => load().finally(onGrammarLoaded),
    onFailure(file, error) {
      connection.console.error(
        `Analysis of ${file} failed: ${error instanceof Error ? String(error.stack) : String(error)}`,
      );
    },
  });
  const documents = new Documents(workspace);
  const refresher = new Refresher(connection, documents, () => client);
  const downloads = new Downloads(
    connection,
    () => client,
    (folder) => changedOnDisk([folder]),
  );
  const publisher = new Publisher(connection, workspace, documents, refresher, downloads, () => client, onIndexed);

  /** Helix says that it watches, but reports only the changes that it makes itself. */
  function isWatchedByClient(folder: string): boolean {
    const isInWorkspace = untracked(() => workspace.roots.get().some((root) => isWithin(root, folder)));
    return isInWorkspace && clientWatches() && clientName !== "helix";
  }

  function changedOnDisk(paths: readonly string[]): void {
    if (workspace.store.refresh(paths)) publisher.schedule();
  }

  function configure(values: unknown): void {
    for (const problem of workspace.settings.setEditorValues(values)) {
      showMessage(connection, lsp.MessageType.Warning, `Pentaglot settings: ${problem}`);
    }
    publisher.schedule();
  }

  async function pullConfiguration(): Promise<void> {
    if (!client.workspace?.configuration) return;
    const values: unknown = await connection.workspace.getConfiguration("pentaglot").catch(() => null);
    if (values !== null) configure(values);
  }

  let initialOptions: unknown;
  connection.onInitialize((params) => {
    client = params.capabilities;
    clientName = params.clientInfo?.name ?? "";
    initialOptions = params.initializationOptions;
    // Older clients send only `rootUri`.
    const { rootUri } = params as { rootUri?: string | null };
    const uris = params.workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.roots.set(uris.map(pathOf).filter(isOnDisk));
    return { capabilities: CAPABILITIES, serverInfo: { name: "pentaglot", version } };
  });

  connection.onInitialized(() => {
    configure(initialOptions);
    void pullConfiguration();
    if (clientWatches()) {
      // Any name can matter: project files differ by language, and a deleted folder is reported by its own.
      connection.client
        .register(lsp.DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
        .catch(() => {
          connection.console.warn("The editor refused to watch files, so changes on disk may be missed.");
        });
    }
    if (client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = workspace.roots.get().filter((root) => !removed.some(({ uri }) => pathOf(uri) === root));
        workspace.roots.set([...kept, ...added.map(({ uri }) => pathOf(uri)).filter(isOnDisk)]);
        publisher.index();
      });
    }
    publisher.index();
  });

  connection.onDidChangeConfiguration(({ settings }: { settings?: { pentaglot?: unknown } | null }) => {
    if (settings?.pentaglot === undefined) void pullConfiguration();
    else configure(settings.pentaglot);
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    changedOnDisk(changes.map(({ uri }) => pathOf(uri)));
  });
  connection.onDidOpenTextDocument(({ textDocument }) => {
    documents.open(textDocument);
    publisher.schedule();
  });
  connection.onDidChangeTextDocument((params) => {
    documents.change(params);
    publisher.schedule(pathOf(params.textDocument.uri));
  });
  connection.onDidCloseTextDocument(({ textDocument }) => {
    documents.close(textDocument.uri);
    refresher.forget(pathOf(textDocument.uri));
    publisher.schedule();
  });

  const requests = new RequestContext(connection, workspace, documents, () => client);
  answerTyping(requests, () => publisher.postpone());
  answerDisplay(requests, refresher);
  answerSemanticTokens(requests, refresher);
  answerLenses(requests);
  answerNavigation(requests);
  answerEditing(requests);
  answerActions(requests);
  connection.languages.diagnostics.on(({ textDocument }, token) =>
    whileWanted(
      token,
      publisher.pull(pathOf(textDocument.uri), () => token.isCancellationRequested),
    ),
  );
  answerCommands(requests, downloads);
  connection.listen();
}
