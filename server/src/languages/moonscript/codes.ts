import type { Severity } from "../../api/diagnostic.ts";
import { diagnosticMaker } from "../../kit/diagnostics.ts";

/** Each diagnostic code with its usual severity. docs/diagnostics/moonscript.md has an example of each. */
const SEVERITY = {
  "argument-count": "warning",
  "assignment-target": "error",
  "const-assignment": "warning",
  deprecated: "hint",
  "filtering-loop": "warning",
  "hidden-target": "warning",
  "import-overwrite": "warning",
  "invalid-escape": "warning",
  "invalid-operands": "warning",
  "invalid-super": "warning",
  misplaced: "error",
  "missing-library": "hint",
  "needs-instance": "warning",
  "not-callable": "warning",
  "not-interpolation": "warning",
  "not-xor": "warning",
  "reassigned-subject": "warning",
  "repeated-key": "warning",
  "reserved-name": "error",
  "unfinished-line": "warning",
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

export const diagnostic = diagnosticMaker(SEVERITY);
