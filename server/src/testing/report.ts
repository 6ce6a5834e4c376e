import type { Comparison, Frame } from "../api/program.ts";
import type { TestId } from "../api/testing.ts";
import type { TestResult } from "../execution/testing/results.ts";
import { failureText, placeOf } from "./text.ts";

/** What an editor is told of a test, by the server or by the debugger. Lines and columns count from 1. */
export interface TestReport {
  readonly file: string;
  /** Empty for the file as a whole. */
  readonly id: TestId;
  readonly status: "started" | TestResult["status"];
  readonly milliseconds?: number;
  readonly output?: string;
  readonly failure?: {
    readonly message: string;
    readonly at?: Frame;
    readonly comparison?: Comparison;
    /** All of it, as `pentaglot test` prints it. */
    readonly text: string;
  };
}

export function reportOf(result: TestResult): TestReport {
  const { file, id, status, milliseconds, output } = result;
  if (result.status !== "failed") return { file, id, status, milliseconds, output };
  const { error: message, comparison } = result.failure;
  const text = failureText(result, (path) => path);
  return { file, id, status, milliseconds, failure: { message, at: placeOf(result), comparison, text } };
}
