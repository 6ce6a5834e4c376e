/** What Pentaglot adds to the protocol. The VS Code client imports this file, so it imports only types. */
import type { Range } from "vscode-languageserver/node";
import type { FileCoverage } from "../execution/testing/coverage.ts";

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

/** `workspace/executeCommand`. Argument: a file's URI, or none for the whole workspace. Result: `FileTests[]`. */
export const TESTS_COMMAND = "pentaglot.tests";

/**
 * `workspace/executeCommand`. Arguments: the URI of a file or a folder, then the names that lead to one test or group, if
 * not all are wanted. Result: a `TestRunResult`, at its end.
 */
export const RUN_TESTS_COMMAND = "pentaglot.runTests";

/** The same, with coverage. */
export const COVER_TESTS_COMMAND = "pentaglot.coverTests";

/** The same arguments, for a file. Result: as for `DEBUG_COMMAND`. */
export const DEBUG_TESTS_COMMAND = "pentaglot.debugTests";

/** `workspace/executeCommand`, for a client whose code actions are only commands. Argument: a `WorkspaceEdit`, in JSON. */
export const APPLY_COMMAND = "pentaglot.applyEdit";

export const COMMANDS: readonly string[] = [
  APPLY_COMMAND,
  TESTS_COMMAND,
  RUN_TESTS_COMMAND,
  COVER_TESTS_COMMAND,
  DEBUG_TESTS_COMMAND,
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

/** Another. If it is true, the client shows the results of tests. Otherwise they also come as a message. */
export const SHOWS_TESTS = "pentaglot.showsTests";

/** Another. If it is true, a program that reads waits for `INPUT_NOTIFICATION`. Otherwise its input is empty. */
export const GIVES_INPUT = "pentaglot.givesInput";

/** A notification from the client, with the `uri` of a running program and a `ProgramInput` as in execution/input.ts. */
export const INPUT_NOTIFICATION = "pentaglot/input";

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

export interface TestNode {
  readonly name: string;
  readonly range: Range;
  /** Present for a group. */
  readonly children?: readonly TestNode[];
}

export interface FileTests {
  readonly uri: string;
  readonly tests: readonly TestNode[];
}

/** A notification from the server, with a `TestReport` as in testing/report.ts, when each test starts and ends. */
export const TEST_NOTIFICATION = "pentaglot/test";

export interface TestRunResult {
  /** The last line of `pentaglot test`. */
  readonly summary: string;
  readonly coverage: readonly FileCoverage[];
}
