/** In the later edition, finds the variables that only ever hold a float, and so need no box. */
import { getOrCreate } from "../../../base/collections.ts";
import { counterOf, type Expression, targetsOf } from "../ast.ts";
import { CONSTANTS } from "../vocabulary/functions.ts";
import { DISCARD } from "../words.ts";
import { isArithmetic } from "./operators.ts";
import type { Routine } from "./routines.ts";

/** The functions that are JavaScript's own on a double. */
export const MATH: ReadonlyMap<string, string> = new Map([
  ..."sqrt sin cos tan asin acos atan sinh cosh tanh log10".split(" ").map((name): [string, string] => [name, name]),
  ["ln", "log"],
]);

/** It must agree with the forms that `emitCode` gives. */
function isFloat(node: Expression, floats: ReadonlySet<string>): boolean {
  switch (node.kind) {
    case "literal":
      return node.isFloat === true;
    case "name":
      return floats.has(node.text);
    case "group":
      return isFloat(node.value, floats);
    case "apply":
      return MATH.has(node.name) || ((node.name === "-" || node.name === "abs") && isFloat(node.operand, floats));
    case "chain":
      return node.links.reduce(
        (left, { operator, right }) => isArithmetic(operator.text) && (left || isFloat(right, floats)),
        isFloat(node.first, floats),
      );
    default:
      return false;
  }
}

/** A longer chain of variables that are set from each other is not worth the search. */
const MAX_ROUNDS = 20;

export function floatsOf({ bound: { page }, indexes }: Routine): Set<string> {
  const values = new Map<string, Expression[]>();
  const others = new Set<string | undefined>();
  for (const statement of indexes.flatMap((index) => page.statements[index] ?? [])) {
    if (statement.kind !== "assignment") {
      for (const target of targetsOf(statement)) if (target.kind === "name") others.add(target.text);
      others.add(counterOf(statement, page.edition));
    } else if (statement.target.kind === "name") {
      const { target, operator, value } = statement;
      if (operator === "=" && value) getOrCreate(values, target.text, () => []).push(value);
      else if (!isArithmetic(operator.charAt(0))) others.add(target.text);
    }
  }
  const floats = new Set(
    [...values.keys()].filter((name) => !others.has(name) && name !== DISCARD && !CONSTANTS.has(name)),
  );
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { size } = floats;
    for (const name of floats) if (!values.get(name)?.every((node) => isFloat(node, floats))) floats.delete(name);
    if (floats.size === size) return floats;
  }
  return new Set();
}
