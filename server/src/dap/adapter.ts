/** The debug adapter: its life cycle, breakpoints and stepping. */
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { DebugSession as ProtocolSession, Event, Response } from "@vscode/debugadapter";
import type { DebugProtocol as dap } from "@vscode/debugprotocol";
import type { Site } from "../api/debugging.ts";
import { isOnDisk } from "../base/paths.ts";
import type { StepKind, Stop } from "../execution/debug/messages.ts";
import { DebugSession } from "../execution/debug/session.ts";
import { readInput } from "../execution/input.ts";
import { type Listener, ProgramProcess } from "../execution/process.ts";
import { afterPendingEvents } from "../query/slices.ts";
import { type Breakpoint, type Placement, placer } from "./breakpoints.ts";
import { Inspection } from "./inspection.ts";
import { DoesNotCompile, compileLaunch, type Launch, readLaunch } from "./launch.ts";
import { CAPABILITIES, COMPILE_ERROR, ERROR_FILTER, FRAME_EVENT, INPUT_REQUEST } from "./protocol.ts";
import { type ClientTerminal, openTerminal, PATIENCE_MILLISECONDS } from "./terminal.ts";
import { LaunchedTests } from "./tests.ts";

const THREAD = 1;
/** How many frames a client gets that asks for all. Runaway recursion has a hundred times as many. */
const MAX_FRAMES = 1000;
/** What a shell reports for a process that SIGKILL ended. */
const KILLED = 137;
/** The key of the function breakpoints, among the files. */
const FUNCTIONS = "";
/** Why a launch is given up, if the session goes on. */
const RESTARTED = "restarted";

interface Run {
  readonly launch: Launch;
  readonly process: ProgramProcess;
  /** Lets the program begin. */
  start(): void;
  readonly debugging?: { readonly session: DebugSession; readonly place: (breakpoint: Breakpoint) => Placement };
}

type Handler = (args: never) => unknown;

/** The faults are in the output already, and a client that showed the error would blame the launch configuration. */
function detailsOf(error: Error): dap.ErrorResponse["body"] | undefined {
  if (!(error instanceof DoesNotCompile) || !error.first) return undefined;
  const format = "The program cannot start. {path}:{line}:{column}: {reason}";
  return { error: { id: COMPILE_ERROR, format, variables: error.first, showUser: false } };
}

class Adapter extends ProtocolSession {
  #client: dap.InitializeRequestArguments = { adapterID: "" };
  #run: Run | undefined;
  #stop: { readonly cause: Stop; readonly inspection: Inspection } | undefined;
  #isConfigured = false;
  #stopsOnError = true;
  readonly #breakpoints = new Map<string, readonly Breakpoint[]>();
  readonly #placements = new Map<number, Placement>();
  #lastBreakpoint = 0;
  /** Keeps the latest launch from starting its program. */
  #starting: AbortController | undefined;
  /** Settles once the latest `launch` or `restart` has compiled, so that breakpoints get their true places. */
  #compiled: Promise<unknown> = Promise.resolve();

  /** Each gives its response's body, or throws the message for the user. */
  readonly #handlers: Readonly<Record<string, Handler>> = {
    initialize: (args: dap.InitializeRequestArguments) => {
      this.#client = args;
      setImmediate(() => this.sendEvent(new Event("initialized")));
      return CAPABILITIES;
    },
    launch: (args: Record<string, unknown>) => this.#launch(readLaunch(args)),
    restart: ({ arguments: args }: { arguments?: Record<string, unknown> }) =>
      this.#launch(args?.program ? readLaunch(args) : this.#running().launch),
    configurationDone: async () => {
      await this.#compiled;
      if (!this.#isConfigured) this.#run?.start();
      this.#isConfigured = true;
    },
    [INPUT_REQUEST]: (args: unknown) => {
      const input = readInput(args);
      if (!input) throw new Error(`${INPUT_REQUEST} needs a 'text' or a 'mouse'.`);
      this.#run?.process.input(input);
    },
    terminate: () => this.#terminate(),
    disconnect: () => {
      this.#terminate();
      setImmediate(() => this.shutdown());
    },

    setBreakpoints: ({ source, breakpoints = [] }: dap.SetBreakpointsArguments) => {
      const file = this.#pathOf(source);
      const placed = breakpoints.map(({ line, column, ...rest }) => ({
        ...rest,
        at: {
          path: file,
          line: line + this.#lineShift,
          column: column === undefined ? undefined : column + this.#columnShift,
        },
      }));
      return this.#setBreakpoints(file, placed);
    },
    setFunctionBreakpoints: ({ breakpoints }: dap.SetFunctionBreakpointsArguments) =>
      this.#setBreakpoints(
        FUNCTIONS,
        breakpoints.map(({ name, ...rest }) => ({ ...rest, at: { name } })),
      ),
    setExceptionBreakpoints: ({ filters }: dap.SetExceptionBreakpointsArguments) => {
      this.#stopsOnError = filters.includes(ERROR_FILTER);
      this.#configure();
    },

    continue: () => this.#resume("continue"),
    next: () => this.#resume("over"),
    stepIn: () => this.#resume("in"),
    stepOut: () => this.#resume("out"),
    pause: () => this.#session().pause(),

    threads: () => ({ threads: [{ id: THREAD, name: "main" }] }),
    stackTrace: (args: dap.StackTraceArguments) => this.#stackTrace(args),
    exceptionInfo: () => ({ exceptionId: "error", description: this.#stopped().cause.text, breakMode: "unhandled" }),
    scopes: (args: dap.ScopesArguments) => this.#stopped().inspection.scopes(args),
    variables: (args: dap.VariablesArguments) => this.#stopped().inspection.variables(args),
    evaluate: (args: dap.EvaluateArguments) => this.#stopped().inspection.evaluate(args),
    setVariable: (args: dap.SetVariableArguments) => this.#stopped().inspection.setVariable(args),
    setExpression: (args: dap.SetExpressionArguments) => this.#stopped().inspection.setExpression(args),
  };

  protected override dispatchRequest(request: dap.Request): void {
    const { command } = request;
    const response = new Response(request) as dap.Response;
    const answer = (): unknown => {
      const handler = Object.hasOwn(this.#handlers, command) ? this.#handlers[command] : undefined;
      if (!handler) throw new Error(`Pentaglot's debugger does not support '${command}'.`);
      return handler((request.arguments ?? {}) as never);
    };
    void new Promise((resolve) => resolve(answer()))
      .then(
        (body) => Object.assign(response, { body }),
        (error: Error) => Object.assign(response, { success: false, message: error.message, body: detailsOf(error) }),
      )
      .then(() => this.sendResponse(response));
  }

  #terminate(): void {
    this.#starting?.abort();
    if (this.#run && !this.#run.debugging && !this.#isConfigured) this.sendEvent(new Event("terminated"));
    this.#run?.process.stop();
  }

  #launch(launch: Launch): Promise<void> {
    this.#starting?.abort(RESTARTED);
    this.#starting = new AbortController();
    const earlier = this.#run;
    this.#run = this.#stop = undefined;
    earlier?.process.stop();
    const launching = this.#compileAndStart(launch, this.#starting.signal);
    this.#compiled = launching.catch(() => undefined);
    return launching;
  }

  async #compileAndStart(launch: Launch, starting: AbortSignal): Promise<void> {
    const takesInput = launch.terminal !== undefined && this.#client.supportsRunInTerminalRequest === true;
    const boot = (cwd: string): ProgramProcess =>
      new ProgramProcess({ cwd, env: launch.env, takesInput, isDebugged: !launch.noDebug });
    // It boots while the program compiles, unless that may yet say where tests are to run.
    const early = launch.tests && !launch.isCwdGiven ? undefined : boot(launch.cwd);
    const build = await compileLaunch(launch).catch((error: unknown) => {
      early?.stop();
      if (error instanceof DoesNotCompile) this.#output("stderr", error.report);
      setImmediate(() => this.sendEvent(new Event("terminated")));
      throw error;
    });
    const process = early ?? boot(build.program.workingFolder ?? launch.cwd);
    // Compiling holds the thread, so a request that came meanwhile is read only now.
    await afterPendingEvents();
    const terminal = takesInput && !starting.aborted ? await this.#openTerminal(process, launch) : undefined;
    if (starting.aborted) {
      process.stop();
      terminal?.close();
      if (starting.reason !== RESTARTED) setImmediate(() => this.sendEvent(new Event("terminated")));
      return;
    }
    const job = { args: launch.args, frames: "report" as const, tests: launch.tests && { only: launch.tests } };
    const onOutput: Listener["onOutput"] = (stream, text) =>
      terminal ? terminal.write(text) : this.#output(stream, text);
    const tests = launch.tests && new LaunchedTests(launch.program, onOutput, (event) => this.sendEvent(event));
    const listener: Listener = {
      onOutput,
      ...tests?.listener,
      onFrame: (png) => this.sendEvent(new Event(FRAME_EVENT, { png: Buffer.from(png).toString("base64") })),
    };
    const onEnd = (exitCode: number | null): void => {
      const code = tests ? tests.finish(exitCode) : exitCode;
      terminal?.close();
      // After a restart, the session goes on.
      if (this.#run?.process !== process) return;
      this.#stop = undefined;
      this.sendEvent(new Event("exited", { exitCode: code ?? KILLED }));
      this.sendEvent(new Event("terminated"));
    };

    if ("sites" in build) {
      const session: DebugSession = new DebugSession(build, process, job, {
        ...listener,
        onStop: (stop) => this.#run?.process === process && this.#announce(stop, session),
        onLog: (text, site) => this.#output("console", `${text}\n`, build.sites[site]),
      });
      void session.ended.then(onEnd);
      const start = (): void => session.resume(launch.stopOnEntry ? "entry" : "continue");
      this.#run = { launch, process, start, debugging: { session, place: placer(build) } };
      this.#placements.clear();
      for (const breakpoint of this.#place([...this.#breakpoints.values()].flat()))
        this.sendEvent(new Event("breakpoint", { reason: "changed", breakpoint }));
    } else {
      const start = (): void => void process.run({ ...job, program: build.program }, listener).then(onEnd);
      this.#run = { launch, process, start };
    }
    if (this.#isConfigured) this.#run.start();
  }

  /** If the client fails to open one, the program has the console, and reads nothing. */
  async #openTerminal(child: ProgramProcess, launch: Launch): Promise<ClientTerminal | undefined> {
    const request = (args: dap.RunInTerminalRequestArguments): Promise<void> =>
      new Promise((resolve, reject) => {
        this.runInTerminalRequest(args, PATIENCE_MILLISECONDS, ({ success, message }) =>
          success ? resolve() : reject(new Error(message)),
        );
      });
    try {
      return await openTerminal(child, { kind: launch.terminal, title: "Pentaglot", cwd: launch.cwd }, request);
    } catch (error) {
      this.#output("console", `There is no terminal, so the program reads nothing. ${(error as Error).message}\n`);
      child.input({ text: null });
      return undefined;
    }
  }

  async #setBreakpoints(
    key: string,
    wanted: readonly Omit<Breakpoint, "id">[],
  ): Promise<{ breakpoints: dap.Breakpoint[] }> {
    await this.#compiled;
    // A client sends all of a file's breakpoints when one changes. The others keep their ids, and so their hit counts.
    const earlier = new Map(this.#breakpoints.get(key)?.map(({ id, ...rest }) => [JSON.stringify(rest), id]));
    for (const id of earlier.values()) this.#placements.delete(id);
    const breakpoints = wanted.map((rest) => ({
      id: earlier.get(JSON.stringify(rest)) ?? ++this.#lastBreakpoint,
      ...rest,
    }));
    this.#breakpoints.set(key, breakpoints);
    return { breakpoints: this.#place(breakpoints) };
  }

  #place(breakpoints: readonly Breakpoint[]): dap.Breakpoint[] {
    const placed = breakpoints.map((breakpoint): dap.Breakpoint => {
      const placement = this.#run?.debugging?.place(breakpoint);
      if (!placement) return { id: breakpoint.id, verified: false, reason: "pending" };
      const { id, site, problem } = placement;
      this.#placements.set(id, placement);
      const hasColumn = "line" in breakpoint.at && breakpoint.at.column !== undefined;
      const { source, line, column } = site ? this.#locationOf(site) : ({} as Partial<dap.StackFrame>);
      return {
        id,
        verified: problem === undefined,
        message: problem,
        source,
        line,
        column: hasColumn ? column : undefined,
      };
    });
    this.#configure();
    return placed;
  }

  #configure(): void {
    this.#run?.debugging?.session.configure(
      [...this.#placements.values()].flatMap(({ breakpoints }) => breakpoints),
      this.#stopsOnError,
    );
  }

  #announce(cause: Stop, session: DebugSession): void {
    const { reason, text, breakpoints: hitBreakpointIds } = cause;
    this.#stop = { cause, inspection: new Inspection(session) };
    this.sendEvent(new Event("stopped", { reason, text, hitBreakpointIds, threadId: THREAD, allThreadsStopped: true }));
  }

  #resume(step: StepKind): dap.ContinueResponse["body"] {
    this.#stopped();
    this.#stop = undefined;
    this.#session().resume(step);
    return { allThreadsContinued: true };
  }

  async #stackTrace({ startFrame = 0, levels }: dap.StackTraceArguments): Promise<dap.StackTraceResponse["body"]> {
    const session = this.#session();
    const end = startFrame + (levels || MAX_FRAMES);
    // One more than was asked for tells the client whether to offer more.
    const frames = await session.stack(end + 1);
    const stackFrames = frames.slice(startFrame, end).map(({ site: index, name }, depth) => {
      const site = session.build.sites[index] as Site;
      return { id: startFrame + depth + 1, name: name ?? site.function, ...this.#locationOf(site) };
    });
    return { stackFrames, totalFrames: frames.length };
  }

  #output(category: string, output: string, site?: Site): void {
    if (output !== "") this.sendEvent(new Event("output", { category, output, ...(site && this.#locationOf(site)) }));
  }

  #running(): Run {
    if (!this.#run) throw new Error("No program has been launched.");
    return this.#run;
  }

  #session(): DebugSession {
    const { debugging } = this.#running();
    if (!debugging) throw new Error("The program runs without debugging.");
    return debugging.session;
  }

  #stopped(): { readonly cause: Stop; readonly inspection: Inspection } {
    if (!this.#stop) throw new Error("The program is not paused.");
    return this.#stop;
  }

  get #lineShift(): number {
    return this.#client.linesStartAt1 === false ? 1 : 0;
  }

  get #columnShift(): number {
    return this.#client.columnsStartAt1 === false ? 1 : 0;
  }

  #pathOf({ path: given = "" }: dap.Source): string {
    return given.startsWith("file:") ? fileURLToPath(given) : given;
  }

  #locationOf({ path: file, line, column = 1 }: Site): Pick<dap.StackFrame, "source" | "line" | "column"> {
    const spelt = this.#client.pathFormat === "uri" && isOnDisk(file) ? pathToFileURL(file).href : file;
    return {
      source: { name: path.basename(file), path: spelt },
      line: line - this.#lineShift,
      column: column - this.#columnShift,
    };
  }
}

export function serve(): void {
  new Adapter().start(process.stdin, process.stdout);
}
