/** The debugger's half outside the program: it starts a debug build in a process, and asks it questions. */
import type { DebugBuild } from "../../api/debugging.ts";
import { getOrCreate } from "../../base/collections.ts";
import type { Listener, ProgramProcess } from "../process.ts";
import type { Job } from "../thread.ts";
import type { Command, DebugEvent, StepKind, Queries, Shown, SiteTable, Stop, SiteBreakpoint } from "./messages.ts";

export interface SessionListener extends Omit<Listener, "onDebugEvent"> {
  onStop(stop: Stop): void;
  onLog(text: string, site: number): void;
}

interface Waiter {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

export class DebugSession {
  /** The exit code, or null if it was stopped. */
  readonly ended: Promise<number | null>;
  readonly #waiters = new Map<number, Waiter>();
  #lastQuery = 0;
  /** Innermost first. Empty while the program runs. */
  #stack: ReturnType<Queries["stack"]> = [];
  #isPaused = false;

  /** The program waits ahead of its first statement until it is resumed. */
  constructor(
    readonly build: DebugBuild,
    private readonly process: ProgramProcess,
    job: Omit<Job, "program" | "sites">,
    private readonly listener: SessionListener,
  ) {
    const onDebugEvent = (event: DebugEvent): void => this.#receive(event);
    this.ended = process.run(
      { ...job, program: build.program, sites: siteTable(build) },
      { ...listener, onDebugEvent },
    );
    void this.ended.then(() => {
      this.#isPaused = false;
      for (const waiter of this.#waiters.values()) waiter.reject(new Error("The program has ended."));
    });
  }

  get isPaused(): boolean {
    return this.#isPaused;
  }

  configure(breakpoints: readonly SiteBreakpoint[], stopsOnError: boolean): void {
    this.#send({ kind: "configure", breakpoints, stopsOnError });
  }

  resume(step: StepKind): void {
    this.#isPaused = false;
    this.#stack = [];
    this.interrupt();
    this.#send({ kind: "resume", step });
  }

  pause(): void {
    if (!this.#isPaused) this.#send({ kind: "pause" });
  }

  /** Ends any evaluation that is under way. */
  interrupt(): void {
    for (const id of this.#waiters.keys()) this.#send({ kind: "interrupt", id });
  }

  async stack(count: number): Promise<ReturnType<Queries["stack"]>> {
    if (this.#stack.length < count) this.#stack = await this.#ask("stack", { count });
    return this.#stack.slice(0, count);
  }

  async scopes(frame: number): Promise<Shown[]> {
    return this.#ask("scopes", { frame, layout: this.build.scopesAt(await this.#siteOf(frame)) });
  }

  contents(reference: number, start: number, count: number): Promise<Shown[]> {
    return this.#ask("contents", { reference, start, count });
  }

  /** Throws the language's own message if the text does not compile, or fails. Null for statements. */
  async evaluate(frame: number, text: string, room: number, milliseconds?: number): Promise<Shown | null> {
    const site = await this.#siteOf(frame);
    const entry = this.build.compileReplInput(site, text);
    if ("error" in entry) throw new Error(entry.error);
    const query = { frame, code: entry.code, layout: this.build.scopesAt(site), expression: text.trim(), room };
    const result = await this.#ask("evaluate", query, milliseconds);
    entry.accept?.();
    return result;
  }

  async #siteOf(frame: number): Promise<number> {
    const found = (await this.stack(frame + 1))[frame];
    if (!found) throw new Error("There is no such frame.");
    return found.site;
  }

  async #ask<Name extends keyof Queries>(
    name: Name,
    query: Parameters<Queries[Name]>[0],
    milliseconds?: number,
  ): Promise<ReturnType<Queries[Name]>> {
    if (!this.#isPaused) throw new Error("The program is not paused.");
    const id = ++this.#lastQuery;
    const answer = new Promise((resolve, reject) => this.#waiters.set(id, { resolve, reject }));
    this.#send({ kind: "query", id, name, query });
    const timer = milliseconds && setTimeout(() => this.#send({ kind: "interrupt", id }), milliseconds);
    try {
      return (await answer) as ReturnType<Queries[Name]>;
    } finally {
      clearTimeout(timer);
      this.#waiters.delete(id);
    }
  }

  #receive(event: DebugEvent): void {
    switch (event.kind) {
      case "stopped":
        this.#isPaused = true;
        return this.listener.onStop(event.stop);
      case "log":
        this.listener.onLog(event.text, event.site);
        return this.#send({ kind: "logged" });
      case "answer": {
        const waiter = this.#waiters.get(event.id);
        return event.error === undefined ? waiter?.resolve(event.result) : waiter?.reject(new Error(event.error));
      }
    }
  }

  #send(command: Command): void {
    this.process.command(command);
  }
}

function siteTable({ sites }: DebugBuild): SiteTable {
  const numbers = new Map<string, number>();
  return {
    lines: sites.map(({ path, line }) => getOrCreate(numbers, `${line} ${path}`, () => numbers.size)),
    entries: sites.flatMap(({ isFunctionStart }, index) => (isFunctionStart ? [index] : [])),
  };
}
