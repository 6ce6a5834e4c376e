/** What a condition says of the variables in it. */
import { type Chain, constantOf, type Expression, stringOf, ungrouped } from "../ast.ts";
import { variableOf } from "../bind/page.ts";
import { kindsOfWord, NULL, NUMBER } from "../vocabulary/kinds.ts";
import type { Context, State } from "./state.ts";
import { narrowed, UNSET, without } from "./types.ts";

/** Changes the state to what holds where the condition is truthy, or where it is falsy. */
export function narrow(cx: Context, state: State, condition: Expression, isTruthy: boolean): void {
  const node = ungrouped(condition);
  if (node.kind === "literal") {
    const { value } = node;
    const holds =
      typeof value === "number" || typeof value === "bigint" ? value > 0 : value !== null && value !== false;
    if (holds !== isTruthy) state.isLive = false;
  } else if (node.kind === "name") {
    if (isTruthy) restrict(cx, state, node, NULL, false);
  } else if (node.kind === "apply") {
    if (node.name === "not") narrow(cx, state, node.operand, !isTruthy);
    if (node.name === "isNumber") restrict(cx, state, node.operand, NUMBER, isTruthy);
  } else if (node.kind === "chain") {
    narrowChain(cx, state, node, isTruthy);
  }
}

function narrowChain(cx: Context, state: State, { first, links }: Chain, isTruthy: boolean): void {
  let count = links.length;
  for (let last = links[count - 1]; last?.operator.text === (isTruthy ? "and" : "or"); last = links[--count - 1]) {
    narrow(cx, state, last.right, isTruthy);
  }
  const [link] = links;
  if (count === 0) return narrow(cx, state, first, isTruthy);
  if (count > 1 || !link || !/^[=!]==?$/.test(link.operator.text)) return;

  const isEqual = link.operator.text.startsWith("=") === isTruthy;
  for (const [subject, other] of [
    [ungrouped(first), link.right],
    [ungrouped(link.right), first],
  ] as const) {
    if (constantOf(other) === null) restrict(cx, state, subject, NULL, isEqual);
    const kinds = kindsOfWord(stringOf(other) ?? "");
    if (kinds && subject.kind === "apply" && subject.name === "typeOf")
      restrict(cx, state, subject.operand, kinds, isEqual);
  }
}

function restrict({ bound }: Context, state: State, subject: Expression, kinds: number, isOfThem: boolean): void {
  const variable = variableOf(bound, ungrouped(subject));
  if (!variable) return;
  const type = state.variables.get(variable.slot);
  // A variable that is not set has failed in the condition already.
  state.variables.set(variable.slot, isOfThem ? narrowed(type, kinds) : without(type, kinds | UNSET));
}
