/** The tests of the workspace, as items of the Testing view. It follows edits. */
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { TestId } from "../../../server/src/api/testing.ts";
import { type FileTests, type TestNode, TESTS_COMMAND } from "../../../server/src/lsp/protocol.ts";
import { execute } from "./server.ts";
import { isFile } from "./target.ts";

const DELAY_MILLISECONDS = 300;

export class TestTree {
  readonly #ids = new WeakMap<vscode.TestItem, TestId>();
  readonly #timers = new Map<string, NodeJS.Timeout>();

  constructor(
    private readonly controller: vscode.TestController,
    private readonly client: LanguageClient,
  ) {}

  /** `extensions` have their dots. */
  follow(languageIds: readonly string[], extensions: readonly string[]): vscode.Disposable[] {
    const look = (document: vscode.TextDocument): void => {
      if (isFile(document) && languageIds.includes(document.languageId)) this.#schedule(document.uri);
    };
    vscode.workspace.textDocuments.forEach(look);
    const watcher = vscode.workspace.createFileSystemWatcher(`**/*{${extensions.join(",")}}`);
    return [
      watcher,
      ...[watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete].map((on) => on((uri) => this.#schedule(uri))),
      vscode.workspace.onDidOpenTextDocument(look),
      vscode.workspace.onDidCloseTextDocument(look),
      vscode.workspace.onDidChangeTextDocument(({ document }) => look(document)),
    ];
  }

  /** Of one file, or of all. */
  async discover(uri?: vscode.Uri): Promise<void> {
    const found = (await execute(this.client, TESTS_COMMAND, uri)) as FileTests[];
    const items = found.map((file) => {
      const item = this.itemAt(vscode.Uri.parse(file.uri), []);
      this.#fill(item, file.tests);
      return item;
    });
    const isCovered = (item: vscode.TestItem): boolean =>
      uri
        ? item.id === uri.toString()
        : item.uri !== undefined && vscode.workspace.getWorkspaceFolder(item.uri) !== undefined;
    for (const [id, item] of [...this.controller.items])
      if (isCovered(item) && !items.includes(item)) this.controller.items.delete(id);
  }

  idOf(item: vscode.TestItem): TestId {
    return this.#ids.get(item) ?? [];
  }

  /** It is made if the source did not show it, as with a test whose name is computed. */
  itemAt(uri: vscode.Uri, id: TestId): vscode.TestItem {
    const name = id.at(-1);
    const siblings = name === undefined ? this.controller.items : this.itemAt(uri, id.slice(0, -1)).children;
    // VS Code keeps the null character for itself.
    const key = name === undefined ? uri.toString() : JSON.stringify(name);
    const item =
      siblings.get(key) ?? this.controller.createTestItem(key, name ?? vscode.workspace.asRelativePath(uri), uri);
    if (!this.#ids.has(item)) siblings.add(item);
    this.#ids.set(item, id);
    return item;
  }

  #fill(parent: vscode.TestItem, nodes: readonly TestNode[]): void {
    const items = nodes.map(({ name, range, children = [] }) => {
      const item = this.itemAt(parent.uri as vscode.Uri, [...this.idOf(parent), name]);
      item.range = this.client.protocol2CodeConverter.asRange(range);
      this.#fill(item, children);
      return item;
    });
    parent.children.replace([...new Set(items)]);
  }

  #schedule(uri: vscode.Uri): void {
    const key = uri.toString();
    clearTimeout(this.#timers.get(key));
    const discover = (): void => {
      this.#timers.delete(key);
      if (this.client.isRunning()) this.discover(uri).catch(() => undefined);
    };
    this.#timers.set(key, setTimeout(discover, DELAY_MILLISECONDS));
  }
}
