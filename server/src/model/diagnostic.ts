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
export const SHARED_CODES = ["syntax-error", "too-deep", "analysis-failed"] as const;

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}
