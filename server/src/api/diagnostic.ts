import type { Fix } from "../base/edit.ts";
import type { Span } from "../base/source.ts";

export const SEVERITIES = ["error", "warning", "information", "hint"] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What a diagnostic says beside its text. Nothing reads a message's English. */
export interface Details {
  /** The name that the underlined one, or a part of it, is likely a misspelling of. */
  readonly suggestion?: string;
  /** Those that were plain when the fault was found, the best first. */
  readonly fixes?: readonly Fix[];
  /** The id of the upstream library that it asks for. Of the notices that ask for one library, the user sees one. */
  readonly download?: string;
  /** Other places that explain it, such as an earlier declaration. One with no path is in the same file. */
  readonly related?: readonly { readonly path?: string; readonly span: Span; readonly message: string }[];
}

export interface Diagnostic extends Details {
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

export function syntaxError(at: Span, message: string): Diagnostic {
  return { span: { start: at.start, end: at.end }, severity: "error", code: "syntax-error", message };
}
