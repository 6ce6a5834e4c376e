import type { Program, Runner } from "../../../api/program.ts";
import { getOrCreate } from "../../../base/collections.ts";
import { describe, ProgramExit, runJavaScript } from "../../../execution/javascript.ts";
import { debuggee } from "./debuggee.ts";
import { helpers } from "./helpers.ts";
import { type EntryPoint, execute, frameFor, frames, resetMachine } from "./machine.ts";
import { modulesFor } from "./modules/index.ts";
import type { Payload } from "./payload.ts";
import { traceOf } from "./traces.ts";
import { fail, LoofError } from "./values.ts";
import { world } from "./world.ts";
// Not loaded on demand: that would split the runtime over two bundles, and each use across them goes through a getter.

/** Each test runs the program again, and one program is compiled once. */
const scripts = new WeakMap<Program, Program>();

export const run: Runner = async (program, terminal, _, probe) => {
  const { script, root = process.cwd(), mayUsePictures } = program.payload as Payload;
  const codec = mayUsePictures ? await import("../../../execution/png.ts") : undefined;
  const callOutside = modulesFor({ terminal, root, png: () => codec ?? fail("Pictures are not available here.") });
  const start = (entryPoint: EntryPoint): void => {
    try {
      execute(frameFor(undefined, entryPoint, 0));
    } catch (error) {
      throw error instanceof LoofError ? new LoofError(wordsFor(error), []) : error;
    }
  };
  const runtime = { ...helpers, callOutside, probe, start, args: terminal.args };
  probe?.attach(debuggee(runtime, wordsFor));
  world.isTesting = program.tests !== undefined;
  world.startedAt = performance.now();
  try {
    const outcome = runJavaScript(
      getOrCreate(scripts, program, () => ({ ...program, code: script })),
      runtime,
      explain,
    );
    if ("exitCode" in outcome) return outcome;
    probe?.failed(outcome.error);
    return { ...outcome, stack: traceOf(frames()) };
  } catch (error) {
    // A REPL input may stop a program that is paused on its error.
    if (error instanceof ProgramExit) return { exitCode: error.exitCode };
    throw error;
  } finally {
    resetMachine();
  }
};

function wordsFor(error: Error): string {
  const tags = error instanceof LoofError && error.tags.length > 0 ? ` [${error.tags.join(", ")}]` : "";
  return describe(error, explain) + tags;
}

function explain(error: Error): string {
  return `The program cannot go on: ${error.message}.`;
}
