import type { Severity } from "../../api/diagnostic.ts";
import { diagnosticMaker } from "../../kit/diagnostics.ts";

/** Each diagnostic code with its usual severity. docs/diagnostics/featurescript.md has an example of each. */
const SEVERITY = {
  "ambiguous-key": "warning",
  "argument-count": "warning",
  "assignment-target": "error",
  "captured-assignment": "error",
  "const-assignment": "error",
  deprecated: "hint",
  "duplicate-name": "error",
  "function-as-value": "error",
  "import-cycle": "error",
  "invalid-declaration": "error",
  "invalid-operands": "warning",
  misplaced: "error",
  "missing-header": "warning",
  "missing-library": "information",
  "not-callable": "warning",
  "not-indexable": "warning",
  precedence: "warning",
  "type-mismatch": "warning",
  "unit-mismatch": "warning",
  "unknown-import": "error",
  "unknown-member": "warning",
  "unknown-name": "error",
  "unknown-type": "error",
  unused: "hint",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof SEVERITY;
export const CODES = Object.keys(SEVERITY) as readonly Code[];

export const diagnostic = diagnosticMaker<Code>(SEVERITY);
