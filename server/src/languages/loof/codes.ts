import type { Severity } from "../../api/diagnostic.ts";
import { diagnosticMaker } from "../../kit/diagnostics.ts";

/** Each diagnostic code with its usual severity. docs/diagnostics/loof.md has an example of each. */
const SEVERITY = {
  "ambiguous-file": "error",
  "argument-count": "error",
  "assignment-target": "error",
  "duplicate-name": "error",
  "expansion-limit": "error",
  "include-cycle": "error",
  "locked-argument": "warning",
  "misleading-indent": "warning",
  misplaced: "error",
  "missing-exit": "warning",
  "missing-result": "warning",
  "missing-return": "warning",
  "needs-basics": "error",
  "not-indexable": "warning",
  "partly-guarded": "warning",
  "stale-counter": "warning",
  "top-level-return": "warning",
  "type-mismatch": "warning",
  "unclosed-block": "error",
  "unknown-directive": "error",
  "unknown-file": "error",
  "unknown-function": "error",
  "unknown-label": "error",
  "unknown-link": "error",
  "unknown-message": "warning",
  "unknown-module": "error",
  "unknown-name": "warning",
  "unknown-statement": "error",
  unused: "hint",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof SEVERITY;
export const CODES = Object.keys(SEVERITY) as readonly Code[];

export const diagnostic = diagnosticMaker<Code>(SEVERITY);

/** Each search for a near name reads all the names, so a page that is all faults must not make them all. */
export const MAX_SUGGESTIONS = 100;
