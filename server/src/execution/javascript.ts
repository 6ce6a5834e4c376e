/** Runs a program that was compiled to JavaScript, and tells its failures in source terms. */
import vm from "node:vm";
import type { Frame, Outcome, Program } from "../model/program.ts";
import { frameAt } from "./source-marks.ts";

const SCRIPT_NAME = "pentaglot:program";
const MAX_FRAMES = 1000;

/** A failure that a runtime raises, in the language's own words. */
export class ProgramError extends Error {}

/** Ends the program from anywhere inside it. Generated code must let it pass. */
export class ProgramExit extends Error {
  constructor(readonly exitCode: number) {
    super("exit");
  }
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
export function runJavaScript(program: Program, runtime: object, explain: (error: Error) => string): Outcome {
  const saved = Object.getOwnPropertyDescriptors(Error);
  Error.stackTraceLimit = MAX_FRAMES;
  Error.prepareStackTrace = (_, sites) => sites;
  try {
    const main = vm.compileFunction(program.code, ["runtime"], { filename: SCRIPT_NAME }) as (runtime: object) => void;
    main(runtime);
    return { exitCode: 0 };
  } catch (error) {
    if (error instanceof ProgramExit) return { exitCode: error.exitCode };
    if (!(error instanceof Error)) throw error;
    return { error: describe(error, explain), stack: stackOf(program, error) };
  } finally {
    Error.stackTraceLimit = saved.stackTraceLimit.value ?? 10;
    Reflect.set(Error, "prepareStackTrace", saved.prepareStackTrace?.value);
  }
}

function describe(error: Error, explain: (error: Error) => string): string {
  if (error instanceof ProgramError) return error.message;
  if (error.message.includes("call stack size")) return "Stack overflow: the calls are nested too deeply.";
  if (/^Invalid (string|array|typed array) length|size exceeded/.test(error.message)) {
    return "Out of memory: a value has grown too large.";
  }
  return explain(error);
}
