import { Event } from "@vscode/debugadapter";
import type { Listener } from "../execution/process.ts";
import { Results, type TestResult } from "../execution/testing/results.ts";
import { reportOf, type TestReport } from "../testing/report.ts";
import { countOf, failureText, summaryOf } from "../testing/text.ts";
import { TEST_EVENT } from "./protocol.ts";

/** Tells a client of the tests in a launch: as events, and as text for one that does not know those. */
export class LaunchedTests {
  readonly listener: Listener;
  readonly #results: Results;
  readonly #all: TestResult[] = [];

  constructor(
    file: string,
    private readonly write: Listener["onOutput"],
    send: (event: Event) => void,
  ) {
    const report = (body: TestReport): void => send(new Event(TEST_EVENT, body));
    this.#results = new Results(file, {
      onOutput: write,
      onStart: (_, id) => report({ file, id, status: "started" }),
      onResult: (result) => {
        this.#all.push(result);
        report(reportOf(result));
        if (result.status === "failed")
          void write(
            "stderr",
            failureText({ ...result, output: "" }, (path) => path),
          );
      },
    });
    const { onOutput, onTestEvent, onFailure } = this.#results;
    this.listener = { onOutput, onTestEvent, onFailure };
  }

  /** Gives the exit code that `pentaglot test` would. */
  finish(exitCode: number | null): number | null {
    if (exitCode === null) return null;
    this.#results.finish(exitCode);
    void this.write("stdout", `${summaryOf(this.#all)}\n`);
    return countOf(this.#all, "failed") > 0 ? 1 : 0;
  }
}
