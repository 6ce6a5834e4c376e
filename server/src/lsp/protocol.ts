/** What Pentaglot adds to the protocol. The VS Code client imports this file, so it imports nothing. */

/** `workspace/executeCommand`. Arguments: a file's URI, then the program's own. Result: a `RunResult`, at its end. */
export const RUN_COMMAND = "pentaglot.run";

/** `workspace/executeCommand`. Stops the program that was run from the given URI, or with none every program. */
export const STOP_COMMAND = "pentaglot.stop";

/** A notification from the server, with `OutputParams`. */
export const OUTPUT_NOTIFICATION = "pentaglot/output";

export interface OutputParams {
  readonly uri: string;
  readonly stream: "stdout" | "stderr";
  readonly text: string;
}

export interface RunResult {
  /** Null if the program was stopped. */
  readonly exitCode: number | null;
}
