/** Runs, debugs and covers the tests of the Testing view. */
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { withoutLinks } from "../../../server/src/base/printable.ts";
import { TEST_EVENT } from "../../../server/src/dap/protocol.ts";
import type { FileCoverage } from "../../../server/src/execution/testing/coverage.ts";
import {
  COVER_TESTS_COMMAND,
  RUN_TESTS_COMMAND,
  TEST_NOTIFICATION,
  type TestRunResult,
} from "../../../server/src/lsp/protocol.ts";
import type { TestReport } from "../../../server/src/testing/report.ts";
import { configurationFor, DEBUG_TYPE } from "./debug.ts";
import type { DeclaredLanguage } from "./ownership.ts";
import { execute } from "./server.ts";
import { mayRun, uriOf } from "./target.ts";
import { TestTree } from "./test-tree.ts";

const { Run, Debug, Coverage } = vscode.TestRunProfileKind;

/** It must be called once the server runs, so that a workspace with no file of ours gets no Testing view. */
export function registerTesting(
  context: vscode.ExtensionContext,
  client: LanguageClient,
  languages: readonly DeclaredLanguage[],
): void {
  const controller = vscode.tests.createTestController("pentaglot", "Pentaglot");
  const tree = new TestTree(controller, client);
  const details = new WeakMap<vscode.FileCoverage, vscode.StatementCoverage[]>();
  /** Runs take turns, so a report is for this one. */
  let current: vscode.TestRun | undefined;
  let queue = Promise.resolve();

  function receive(report: TestReport): void {
    if (current) show(current, tree.itemAt(uriOf(report.file), report.id), report);
  }

  async function perform(request: vscode.TestRunRequest, run: vscode.TestRun): Promise<void> {
    const { include, exclude = [], profile } = request;
    if (!include) await tree.discover();
    const items = without(include ?? childrenOf(controller.items), exclude);
    const covered: FileCoverage[] = [];
    for (const item of items.flatMap(leavesOf)) run.enqueued(item);
    for (const item of items) {
      const [uri, id] = [item.uri as vscode.Uri, tree.idOf(item)];
      if (run.token.isCancellationRequested) break;
      if (profile?.kind === Debug) {
        await debug(uri, configurationFor(uri, { tests: [id] }), run);
        continue;
      }
      const command = profile?.kind === Coverage ? COVER_TESTS_COMMAND : RUN_TESTS_COMMAND;
      covered.push(...((await execute(client, command, uri, id, run.token)) as TestRunResult).coverage);
    }
    for (const [path, statements] of statementsByFile(covered)) {
      const file = vscode.FileCoverage.fromDetails(uriOf(path), statements);
      details.set(file, statements);
      run.addCoverage(file);
    }
  }

  function start(request: vscode.TestRunRequest): Promise<void> {
    if (!mayRun()) return Promise.resolve();
    const run = controller.createTestRun(request);
    return (queue = queue.then(async () => {
      current = run;
      await perform(request, run).catch((error: Error) => {
        if (!run.token.isCancellationRequested)
          void vscode.window.showErrorMessage(withoutLinks(`Pentaglot could not run the tests: ${error.message}`));
      });
      current = undefined;
      run.end();
    }));
  }

  const run = controller.createRunProfile("Run", Run, start, true);
  const debugging = controller.createRunProfile("Debug", Debug, start, true);
  controller.createRunProfile("Coverage", Coverage, start, true).loadDetailedCoverage = (_, file) =>
    Promise.resolve(details.get(file) ?? []);
  controller.resolveHandler = controller.refreshHandler = async () => {
    if (client.isRunning()) await tree.discover();
  };
  const fromLens =
    (profile: vscode.TestRunProfile) =>
    (uri: vscode.Uri, ...id: string[]) =>
      start(new vscode.TestRunRequest([tree.itemAt(uri, id)], undefined, profile));

  context.subscriptions.push(
    controller,
    ...tree.follow(
      languages.map(({ id }) => id),
      languages.flatMap(({ extensions = [], sharedExtensions = [] }) => [...extensions, ...sharedExtensions]),
    ),
    client.onNotification(TEST_NOTIFICATION, receive),
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
      if (session.type === DEBUG_TYPE && event === TEST_EVENT) receive(body as TestReport);
    }),
    vscode.commands.registerCommand("pentaglot.runTest", fromLens(run)),
    vscode.commands.registerCommand("pentaglot.debugTest", fromLens(debugging)),
  );
}

function childrenOf(items: vscode.TestItemCollection): vscode.TestItem[] {
  return Array.from(items, ([, item]) => item);
}

function leavesOf(item: vscode.TestItem): vscode.TestItem[] {
  return item.children.size === 0 ? [item] : childrenOf(item.children).flatMap(leavesOf);
}

/** A group that holds an excluded item gives way to its other children. */
function without(items: readonly vscode.TestItem[], excluded: readonly vscode.TestItem[]): vscode.TestItem[] {
  const holds = (group: vscode.TestItem, item: vscode.TestItem | undefined): boolean =>
    item !== undefined && (item === group || holds(group, item.parent));
  return items.flatMap((item) => {
    if (excluded.includes(item)) return [];
    return excluded.some((other) => holds(item, other)) ? without(childrenOf(item.children), excluded) : item;
  });
}

function show(run: vscode.TestRun, item: vscode.TestItem, { status, milliseconds, output, failure }: TestReport): void {
  const text = failure?.text ?? output;
  if (text) run.appendOutput(text.replace(/\r?\n/g, "\r\n"), undefined, item);
  if (status === "started") run.started(item);
  else if (status === "skipped") run.skipped(item);
  else if (!failure) run.passed(item, milliseconds);
  else {
    const { message: words, comparison, at } = failure;
    const message = comparison
      ? vscode.TestMessage.diff(words, comparison.expected, comparison.actual)
      : new vscode.TestMessage(words);
    message.location =
      at && new vscode.Location(uriOf(at.path), new vscode.Position(at.line - 1, (at.column ?? 1) - 1));
    run.failed(item, message, milliseconds);
  }
}

/** Settles when the session is over. */
async function debug(uri: vscode.Uri, configuration: vscode.DebugConfiguration, run: vscode.TestRun): Promise<void> {
  const listeners: vscode.Disposable[] = [];
  const ended = new Promise<void>((resolve) => {
    const started = vscode.debug.onDidStartDebugSession((session) => {
      if (session.type !== DEBUG_TYPE) return;
      started.dispose();
      listeners.push(
        // The debugger's Stop button only cancels the run.
        run.token.onCancellationRequested(() => vscode.debug.stopDebugging(session)),
        vscode.debug.onDidTerminateDebugSession(({ id }) => id === session.id && resolve()),
      );
    });
    listeners.push(started);
  });
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  if (await vscode.debug.startDebugging(folder, configuration, { testRun: run })) await ended;
  for (const listener of listeners) listener.dispose();
}

/** Several runs may have reached one file. */
function statementsByFile(covered: readonly FileCoverage[]): [string, vscode.StatementCoverage[]][] {
  const files = new Map<string, Map<number, number>>();
  for (const { path, lines } of covered) {
    const counts = files.get(path) ?? new Map<number, number>();
    for (const { line, count } of lines) counts.set(line, (counts.get(line) ?? 0) + count);
    files.set(path, counts);
  }
  return Array.from(files, ([path, counts]) => [
    path,
    Array.from(counts, ([line, count]) => new vscode.StatementCoverage(count > 0, new vscode.Position(line - 1, 0))),
  ]);
}
