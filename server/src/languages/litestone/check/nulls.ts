/** Uses of what can only be null: the result of a call that returns nothing, or a place that nothing fills. */
import { type Chain, type Expression, type Name, ungrouped } from "../ast.ts";
import { NOTHING, NULL, plain } from "../infer/types.ts";
import { type Context, report, typeOf } from "./context.ts";

const ONLY_NULL = plain(NULL);

/** Says that null does no harm there, as where a statement drops the value. */
export function allowNull(cx: Context, node: Expression | undefined): void {
  if (node) cx.mayBeNull.add(ungrouped(node));
}

export function allowComparedWithNull(cx: Context, { first, links }: Chain): void {
  const [link] = links;
  if (link?.operator.text !== "==" && link?.operator.text !== "!=") return;
  if (link.right.kind === "null") allowNull(cx, first);
  if (first.kind === "null") allowNull(cx, link.right);
}

/** Comes after the walk, and goes by the types, since few expressions have one of these two. */
export function checkNulls(cx: Context): void {
  cx.types.expressions.forEach((type, node) => {
    if ((type !== ONLY_NULL && type !== NOTHING) || cx.mayBeNull.has(node)) return;
    if (type === ONLY_NULL) {
      if (node.kind === "call" || node.kind === "methodCall" || node.kind === "host")
        report(cx, node.name, "always-null", `'${node.name.text}' returns no value, so this is always null.`);
    } else if (node.kind === "name") {
      if (!cx.locals.of.has(node)) reportEmpty(cx, node, "global");
    } else if (node.kind === "member") {
      if (cx.world.reach(typeOf(cx, node.object), "property", node.name.text).members.length > 0)
        reportEmpty(cx, node.name, "property");
    }
  });
}

function reportEmpty(cx: Context, name: Name, what: string): void {
  if (!cx.isShared)
    report(cx, name, "always-null", `Nothing gives the ${what} '${name.text}' a value, so it is always null.`);
}
