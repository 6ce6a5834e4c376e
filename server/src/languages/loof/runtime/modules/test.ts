import { ComparisonError } from "../../../../execution/javascript.ts";
import { comparisonOf } from "../../../../kit/comparison.ts";
import { getKey, pairsOf } from "../keys.ts";
import { equal } from "../operators.ts";
import { present } from "../present.ts";
import { Table, type Value } from "../values.ts";
import type { Handlers } from "./messages.ts";

/** `open` are the tables that are being compared already, since a table may hold itself. */
function areSame(left: Value, right: Value, open: Set<Table>): boolean {
  if (!(left instanceof Table && right instanceof Table)) return equal(left, right);
  if (left === right || open.has(left)) return true;
  open.add(left);
  const [pairs, others] = [[...pairsOf(left)], [...pairsOf(right)]];
  const result =
    left.items.length === right.items.length &&
    pairs.length === others.length &&
    left.items.every((item, index) => areSame(item, right.items[index] ?? null, open)) &&
    pairs.every(([key, value]) => areSame(value, getKey(right, key), open));
  open.delete(left);
  return result;
}

export const test: Handlers<"test"> = {
  "assert equal"(expected, actual) {
    if (!areSame(expected, actual, new Set()))
      throw new ComparisonError("The values differ.", comparisonOf(present(expected), present(actual)));
  },
};
