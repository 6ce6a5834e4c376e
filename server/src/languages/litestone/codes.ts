import type { Details, Severity } from "../../api/diagnostic.ts";
import type { Span } from "../../base/source.ts";
import { diagnosticMaker } from "../../kit/diagnostics.ts";
import { spanOf } from "../../kit/lowering.ts";

/** Each diagnostic code with its usual severity. docs/diagnostics/litestone.md has an example of each. */
const SEVERITY = {
  "always-null": "warning",
  "argument-count": "warning",
  "assignment-target": "error",
  "constant-condition": "hint",
  "duplicate-name": "error",
  "host-argument-count": "warning",
  "invalid-base": "error",
  "invalid-builtin": "error",
  "invalid-condition": "warning",
  "invalid-operands": "warning",
  miscompiled: "warning",
  "misleading-indent": "warning",
  misplaced: "error",
  "missing-constructor": "warning",
  "missing-library": "information",
  "no-effect": "hint",
  "no-short-circuit": "hint",
  "not-callable": "error",
  "not-compilable": "warning",
  "not-indexable": "warning",
  "out-of-range": "error",
  "repeated-evaluation": "hint",
  "top-level-statement": "warning",
  "type-mismatch": "warning",
  "unknown-host-function": "warning",
  "unknown-member": "warning",
  "unknown-name": "error",
  "unknown-type": "error",
  unused: "hint",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof SEVERITY;
export const CODES = Object.keys(SEVERITY) as readonly Code[];

export const diagnostic = diagnosticMaker<Code>(SEVERITY);

export function earlierDeclaration(path: string, name: Span): NonNullable<Details["related"]>[number] {
  return { path, span: spanOf(name), message: "The earlier declaration." };
}
