/** What the adapter can do, and what it adds to the protocol. The VS Code client imports this file. */
import type { DebugProtocol as dap } from "@vscode/debugprotocol";

/** An event whose body is `{ png }`: a picture that the program drew, in base64. */
export const FRAME_EVENT = "pentaglot/frame";

/** A request whose arguments are a `ProgramInput`, as in execution/input.ts. */
export const INPUT_REQUEST = "pentaglot/input";

/** An event whose body is a `TestReport`, as in testing/report.ts. */
export const TEST_EVENT = "pentaglot/test";

/** The `id` of the `error` with which `launch` or `restart` fails when the program does not compile. */
export const COMPILE_ERROR = 1;

/** That error's `variables`: the first fault and its place, counted from 1. */
export type CompileErrorVariables = Readonly<Record<"path" | "line" | "column" | "reason", string>>;

export const ERROR_FILTER = "uncaught";

export const CAPABILITIES: dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsFunctionBreakpoints: true,
  supportsEvaluateForHovers: true,
  supportsClipboardContext: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportsExceptionInfoRequest: true,
  supportsDelayedStackTraceLoading: true,
  exceptionBreakpointFilters: [{ filter: ERROR_FILTER, label: "Run-time errors", default: true }],
};
