import { type ChildProcess, fork } from "node:child_process";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { StringDecoder } from "node:string_decoder";
import { setTimeout as delay } from "node:timers/promises";
import type { Failure, MouseEvent, Outcome } from "../api/program.ts";
import { printable } from "../base/printable.ts";
import type { Command, DebugEvent } from "./debug/messages.ts";
import type { ProgramInput } from "./input.ts";
import { HAS_GROUPS, kill, killWithDescendants } from "./kill.ts";
import { formatFailure } from "./stack-trace.ts";
import type { TestEvent } from "./testing/messages.ts";
import { type Job, outOfMemory, type Report, type ThreadOptions } from "./thread.ts";

export type ToChild = { readonly job: Job } | { readonly command: Command } | { readonly mouse: MouseEvent };
export type FromChild = Report | { readonly kind: "outcome"; readonly outcome: Outcome };

export interface ChildOptions extends ThreadOptions {
  /**
   * Whether it stays in this process's group, as a shell's job does: Ctrl+Z reaches it, and what it starts in the
   * background outlives it.
   */
  readonly keepsTerminal?: boolean;
}

export interface ProcessOptions extends ChildOptions {
  readonly cwd?: string;
  /** Whether the program has this process's own streams. Otherwise its output is relayed. */
  readonly sharesStreams?: boolean;
  /** Whether it waits for text from `input`. With neither this nor shared streams, it reads nothing. */
  readonly takesInput?: boolean;
  /** Variables to set, beside those of this process. Null takes one away. */
  readonly env?: Readonly<Record<string, string | null>>;
  readonly maxSeconds?: number;
  readonly showPath?: (path: string) => string;
}

export interface Listener {
  /** The program waits for each to settle, so a flood cannot fill this process's memory. */
  onOutput(stream: "stdout" | "stderr", text: string): Promise<void> | void;
  /** Takes `Program.notice`, which is otherwise written as output. */
  onNotice?(notice: string): void;
  onFrame?(png: Uint8Array): void;
  /** Comes after all output that the program wrote before it. */
  onDebugEvent?(event: DebugEvent): void;
  /** So does this. That was `written` bytes, and more may have been relayed since. */
  onTestEvent?(event: TestEvent, written: number): void;
  /** Takes the failure that ends the program, which is otherwise written as output. */
  onFailure?(failure: Failure): void;
}

/** What `timeout` exits with. */
const TIMED_OUT = 124;
/** An editor that is sent more than this for long cannot even be told to stop the program. */
const MAX_BYTES_PER_MILLISECOND = 4096;

/** The program's standard error. Descriptor 2 is kept for what Node itself says as it aborts. */
const ERROR_DESCRIPTOR = 4;
/** Node can stop a thread at its heap's limit only if the allocation that passes it is small. */
const HEAP_ABORT =
  /^FATAL ERROR: .*out of memory|^# Fatal (JavaScript invalid size|(JavaScript|process) (OOM|out of memory))/im;

/** A process for one program. It boots at once, and ends with the program or with this process. */
export class ProgramProcess {
  readonly #child: ChildProcess;
  readonly #exited: Promise<string>;
  #isStopped = false;
  #listener: Listener | undefined;
  #outcome: Outcome | undefined;
  #bytesRead = 0;
  readonly #heldEvents: Extract<Report, { written: number }>[] = [];

  constructor(private readonly options: ProcessOptions = {}) {
    const {
      cwd,
      env = {},
      sharesStreams,
      takesInput,
      keepsTerminal,
      entry,
      maxMegabytes,
      isDebugged,
      isExternal,
    } = options;
    const forChild: ChildOptions = {
      keepsTerminal,
      entry,
      maxMegabytes,
      isDebugged,
      isExternal,
      errorDescriptor: ERROR_DESCRIPTOR,
    };
    this.#child = fork(new URL("child.js", import.meta.url), [JSON.stringify(forChild)], {
      cwd,
      env: {
        ...process.env,
        ...Object.fromEntries(Object.entries(env).map(([name, value]) => [name, value ?? undefined])),
      },
      execArgv: [],
      detached: HAS_GROUPS && !keepsTerminal,
      serialization: "advanced",
      stdio: sharesStreams
        ? ["inherit", "inherit", "pipe", "ipc", 2]
        : [takesInput ? "pipe" : "ignore", "pipe", "pipe", "ipc", "pipe"],
    });
    this.#exited = new Promise((resolve) => {
      this.#child.once("exit", (code, signal) => {
        // If it crashed, what it started would live on, and keep its output open.
        if (HAS_GROUPS && !keepsTerminal && this.#child.pid !== undefined) killWithDescendants(this.#child.pid, true);
        resolve(signal ?? `exit code ${code}`);
      });
      this.#child.on("error", ({ message }) => resolve(message));
    });
    // Text may still come when the program has ended.
    this.#child.stdin?.on("error", () => undefined);
    this.#child.on("message", (message: FromChild) => this.#receive(message));
  }

  /** Gives the exit code, or null if it was stopped. Settles after the last output, which tells of any failure. */
  async run(job: Job, listener: Listener): Promise<number | null> {
    const { maxSeconds, maxMegabytes, showPath = (path) => path } = this.options;
    this.#listener = listener;
    const { notice } = job.program;
    if (notice !== undefined)
      void (listener.onNotice ? listener.onNotice(notice) : listener.onOutput("stderr", `${printable(notice)}\n`));
    this.#send({ job });
    const overdue: Outcome = {
      error: `The program was stopped, because it ran for more than ${maxSeconds} s.`,
      stack: [],
    };
    const timer = maxSeconds && setTimeout(() => this.#end(overdue), maxSeconds * 1000);
    const { stdout, stderr, stdio } = this.#child;
    const [cause, fromNode] = await Promise.all([
      this.#exited,
      stderr ? text(stderr) : "",
      this.#relay("stdout", stdout),
      this.#relay("stderr", stdio[ERROR_DESCRIPTOR] as Readable | null),
    ]);
    clearTimeout(timer);
    if (this.#isStopped) return null;
    if (HEAP_ABORT.test(fromNode)) this.#outcome ??= { error: outOfMemory(maxMegabytes), stack: [] };
    else if (fromNode !== "") await listener.onOutput("stderr", fromNode);
    const outcome = this.#outcome ?? { error: `The program's process ended unexpectedly (${cause}).`, stack: [] };
    if ("exitCode" in outcome) return outcome.exitCode;
    if (listener.onFailure) listener.onFailure(outcome);
    else await listener.onOutput("stderr", formatFailure(outcome.error, outcome.stack, showPath));
    return outcome === overdue ? TIMED_OUT : 1;
  }

  command(command: Command): void {
    this.#send({ command });
  }

  input(given: ProgramInput): void {
    if ("mouse" in given) this.#send(given);
    else if (given.text === null) this.#child.stdin?.end();
    else this.#child.stdin?.write(given.text);
  }

  /** Ends the program as if it had failed so. */
  fail(error: string): void {
    this.#end({ error, stack: [] });
  }

  stop(): void {
    this.#isStopped ||= !this.#outcome;
    this.#kill();
  }

  #end(outcome: Outcome): void {
    this.#outcome ??= outcome;
    this.#kill();
  }

  #kill(): void {
    const { pid, exitCode, signalCode } = this.#child;
    if (pid === undefined || exitCode !== null || signalCode !== null) return;
    if (this.options.keepsTerminal && !this.#isStopped) kill(pid);
    else killWithDescendants(pid, !this.options.keepsTerminal);
  }

  #send(message: ToChild): void {
    // If it cannot be sent the child has died, and `run` tells of that.
    this.#child.send(message, () => undefined);
  }

  #receive(message: FromChild): void {
    if (message.kind === "outcome") return this.#end(message.outcome);
    if (message.kind === "frame") return this.#listener?.onFrame?.(message.png);
    this.#heldEvents.push(message);
    this.#releaseEvents();
  }

  #releaseEvents(): void {
    for (let next = this.#heldEvents[0]; next && next.written <= this.#bytesRead; next = this.#heldEvents[0]) {
      this.#heldEvents.shift();
      if (next.kind === "test") this.#listener?.onTestEvent?.(next.event, next.written);
      else this.#listener?.onDebugEvent?.(next.event);
    }
  }

  async #relay(name: "stdout" | "stderr", stream: Readable | null): Promise<void> {
    const decoder = new StringDecoder();
    for await (const bytes of (stream ?? []) as AsyncIterable<Buffer>) {
      if (this.#isStopped) continue;
      await this.#listener?.onOutput(name, decoder.write(bytes));
      if (name === "stdout") this.#bytesRead += bytes.length;
      this.#releaseEvents();
      await delay(bytes.length / MAX_BYTES_PER_MILLISECOND);
    }
    const rest = decoder.end();
    if (rest !== "") await this.#listener?.onOutput(name, rest);
  }
}
