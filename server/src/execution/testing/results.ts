/** Puts the events and the output of one file's tests together into results. */
import type { Failure, Frame } from "../../api/program.ts";
import type { TestId, Verdict } from "../../api/testing.ts";
import { printable } from "../../base/printable.ts";
import type { Listener } from "../process.ts";
import type { TestEvent } from "./messages.ts";

export type TestResult = Verdict & {
  readonly file: string;
  /** Empty for the file as a whole, as when it does not load. */
  readonly id: TestId;
  readonly at?: Frame;
  readonly milliseconds: number;
  /** What was printed since the last test ended, or the end of that. */
  readonly output: string;
};

export interface ResultListener {
  onStart?(file: string, id: TestId): void;
  onResult(result: TestResult): void;
  /** As it is printed. */
  onOutput?: Listener["onOutput"];
  onNotice?: Listener["onNotice"];
}

const MAX_OUTPUT = 20_000;

export class Results implements Listener {
  /** A byte for each site, if that was asked for and the program got to its end. */
  reached: Uint8Array | undefined;
  #running: { readonly id: TestId; readonly at?: Frame; readonly since: number } | undefined;
  /** The end of the output that no test has yet, and how many bytes came before that. */
  #output = { bytes: Buffer.alloc(0), start: 0 };
  #errors = "";
  #failure: Failure | undefined;

  constructor(
    private readonly file: string,
    private readonly listener: ResultListener,
  ) {}

  readonly onOutput: Listener["onOutput"] = (stream, text) => {
    if (stream === "stderr") this.#errors = (this.#errors + text).slice(-MAX_OUTPUT);
    else {
      this.#output.bytes = Buffer.concat([this.#output.bytes, Buffer.from(text)]);
      this.#take(this.#output.start + this.#output.bytes.length - MAX_OUTPUT);
    }
    return this.listener.onOutput?.(stream, text);
  };

  readonly onNotice = (notice: string): void => {
    if (this.listener.onNotice) this.listener.onNotice(notice);
    else void this.listener.onOutput?.("stderr", `${printable(notice)}\n`);
  };

  readonly onFailure = (failure: Failure): void => {
    this.#failure = failure;
  };

  readonly onTestEvent = (event: TestEvent, written: number): void => {
    if (event.kind === "coverage") this.reached = event.reached;
    else if (event.kind === "end") this.#add(event.id, event.verdict, event.at, event.milliseconds, written);
    else {
      this.#running = { id: event.id, at: event.at, since: performance.now() };
      this.listener.onStart?.(this.file, event.id);
    }
  };

  /** Blames an early end on the test that was running, or else on the file. Tells whether there was one. */
  finish(exitCode: number | null): boolean {
    const running = this.#running;
    if (exitCode === null || (exitCode === 0 && !running)) return false;
    const failure = this.#failure ?? {
      error: `The program exited with code ${exitCode} before its tests were over.`,
      stack: [],
    };
    this.#add(
      running?.id ?? [],
      { status: "failed", failure },
      undefined,
      running ? performance.now() - running.since : 0,
      Infinity,
    );
    return true;
  }

  #add(id: TestId, verdict: Verdict, at: Frame | undefined, milliseconds: number, written: number): void {
    const output = this.#take(written).toString() + this.#errors;
    this.listener.onResult({ ...verdict, file: this.file, id, at: at ?? this.#running?.at, milliseconds, output });
    [this.#running, this.#errors] = [undefined, ""];
  }

  /** Takes out the output up to that place in the stream. */
  #take(end: number): Buffer {
    const { bytes, start } = this.#output;
    const taken = bytes.subarray(0, Math.max(end - start, 0));
    this.#output = { bytes: bytes.subarray(taken.length), start: start + taken.length };
    return taken;
  }
}
