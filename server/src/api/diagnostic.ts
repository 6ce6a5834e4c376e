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

const MAX_SHOWN = 1000;

/** Of one file's diagnostics, as many as are worth showing, the gravest first to stay. A last one tells of the rest. */
export function capped(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  if (diagnostics.length <= MAX_SHOWN) return diagnostics;
  const ranked = SEVERITIES.flatMap((wanted) => diagnostics.filter(({ severity }) => severity === wanted));
  const kept = new Set(ranked.slice(0, MAX_SHOWN));
  const { span, severity } = ranked[MAX_SHOWN] as Diagnostic;
  const rest = (diagnostics.length - MAX_SHOWN).toLocaleString("en");
  const message = `A file shows at most ${MAX_SHOWN.toLocaleString("en")} diagnostics. This one has ${rest} more.`;
  return [
    ...diagnostics.filter((diagnostic) => kept.has(diagnostic)),
    { span, severity: severity === "hint" ? severity : "information", code: "too-many-diagnostics", message },
  ];
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

export function syntaxError(at: Span, message: string): Diagnostic {
  return { span: { start: at.start, end: at.end }, severity: "error", code: "syntax-error", message };
}
