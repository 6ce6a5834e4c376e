import type { Severity } from "../../api/diagnostic.ts";
import { diagnosticMaker } from "../../kit/diagnostics.ts";

/** Each diagnostic code with its usual severity. docs/diagnostics.md has an example of each. */
const SEVERITY = {
  "ambiguous-name": "error",
  "argument-count": "error",
  "assignment-in-condition": "warning",
  "assignment-target": "error",
  "const-assignment": "warning",
  deprecated: "hint",
  "duplicate-name": "error",
  "empty-body": "warning",
  "ignored-catch": "warning",
  "fatal-throw": "warning",
  "function-as-value": "warning",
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
  "missing-return": "warning",
  "missing-semicolon": "warning",
  "missing-var": "warning",
  "misleading-indent": "warning",
  misplaced: "error",
  "needs-instance": "error",
  "no-effect": "warning",
  "not-callable": "error",
  "not-constructible": "error",
  "not-indexable": "error",
  "not-in-build": "information",
  "null-access": "warning",
  "other-program": "warning",
  "read-only": "error",
  "self-assignment": "warning",
  "top-level-statement": "warning",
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

export const diagnostic = diagnosticMaker<Code>(SEVERITY);
