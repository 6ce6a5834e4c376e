/** The commands that find and run tests. */
import * as lsp from "vscode-languageserver/node";
import type { TestItem } from "../api/testing.ts";
import { isOnDisk } from "../base/paths.ts";
import type { Source } from "../base/source.ts";
import type { TestResult } from "../execution/testing/results.ts";
import { reportOf, type TestReport } from "../testing/report.ts";
import { runTestFiles, testFiles, testsIn } from "../testing/run.ts";
import { summaryOf, titleOf } from "../testing/text.ts";
import { clientHas } from "./capabilities.ts";
import { toRange } from "./convert.ts";
import { pathOf } from "./documents.ts";
import { showMessage } from "./messages.ts";
import { type FileTests, SHOWS_TESTS, TEST_NOTIFICATION, type TestNode, type TestRunResult } from "./protocol.ts";
import type { RequestContext } from "./requests/context.ts";

/** Those with tests: of a file, of a folder, or of the whole workspace. */
function filesAt({ workspace }: RequestContext, uri: string | undefined): Promise<string[]> {
  const named = uri === undefined ? workspace.roots.get() : [pathOf(uri)];
  const files = named.flatMap((given) => {
    const isFolder = isOnDisk(given) && !workspace.languageOf(given);
    return isFolder ? workspace.reportedUnder(given) : given;
  });
  return testFiles(
    workspace,
    [...new Set(files)].filter((file) => workspace.isSource(file)),
  );
}

export async function findTests(cx: RequestContext, uri: string | undefined): Promise<FileTests[]> {
  const found: FileTests[] = [];
  for (const file of await filesAt(cx, uri)) {
    const [tests, source] = [await testsIn(cx.workspace, file), cx.workspace.store.source(file)];
    if (source) found.push({ uri: cx.documents.uriOf(file), tests: tests.map((test) => toNode(source, test)) });
  }
  return found;
}

function toNode(source: Source, { name, span, children }: TestItem): TestNode {
  return { name, range: toRange(source, span), children: children?.map((child) => toNode(source, child)) };
}

export async function runTests(
  cx: RequestContext,
  uri: string,
  names: readonly string[],
  withCoverage: boolean,
  stopped: AbortSignal,
): Promise<TestRunResult> {
  const results: TestResult[] = [];
  const send = (report: TestReport): void => void cx.connection.sendNotification(TEST_NOTIFICATION, report);
  const options = { selection: { only: [names] }, withCoverage, stopped };
  const coverage = await runTestFiles(cx.workspace, await filesAt(cx, uri), options, {
    onNotice: (notice) => showMessage(cx.connection, lsp.MessageType.Info, notice),
    onStart: (file, id) => send({ file, id, status: "started" }),
    onResult(result) {
      results.push(result);
      send(reportOf(result));
    },
  });
  const summary = summaryOf(results);
  if (!clientHas(cx.client(), SHOWS_TESTS)) {
    const first = results.find((result) => result.status === "failed");
    const detail = first ? `. ${titleOf(first, (file) => file)}: ${first.failure.error}` : "";
    showMessage(cx.connection, first ? lsp.MessageType.Error : lsp.MessageType.Info, summary + detail);
  }
  return { summary, coverage };
}
