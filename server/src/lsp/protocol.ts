/** What Pentaglot adds to the protocol. The VS Code client imports this file, so it imports nothing. */

/** `workspace/executeCommand`. Arguments: a file's URI, then the program's own. Result: a `RunResult`, at its end. */
export const RUN_COMMAND = "pentaglot.run";

/** `workspace/executeCommand`. Stops the program that was run from the given URI, or with none every program. */
export const STOP_COMMAND = "pentaglot.stop";

/** `workspace/executeCommand`. Argument: a file's URI. Result: a `CompileResult`. */
export const COMPILE_COMMAND = "pentaglot.compile";

/**
 * `workspace/executeCommand`. Argument: a file's URI. Only an editor can start a debugger, so the result is the
 * launch configuration for it to use, unsaved texts included.
 */
export const DEBUG_COMMAND = "pentaglot.debug";

/** `workspace/executeCommand`. Arguments: the ids of a language and of one of its libraries. Result: whether it arrived. */
export const DOWNLOAD_COMMAND = "pentaglot.downloadLibrary";

/** `workspace/executeCommand`. Argument: a file's URI. Result: its `Dialog`s, as in api/dialog.ts. */
export const DIALOGS_COMMAND = "pentaglot.dialogs";

export const COMMANDS: readonly string[] = [
  DIALOGS_COMMAND,
  RUN_COMMAND,
  STOP_COMMAND,
  COMPILE_COMMAND,
  DEBUG_COMMAND,
  DOWNLOAD_COMMAND,
];

/** A client's experimental capability. If it is true, a missing library is also offered in a message with a button. */
export const OFFERS_DOWNLOADS = "pentaglot.offersDownloads";

/** Another. If it is true, an entry point with a dialog gets a lens for `DIALOGS_COMMAND`, with its name after the URI. */
export const SHOWS_DIALOGS = "pentaglot.showsDialogs";

/** A formatting option. If it is true, a request for a file that cannot be formatted fails, with the reason. */
export const FAILS_WITH_REASON = "pentaglot.failsWithReason";

/** A notification from the server, with `FrameParams`. */
export const FRAME_NOTIFICATION = "pentaglot/frame";

export interface FrameParams {
  readonly uri: string;
  /** A picture that the program drew, in base64. */
  readonly png: string;
}

export interface CompileResult {
  readonly code: string;
  readonly languageId: string;
}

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
