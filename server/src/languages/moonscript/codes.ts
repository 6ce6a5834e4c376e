import type { Diagnostic, Severity } from "../../model/diagnostic.ts";
import type { Span } from "../../model/source.ts";

/** Each diagnostic code with its usual severity. docs/diagnostics/moonscript.md has an example of each. */
const SEVERITY = {
  "assignment-target": "error",
  "const-assignment": "warning",
  "filtering-loop": "warning",
  "import-overwrite": "warning",
  "invalid-escape": "warning",
  "invalid-operands": "warning",
  "invalid-super": "warning",
  misplaced: "error",
  "missing-library": "hint",
  "needs-instance": "warning",
  "not-callable": "warning",
  "reserved-name": "error",
  "unknown-import": "warning",
  "unknown-member": "warning",
  "unknown-name": "warning",
  unreachable: "warning",
  unsupported: "warning",
  unused: "hint",
  "used-before-declaration": "warning",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof SEVERITY;
export const CODES = Object.keys(SEVERITY) as readonly Code[];

const TAGS: Partial<Record<Code, Diagnostic["tag"]>> = { unused: "unnecessary", unreachable: "unnecessary" };

export function diagnostic(at: Span, code: Code, message: string): Diagnostic {
  return { span: { start: at.start, end: at.end }, severity: SEVERITY[code], code, message, tag: TAGS[code] };
}

export function syntaxError(at: Span, message: string): Diagnostic {
  return { span: { start: at.start, end: at.end }, severity: "error", code: "syntax-error", message };
}
