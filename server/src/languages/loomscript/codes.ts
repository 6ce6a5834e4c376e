import type { Diagnostic, Severity } from "../../model/diagnostic.ts";
import type { Span } from "../../model/source.ts";

/** Each diagnostic code with its usual severity. docs/diagnostics.md has an example of each. */
const SEVERITY = {
  "ambiguous-name": "error",
  "argument-count": "error",
  "assignment-target": "error",
  "const-assignment": "warning",
  deprecated: "hint",
  "duplicate-name": "error",
  "ignored-catch": "warning",
  "fatal-throw": "warning",
  "hidden-member": "error",
  inaccessible: "error",
  "invalid-base": "error",
  "invalid-declaration": "error",
  "invalid-operands": "error",
  "invalid-override": "error",
  "invalid-return": "error",
  "invalid-struct": "error",
  "missing-implementation": "error",
  "missing-library": "information",
  "missing-package": "warning",
  "missing-semicolon": "warning",
  "missing-var": "warning",
  misplaced: "error",
  "needs-instance": "error",
  "not-callable": "error",
  "not-constructible": "error",
  "not-indexable": "error",
  "not-in-build": "information",
  "other-program": "warning",
  "read-only": "error",
  "type-mismatch": "error",
  "unknown-import": "error",
  "unknown-member": "error",
  "unknown-name": "error",
  "unknown-type": "error",
  unsupported: "error",
  unused: "hint",
  "used-before-declaration": "error",
  "write-only": "error",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof SEVERITY;
export const CODES = Object.keys(SEVERITY) as readonly Code[];

const TAGS: Partial<Record<Code, Diagnostic["tag"]>> = { unused: "unnecessary", deprecated: "deprecated" };

export function diagnostic(at: Span, code: Code, message: string, severity: Severity = SEVERITY[code]): Diagnostic {
  return { span: { start: at.start, end: at.end }, severity, code, message, tag: TAGS[code] };
}

export function syntaxError(at: Span, message: string): Diagnostic {
  return { span: { start: at.start, end: at.end }, severity: "error", code: "syntax-error", message };
}
