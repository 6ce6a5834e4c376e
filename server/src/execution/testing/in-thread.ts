/** The test runner's half in the program's thread. */
import type { Probe } from "../../api/debugging.ts";
import type { Outcome, Program, Terminal } from "../../api/program.ts";
import { type Selection, type TestReporter, verdictOf } from "../../api/testing.ts";
import { selects, type TestEvent } from "./messages.ts";

/** `run` runs the program once. */
export async function runTests(
  program: Program,
  selection: Selection,
  send: (event: TestEvent) => void,
  run: (terminal: Pick<Terminal, "args" | "tests">) => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  let startedAt: number | undefined;
  const tests: TestReporter = {
    selection,
    wants: (id) => selects(selection, id),
    start(id, at) {
      send({ kind: "start", id, at });
      startedAt = performance.now();
    },
    end(id, verdict, at) {
      send({ kind: "end", id, at, verdict, milliseconds: startedAt === undefined ? 0 : performance.now() - startedAt });
      startedAt = undefined;
    },
  };
  if (!program.tests) return run({ args: [], tests });
  for (const { id, at } of program.tests.filter((test) => tests.wants(test.id))) {
    tests.start(id, at);
    tests.end(id, verdictOf(await run({ args: id, tests })), at);
  }
  return { exitCode: 0 };
}

/** Stands in for a debugger. Each site calls it once, and from then on runs at full speed. */
export class CoverageProbe implements Probe {
  readonly flags: Uint8Array;
  revision = 1;
  #repeats = 0;

  constructor(siteCount: number) {
    this.flags = new Uint8Array(siteCount + 1).fill(1, 0, siteCount);
  }

  get reachedSites(): Uint8Array {
    return this.flags.slice(0, -1).map((flag) => 1 - flag);
  }

  reached(site: number): void {
    // A machine that copies the flags pays for all of them, so it is told only once that is worth it.
    if (this.flags[site] === 0 && ++this.#repeats % Math.ceil(this.flags.length / 16) === 0) this.revision++;
    this.flags[site] = 0;
  }

  attach(): void {}

  failed(): void {}
}
