/** Uses of what can only be null: the result of a call that returns nothing, or a place that nothing fills. */
import {
  type Call,
  type Chain,
  type Expression,
  type HostName,
  type Identifier,
  type Member,
  type MethodCall,
  type Name,
  ungrouped,
} from "../ast.ts";
import { NOTHING, NULL, plain } from "../infer/types.ts";
import { type Context, report, typeOf } from "./context.ts";

const ONLY_NULL = plain(NULL);

/** Says that null does no harm there, as where a statement drops the value. */
export function allowNull(cx: Context, node: Expression | undefined): void {
  if (node && isEmpty(cx, node)) cx.mayBeNull.add(ungrouped(node));
}

export function allowComparedWithNull(cx: Context, { first, links }: Chain): void {
  const [link] = links;
  if (link?.operator.text !== "==" && link?.operator.text !== "!=") return;
  if (link.right.kind === "null") allowNull(cx, first);
  if (first.kind === "null") allowNull(cx, link.right);
}

/** The node's parent has been checked, and has said whether null is allowed. */
export function checkNull(cx: Context, node: Identifier | Member | Call | MethodCall | HostName): void {
  if (!isEmpty(cx, node) || cx.mayBeNull.has(node)) return;
  const isUnset = typeOf(cx, node) === NOTHING;
  if (node.kind === "name") {
    if (isUnset && !cx.locals.of.has(node)) reportEmpty(cx, node, "global");
  } else if (node.kind === "member") {
    if (isUnset && cx.world.reach(typeOf(cx, node.object), "property", node.name.text).members.length > 0)
      reportEmpty(cx, node.name, "property");
  } else if (!isUnset) {
    report(cx, node.name, "always-null", `'${node.name.text}' returns no value, so this is always null.`);
  }
}

function isEmpty(cx: Context, node: Expression): boolean {
  const type = typeOf(cx, node);
  return type === ONLY_NULL || type === NOTHING;
}

function reportEmpty(cx: Context, name: Name, what: string): void {
  if (!cx.isShared)
    report(cx, name, "always-null", `Nothing gives the ${what} '${name.text}' a value, so it is always null.`);
}
