import { ComparisonError } from "../../../execution/javascript.ts";
import { comparisonOf } from "../../../kit/comparison.ts";
import { equals } from "./operators.ts";
import { presenter } from "./present.ts";
import type { Value } from "./values.ts";

/** Unlike `==`, it minds the case of strings, and looks into arrays. */
function areSame(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (!Array.isArray(left) || !Array.isArray(right)) return typeof left !== "string" && equals(left, right);
  return left.length === right.length && left.every((item, index) => areSame(item, right[index] ?? null));
}

export function assertEqual(expected: Value, actual: Value): null {
  if (areSame(expected, actual)) return null;
  const present = presenter(Boolean);
  throw new ComparisonError("The values differ.", comparisonOf(present(expected), present(actual)));
}
