import { Worker } from "node:worker_threads";
import type { Outcome, Program } from "../model/program.ts";
import { formatFailure } from "./stack-trace.ts";

export interface Job {
  readonly program: Program;
  readonly args: readonly string[];
}

/** Room for about 100,000 nested calls; the main thread has a tenth of that. */
const STACK_MEGABYTES = 16;

/**
 * Starts the thread that a program runs on, so that it boots while the program compiles. The result runs one
 * job, reports a failure on stderr, and gives the exit code.
 */
export function startProgramThread(showPath: (path: string) => string): (job: Job) => Promise<number> {
  const worker = new Worker(new URL("worker.js", import.meta.url), {
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    // Left unread, so that Node does not put the real streams into non-blocking mode for the worker's sake.
    stdout: true,
    stderr: true,
  });
  const finished = new Promise<Outcome>((resolve) => {
    worker.once("message", resolve);
    worker.once("error", (error: NodeJS.ErrnoException) => {
      resolve({ error: error.code === "ERR_WORKER_OUT_OF_MEMORY" ? "Out of memory." : error.message, stack: [] });
    });
  });
  worker.unref();

  return async (job) => {
    worker.ref();
    worker.postMessage(job);
    const outcome = await finished;
    worker.unref();
    if ("exitCode" in outcome) return outcome.exitCode;
    process.stderr.write(formatFailure(outcome.error, outcome.stack, showPath));
    return 1;
  };
}
