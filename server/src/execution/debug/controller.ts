/** The debugger's half in the program's thread: it decides where to stop, and blocks the thread while paused. */
import type { DebugFrame, Debuggee, Probe } from "../../api/debugging.ts";
import { Interruption, ProgramExit } from "../javascript.ts";
import { Breakpoints } from "./breakpoints.ts";
import { inspector } from "./inspector.ts";
import type { Command, DebugEvent, StepKind, Queries, SiteTable, Stop } from "./messages.ts";

export interface Channel {
  /** Whoever sends a command sets them all afterwards, so that the next statement looks for it. */
  readonly flags: Uint8Array;
  /** The next command, if there is one. */
  poll(): Command | undefined;
  wait(): Command;
  send(event: DebugEvent): void;
}

/** Where the program is to stop next, breakpoints aside. */
interface Goal {
  readonly reason: Stop["reason"];
  readonly isMet: (site: number) => boolean;
}

export class Controller implements Probe {
  readonly flags: Uint8Array;
  revision = 0;
  readonly #breakpoints = new Breakpoints();
  readonly #entries: ReadonlySet<number>;
  /** Commands that came while the program was busy with something else. */
  readonly #backlog: Command[] = [];
  #debuggee: Debuggee = { frames: () => [], mark: () => () => "outside" };
  #goal: Goal | undefined;
  #hasStarted = false;
  #stopsOnError = true;
  /** Present while the debugger's own code runs in the program. `id` is its query's. */
  #evaluation: { id?: number; isInterrupted: boolean } | undefined;

  constructor(
    private readonly channel: Channel,
    private readonly sites: SiteTable,
  ) {
    this.flags = channel.flags;
    this.#entries = new Set(sites.entries);
  }

  attach(debuggee: Debuggee): void {
    this.#debuggee = debuggee;
    if (this.#hasStarted) {
      // A step out of one test's end is over.
      if (this.#goal?.reason === "step") this.#goal = undefined;
      return this.#arm();
    }
    this.#hasStarted = true;
    this.#serve(undefined);
  }

  reached(site: number): void {
    if (this.#evaluation) return this.#checkForInterruption(this.#evaluation);
    // No site has the last flag, so it is set only if there is a goal or a command.
    const isExpected = this.#goal !== undefined || (this.#breakpoints.has(site) && this.flags.at(-1) === 0);
    this.#collect();
    if (!isExpected || this.#backlog.length > 0) this.#arm();
    if (site === this.flags.length - 1) return;

    const isFunctionStart = this.#entries.has(site);
    const breakpoints = this.#breakpoints.has(site) ? this.#hit(site) : [];
    if (breakpoints.length > 0)
      this.#stop({ reason: isFunctionStart ? "function breakpoint" : "breakpoint", breakpoints }, site);
    else if (this.#goal && (!isFunctionStart || this.#goal.reason === "pause") && this.#goal.isMet(site))
      this.#stop({ reason: this.#goal.reason }, site);
  }

  failed(message: string): void {
    if (this.#evaluation) return;
    this.#arm();
    const [top] = this.#debuggee.frames(1);
    if (top && this.#stopsOnError) this.#stop({ reason: "exception", text: message }, top.site);
  }

  #hit(site: number): number[] {
    const top = (): DebugFrame => this.#debuggee.frames(1)[0] as DebugFrame;
    const log = (text: string): void => {
      this.channel.send({ kind: "log", text, site });
      for (let command = this.channel.wait(); command.kind !== "logged"; command = this.channel.wait())
        this.#backlog.push(command);
    };
    return this.#evaluating(undefined, () => this.#breakpoints.hit(site, top, log));
  }

  #stop(stop: Stop, site: number): void {
    this.#goal = undefined;
    this.channel.send({ kind: "stopped", stop });
    this.#serve(site);
  }

  /** Obeys commands until one lets the program go on from `site`. */
  #serve(site: number | undefined): void {
    const queries = inspector(this.#debuggee);
    for (;;) {
      const command = this.#backlog.shift() ?? this.channel.wait();
      if (command.kind === "query") this.#answer(command, queries);
      else if (command.kind === "configure") this.#obey(command);
      else if (command.kind === "resume") {
        this.#goal = this.#goalOf(command.step, site);
        return this.#arm();
      }
    }
  }

  #answer({ id, name, query }: Command & { kind: "query" }, queries: Queries): void {
    try {
      const result: unknown = this.#evaluating(id, () => queries[name](query as never));
      this.channel.send({ kind: "answer", id, result });
    } catch (error) {
      // An input that asks to leave, as at a prompt, ends the program.
      if (error instanceof ProgramExit && !(error instanceof Interruption)) throw error;
      this.channel.send({ kind: "answer", id, error: error instanceof Error ? error.message : String(error) });
    }
  }

  #goalOf(step: StepKind, from = -1): Goal | undefined {
    if (step === "continue") return undefined;
    if (step === "entry") return { reason: "entry", isMet: () => true };
    const where = this.#debuggee.mark();
    const { lines } = this.sites;
    // A step leaves the line, unless a loop on that line comes round again.
    const seen = new Set([from]);
    const hasMoved = (site: number): boolean => lines[site] !== lines[from] || seen.size === seen.add(site).size;
    return {
      reason: "step",
      isMet(site) {
        const place = where();
        if (place === "inside") return step === "in";
        return place === "outside" || (step !== "out" && hasMoved(site));
      },
    };
  }

  /** What may come at any time. */
  #obey(command: Command): void {
    if (command.kind === "configure") {
      this.#breakpoints.set(command.breakpoints);
      this.#stopsOnError = command.stopsOnError;
    } else if (command.kind === "pause") this.#goal = { reason: "pause", isMet: () => true };
    else if (command.kind === "query")
      this.channel.send({ kind: "answer", id: command.id, error: "The program is running." });
  }

  /** Sets the flags last but for one look at the channel, so that no command's own setting of them is lost. */
  #arm(): void {
    do {
      for (const command of this.#backlog.splice(0)) this.#obey(command);
      this.#setFlags(this.#goal ? 1 : 0, this.#breakpoints.sites());
      this.#collect();
    } while (this.#backlog.length > 0);
  }

  #setFlags(all: number, sites: Iterable<number>): void {
    this.flags.fill(all);
    for (const site of sites) this.flags[site] = 1;
    this.revision++;
  }

  #collect(): void {
    for (let command = this.channel.poll(); command; command = this.channel.poll()) this.#backlog.push(command);
  }

  #evaluating<T>(id: number | undefined, action: () => T): T {
    this.#evaluation = { id, isInterrupted: false };
    try {
      return action();
    } finally {
      this.#evaluation = undefined;
      if (id === undefined && this.#backlog.length > 0) this.#arm();
    }
  }

  /** Once interrupted, every statement throws, so that code which catches the interruption cannot go on. */
  #checkForInterruption(evaluation: { id?: number; isInterrupted: boolean }): void {
    // A query is followed by `#arm`, so its evaluation may clear the flags and run at full speed.
    if (!evaluation.isInterrupted && evaluation.id !== undefined) this.#setFlags(0, []);
    this.#collect();
    evaluation.isInterrupted ||= this.#backlog.some(
      (command) => command.kind === "interrupt" && command.id === evaluation.id,
    );
    if (!evaluation.isInterrupted) return;
    this.#setFlags(1, []);
    throw new Interruption();
  }
}
