/** Uses of what can only be null: the result of a call that returns nothing, or a place that nothing fills. */
import { type Expression, type Name, ungrouped } from "../ast.ts";
import { NOTHING, NULL, plain } from "../infer/types.ts";
import type { Code } from "../walk.ts";
import { type Context, report, typeOf } from "./context.ts";

/** Of the values that the node itself takes. A statement drops its value, and a `return` only hands it on. */
export function checkNulls(cx: Context, node: Code): void {
  if ("object" in node && node.object) checkValue(cx, node.object);
  if ("args" in node && node.args) for (const item of node.args.items) checkValue(cx, item);
  switch (node.kind) {
    case "index":
      return checkValue(cx, node.index);
    case "unary":
      return checkValue(cx, node.operand);
    case "chain":
      for (const [at, { operator, right }] of node.links.entries()) {
        const isWithNull = right.kind === "null" || (at === 0 && node.first.kind === "null");
        if (isWithNull && (operator.text === "==" || operator.text === "!=")) continue;
        if (at === 0) checkValue(cx, node.first);
        checkValue(cx, right);
      }
      return;
    case "foreach":
      return checkValue(cx, node.collection);
    case "variable":
    case "assignment":
      return node.value && checkValue(cx, node.value);
    case "if":
      for (const { condition } of node.branches) checkValue(cx, condition);
      return;
    case "while":
    case "do":
      return checkValue(cx, node.condition);
    default:
      return;
  }
}

function checkValue(cx: Context, written: Expression): void {
  const node = ungrouped(written);
  if (node.kind === "call" || node.kind === "methodCall" || node.kind === "host") {
    if (typeOf(cx, node) === plain(NULL))
      report(cx, node.name, "always-null", `'${node.name.text}' returns no value, so this is always null.`);
  } else if (node.kind === "name") {
    if (!cx.locals.of.has(node) && typeOf(cx, node) === NOTHING) reportEmpty(cx, node, "global");
  } else if (node.kind === "member" && typeOf(cx, node) === NOTHING) {
    if (cx.world.reach(typeOf(cx, node.object), "property", node.name.text).members.length > 0)
      reportEmpty(cx, node.name, "property");
  }
}

function reportEmpty(cx: Context, name: Name, what: string): void {
  if (!cx.isShared)
    report(cx, name, "always-null", `Nothing gives the ${what} '${name.text}' a value, so it is always null.`);
}
