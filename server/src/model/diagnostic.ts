import type { Span } from "./source.ts";

export const SEVERITIES = ["error", "warning", "information", "hint"] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Diagnostic {
  readonly span: Span;
  readonly severity: Severity;
  /** Stable: users name it in their settings. */
  readonly code: string;
  readonly message: string;
  readonly tag?: "unnecessary" | "deprecated";
}

/** The codes that do not belong to one language. */
export const SHARED_CODES = ["syntax-error", "too-deep", "too-large", "analysis-failed", "invalid-encoding"] as const;

/** In one file. */
export const MAX_SYNTAX_ERRORS = 100;

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

const TAGS: Readonly<Record<string, Diagnostic["tag"]>> = {
  unused: "unnecessary",
  unreachable: "unnecessary",
  deprecated: "deprecated",
};

/** A language's way to make diagnostics, from the usual severity of each of its codes. */
export function diagnosticMaker<Code extends string>(
  usual: Readonly<Record<Code, Severity>>,
): (at: Span, code: Code, message: string, severity?: Severity) => Diagnostic {
  return ({ start, end }, code, message, severity = usual[code]) => ({
    span: { start, end },
    severity,
    code,
    message,
    tag: TAGS[code],
  });
}

export function syntaxError(at: Span, message: string): Diagnostic {
  return { span: { start: at.start, end: at.end }, severity: "error", code: "syntax-error", message };
}
