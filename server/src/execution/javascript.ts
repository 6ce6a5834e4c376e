/** Runs a program that was compiled to JavaScript, and tells its failures in source terms. */
import vm from "node:vm";
import type { DebugValue, Probe } from "../api/debugging.ts";
import type { Comparison, Frame, Outcome, Program } from "../api/program.ts";
import { getOrCreate } from "../base/collections.ts";
import { CallStack } from "./debug/call-stack.ts";
import { javascriptDebuggee } from "./debug/javascript-debuggee.ts";
import { frameAt } from "./stack-trace.ts";

const SCRIPT_NAME = "pentaglot:program";
const MAX_FRAMES = 1000;

type Main = (...args: unknown[]) => void;
/** A build of tests runs once for each. */
const compiled = new WeakMap<Program, Main>();

/** A failure that a runtime raises, in the language's own words. */
export class ProgramError extends Error {}

/** An assertion has found two values to differ. */
export class ComparisonError extends ProgramError {
  constructor(
    message: string,
    readonly comparison: Comparison,
  ) {
    super(message);
  }
}

/** Ends the program from anywhere inside it. Generated code must let it pass. */
export class ProgramExit extends Error {
  constructor(readonly exitCode: number) {
    super("exit");
  }
}

/** Ends an evaluation that the user gave up on. It is an exit, so that the program cannot catch it. */
export class Interruption extends ProgramExit {
  constructor() {
    super(1);
  }
}

export interface Debugging {
  readonly probe: Probe;
  /** Shows one of the language's values. */
  readonly present: (value: never) => DebugValue;
}

/** The program's stack when `error` was made, innermost first. Valid while `runJavaScript` runs. */
export function stackOf(program: Program, error: Error): Frame[] {
  const sites: unknown = error.stack;
  if (!Array.isArray(sites)) return [];
  return (sites as NodeJS.CallSite[])
    .filter((site) => site.getFileName() === SCRIPT_NAME)
    .flatMap((site) => frameAt(program.mappings, site.getLineNumber() ?? 0, site.getColumnNumber() ?? 0) ?? []);
}

/**
 * The code sees `runtime` under that name. `explain` words an error that V8 itself raised, such as a read of
 * a property of null, which generated code leaves to V8 to notice because that costs nothing.
 */
export function runJavaScript(
  program: Program,
  runtime: object,
  explain: (error: Error) => string,
  debugging?: Debugging,
): Outcome {
  const saved = Object.getOwnPropertyDescriptors(Error);
  Error.stackTraceLimit = MAX_FRAMES;
  Error.prepareStackTrace = (_, sites) => sites;
  const calls = debugging && attach(debugging, explain);
  try {
    const main = getOrCreate(
      compiled,
      program,
      () => vm.compileFunction(program.code, ["runtime", "dbg", "dbg$flags"], { filename: SCRIPT_NAME }) as Main,
    );
    main(runtime, calls, debugging?.probe.flags);
    return { exitCode: 0 };
  } catch (error) {
    if (error instanceof ProgramExit) return { exitCode: error.exitCode };
    if (!(error instanceof Error)) throw error;
    const compared = error instanceof ComparisonError && { comparison: error.comparison };
    const failure = { error: describe(error, explain), stack: stackOf(program, error), ...compared };
    if (calls?.error === error) {
      calls.top = calls.failing;
      debugging?.probe.failed(failure.error);
    }
    return failure;
  } finally {
    Error.stackTraceLimit = saved.stackTraceLimit.value ?? 10;
    Reflect.set(Error, "prepareStackTrace", saved.prepareStackTrace?.value);
  }
}

function attach({ probe, present }: Debugging, explain: (error: Error) => string): CallStack {
  const calls = new CallStack(probe);
  const word = (error: unknown): string => {
    if (error instanceof Interruption) return "The evaluation was interrupted.";
    if (error instanceof ProgramExit) throw error;
    return error instanceof Error ? describe(error, explain) : String(error);
  };
  probe.attach(javascriptDebuggee(calls, { present, describe: word }));
  return calls;
}

/** The message of an error, in the language's own words. */
export function describe(error: Error, explain: (error: Error) => string): string {
  if (error instanceof ProgramError) return error.message;
  if (error.message.includes("call stack size")) return "Stack overflow: the calls are nested too deeply.";
  if (/^Invalid (string|array|typed array) length|size exceeded/.test(error.message)) {
    return "Out of memory: a value has grown too large.";
  }
  return explain(error);
}
