/** What a language gives the test runner. */
import type { Span } from "../base/source.ts";
import type { Failure, Frame, Outcome } from "./program.ts";

/** A test's own name, after those of the groups around it. */
export type TestId = readonly string[];

/** A test or a group, as far as the source shows it. Running may make more. */
export interface TestItem {
  readonly name: string;
  readonly span: Span;
  /** Present for a group. */
  readonly children?: readonly TestItem[];
}

export type Verdict =
  { readonly status: "passed" | "skipped" } | { readonly status: "failed"; readonly failure: Failure };

export function verdictOf(outcome: Outcome): Verdict {
  if ("error" in outcome) return { status: "failed", failure: outcome };
  if (outcome.exitCode === 0) return { status: "passed" };
  return { status: "failed", failure: { error: `The test exited with code ${outcome.exitCode}.`, stack: [] } };
}

/** With neither part, all tests. */
export interface Selection {
  /** What a test's names must contain, when they are joined by spaces. */
  readonly filter?: string;
  /** Tests, and groups with all that is in them. */
  readonly only?: readonly TestId[];
}

/** The runner, as a program sees it that runs its own tests. One that lists them in `Program.tests` needs none. */
export interface TestReporter {
  /** What `wants` goes by, for a machine that cannot call it. */
  readonly selection: Selection;
  /** Whether the user asked for this test. One that is not wanted is neither run nor reported. */
  wants(id: TestId): boolean;
  /** Comes ahead of its hooks. `at` is where it is declared. */
  start(id: TestId, at?: Frame): void;
  /** It need not have been started, as when it is skipped or when a hook of its group fails. */
  end(id: TestId, verdict: Verdict, at?: Frame): void;
}
