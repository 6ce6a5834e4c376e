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
  "duplicate-id": "warning",
  "duplicate-name": "error",
  "duplicate-parameter": "warning",
  "function-as-value": "error",
  "import-cycle": "error",
  "invalid-annotation": "warning",
  "invalid-condition": "warning",
  "invalid-declaration": "error",
  "invalid-operands": "warning",
  "invalid-parameter": "warning",
  "misleading-indent": "warning",
  misplaced: "error",
  "missing-export": "warning",
  "missing-header": "warning",
  "missing-key": "warning",
  "missing-library": "information",
  "not-callable": "warning",
  "not-indexable": "warning",
  precedence: "warning",
  "top-level-statement": "warning",
  "type-mismatch": "warning",
  "unit-mismatch": "warning",
  "unknown-id": "warning",
  "unknown-import": "error",
  "unknown-key": "warning",
  "unknown-member": "warning",
  "unknown-name": "error",
  "unknown-type": "error",
  "unsolved-sketch": "warning",
  unused: "hint",
  "unused-result": "warning",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof SEVERITY;
export const CODES = Object.keys(SEVERITY) as readonly Code[];

export const diagnostic = diagnosticMaker<Code>(SEVERITY);
