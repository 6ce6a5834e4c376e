import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import type { MouseEvent, Outcome, Program } from "../api/program.ts";
import type { Selection } from "../api/testing.ts";
import type { Command, DebugEvent, SiteTable } from "./debug/messages.ts";
import type { TestEvent } from "./testing/messages.ts";

export interface Job {
  readonly program: Program;
  readonly args: readonly string[];
  /** Where the program's pictures go: into a folder, or to whoever started it. */
  readonly frames?: { readonly folder: string } | "report";
  /** Present for a debug build. */
  readonly sites?: SiteTable;
  /** Present for a build of tests. */
  readonly tests?: Selection;
  /** The number of a debug build's sites, if it is run to see which of them are reached. */
  readonly coveredSites?: number;
}

/** Memory that both threads see, because a running program never looks at its messages. */
export interface Signals {
  /** See `Probe.flags`. */
  readonly flags: Uint8Array;
  /** Counts the commands that were sent. */
  readonly commands: Int32Array;
}

/** The thread's first message. */
export interface Start {
  readonly job: Job;
  readonly signals: Signals | undefined;
  readonly mouse: MessagePort | undefined;
}

/** What a program tells while it runs. `written` counts the bytes of output that came before the event. */
export type Report =
  | { readonly kind: "frame"; readonly png: Uint8Array }
  | { readonly kind: "debug"; readonly event: DebugEvent; readonly written: number }
  | { readonly kind: "test"; readonly event: TestEvent; readonly written: number };

export interface ProgramThread {
  /** For one job only. */
  run(job: Job, onReport?: (report: Report) => void): Promise<Outcome>;
  command(command: Command): void;
  /** For a job whose frames are reported. */
  mouse(event: MouseEvent): void;
}

export interface ThreadOptions {
  /** The file that is being compiled, so that its runner can load meanwhile. */
  readonly entry?: string;
  readonly maxMegabytes?: number;
  readonly isDebugged?: boolean;
  /** See `Program.isExternal`. */
  readonly isExternal?: boolean;
  /** Where the program's standard error is, if not at 2. */
  readonly errorDescriptor?: number;
}

/** Room for about 100,000 nested calls; the main thread has a tenth of that. */
const STACK_MEGABYTES = 16;
/** A debug build's calls are larger. */
const DEBUG_STACK_MEGABYTES = 48;
/** What the runtimes themselves need. */
const BASE_HEAP_MEGABYTES = 16;

export function outOfMemory(maxMegabytes: number | undefined): string {
  return maxMegabytes === undefined
    ? "Out of memory."
    : `Out of memory: the program needs more than ${maxMegabytes} MB.`;
}

function startWorker({ entry, maxMegabytes, isDebugged, errorDescriptor }: ThreadOptions): Worker {
  return new Worker(new URL("worker.js", import.meta.url), {
    workerData: { entry, errorDescriptor } satisfies ThreadOptions,
    resourceLimits: {
      stackSizeMb: isDebugged ? DEBUG_STACK_MEGABYTES : STACK_MEGABYTES,
      maxOldGenerationSizeMb: maxMegabytes && maxMegabytes + BASE_HEAP_MEGABYTES,
    },
    // Left unread, so that Node does not put the real streams into non-blocking mode for the worker's sake.
    stdout: true,
    stderr: true,
  });
}

/** A thread takes as long to start as Node does. */
function portOfThisThread(options: ThreadOptions): MessagePort {
  const { port1, port2 } = new MessageChannel();
  void import("./job.ts").then(({ awaitJob }) => awaitJob(port2, options));
  return port1;
}

/** Starts the thread that a program runs on, so that it boots while the program compiles. */
export function startProgramThread(options: ThreadOptions = {}): ProgramThread {
  const { maxMegabytes } = options;
  const worker = options.isExternal ? portOfThisThread(options) : startWorker(options);
  let listener: ((report: Report) => void) | undefined;
  let signals: Signals | undefined;
  let mouse: MessageChannel | undefined;
  const finished = new Promise<Outcome>((resolve) => {
    worker.on("message", (message: Report | Outcome) => ("kind" in message ? listener?.(message) : resolve(message)));
    worker.once("error", ({ code, message }: NodeJS.ErrnoException) => {
      resolve({ error: code === "ERR_WORKER_OUT_OF_MEMORY" ? outOfMemory(maxMegabytes) : message, stack: [] });
    });
  });
  worker.unref();

  return {
    async run(job, onReport) {
      listener = onReport;
      signals = job.sites && {
        flags: new Uint8Array(new SharedArrayBuffer(job.sites.lines.length + 1)),
        commands: new Int32Array(new SharedArrayBuffer(4)),
      };
      worker.ref();
      mouse = job.frames === "report" ? new MessageChannel() : undefined;
      worker.postMessage({ job, signals, mouse: mouse?.port2 } satisfies Start, mouse && [mouse.port2]);
      const outcome = await finished;
      worker.unref();
      return outcome;
    },

    mouse: (event) => mouse?.port1.postMessage(event),

    command(command) {
      if (!signals) return;
      worker.postMessage(command);
      if (command.kind !== "logged") signals.flags.fill(1);
      Atomics.add(signals.commands, 0, 1);
      Atomics.notify(signals.commands, 0);
    },
  };
}
