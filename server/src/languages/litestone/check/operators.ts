import type { Span } from "../../../base/source.ts";
import type { Chain, Expression, Index, Unary } from "../ast.ts";
import { showKinds } from "../infer/describe.ts";
import { accepts, binaryType } from "../infer/operators.ts";
import { ANY_KIND, ARRAY, INTEGER, NULL, NUMBER, STRING, type Type, UNKNOWN } from "../infer/types.ts";
import { type Context, kindsAt, possibleKinds, report, typeOf } from "./context.ts";

export function checkCondition(cx: Context, node: Expression): void {
  checkTruth(cx, node, typeOf(cx, node));
}

function checkTruth(cx: Context, at: Span, type: Type): void {
  if (possibleKinds(type) & INTEGER) return;
  const advice = possibleKinds(type) & NUMBER ? "Compare it with 0" : "Compare it with null";
  const message = `This is ${showKinds(cx.world, type)}, which is never true: only an Integer can be. ${advice}.`;
  report(cx, at, "invalid-condition", message);
}

export function checkUnary(cx: Context, { operator, operand }: Unary): void {
  if (operator.text === "!") return checkCondition(cx, operand);
  if (kindsAt(cx, operand) & (operator.text === "-" ? NUMBER : INTEGER)) return;
  const message = `'${operator.text}' does not work on ${showKinds(cx.world, typeOf(cx, operand))}.`;
  report(cx, operator, "invalid-operands", message);
}

export function checkChain(cx: Context, { first, links }: Chain): void {
  let left = { type: typeOf(cx, first), kinds: kindsAt(cx, first), end: first.end };
  for (const { operator, right: operand } of links) {
    const right = { type: typeOf(cx, operand), kinds: kindsAt(cx, operand) };
    let type = binaryType(operator.text, left.type, right.type, false);
    if (operator.text === "&&" || operator.text === "||") {
      checkTruth(cx, { start: first.start, end: left.end }, left.type);
      checkTruth(cx, operand, right.type);
    } else if (!accepts(operator.text, left.kinds, right.kinds)) {
      const known = [left, right]
        .filter(({ kinds }) => kinds !== ANY_KIND)
        .map((side) => showKinds(cx.world, side.type));
      const advice = adviceFor(operator.text, left.kinds | right.kinds);
      report(cx, operator, "invalid-operands", `'${operator.text}' does not work on ${known.join(" and ")}.${advice}`);
      type = UNKNOWN;
    }
    left = { type, kinds: possibleKinds(type), end: operand.end };
  }
}

function adviceFor(operator: string, kinds: number): string {
  if (operator === "+" && kinds & STRING && !(kinds & NULL)) return " Nothing converts by itself: use '__tostring'.";
  return "";
}

export function checkIndex(cx: Context, { object, index }: Index): void {
  checkArray(cx, object, "be indexed");
  if (kindsAt(cx, index) & INTEGER) return;
  report(cx, index, "type-mismatch", `An index must be an Integer, not ${showKinds(cx.world, typeOf(cx, index))}.`);
}

export function checkArray(cx: Context, node: Expression, use: string): void {
  if (kindsAt(cx, node) & ARRAY) return;
  report(cx, node, "not-indexable", `Only an Array can ${use}, and this is ${showKinds(cx.world, typeOf(cx, node))}.`);
}

export function checkKey(cx: Context, key: Expression): void {
  if (kindsAt(cx, key) & STRING) return;
  report(cx, key, "type-mismatch", `The name after '$' must be a String, not ${showKinds(cx.world, typeOf(cx, key))}.`);
}
