/** Hints where code that compiles does not do what it would in C. */
import { getOrCreate } from "../../../base/collections.ts";
import { spanOf } from "../../../kit/lowering.ts";
import { type Chain, type Expression, type ForEach, isLiteral, ungrouped } from "../ast.ts";
import { type Code, find, hasEffect } from "../walk.ts";
import { type Context, report } from "./context.ts";

/** A test on the left of `&&` or `||` that is meant to keep the right side from failing. */
interface Guard {
  /** The tested value's text. */
  readonly subject: string;
  /** For a test against an array's length, the text of the index. */
  readonly index?: string;
}

export function checkRepeatedEvaluation(cx: Context, { name, collection }: ForEach): void {
  if (!cx.locals.of.get(name)?.isRead || !find(collection, (node) => node.kind !== "invalid" && hasEffect(node)))
    return;
  const message = `This is evaluated again each time that '${name.text}' is read. Put it in a variable first.`;
  report(cx, collection, "repeated-evaluation", message);
}

export function checkConstantCondition(cx: Context, condition: Expression): void {
  const node = ungrouped(condition);
  if (!isLiteral(node) || node.kind === "float" || node.kind === "string") return;
  const outcome = node.value !== null && node.value < 0 ? "the same" : node.value ? "true" : "false";
  report(cx, condition, "constant-condition", `This condition is always ${outcome}.`);
}

export function checkEffect(cx: Context, node: Expression): void {
  const isUndeclared = node.kind === "name" && !cx.locals.of.has(node) && !cx.scope.find("global", node.text);
  if (hasEffect(node) || isUndeclared || find(node, hasEffect)) return;
  const links = node.kind === "chain" ? node.links : [];
  const operator = links.at(-1)?.operator;
  if (operator?.text !== "==") return report(cx, node, "no-effect", "This has no effect.");
  // `=` is no respelling of the whole comparison, so it comes as a fix.
  const fixes = links.length === 1 ? [{ title: "Change to '='", edits: [{ span: spanOf(operator), text: "=" }] }] : [];
  report(cx, node, "no-effect", { message: "This has no effect. Did you mean '='?", fixes });
}

export function checkShortCircuit(cx: Context, chain: Chain): void {
  const last = chain.links.at(-1)?.operator.text;
  if (last !== "&&" && last !== "||") return;
  const guards = new Map<string, Guard[]>();
  for (const [at, { operator, right }] of chain.links.entries()) {
    if (operator.text !== last) continue;
    const previous = chain.links[at - 1];
    const left = previous?.operator.text === last ? previous.right : { ...chain, links: chain.links.slice(0, at) };
    for (const guard of guardsIn(cx, left, last)) getOrCreate(guards, guard.subject, () => []).push(guard);
    const risk = guards.size > 0 ? find(right, (node) => isGuarded(cx, node, guards)) : undefined;
    if (!risk) continue;
    const message = `'${last}' always evaluates both sides, so the test before it does not protect this. Use a nested 'if'.`;
    return report(cx, risk, "no-short-circuit", message);
  }
}

/** What is known of values once `node` has not decided the outcome of `operator`. */
function guardsIn(cx: Context, written: Expression, operator: string): Guard[] {
  const node = ungrouped(written);
  if (node.kind === "builtin" && operator === "&&" && /^__is(array|instance)$/.test(node.builtin.name))
    return (node.args?.items ?? []).map((item) => ({ subject: textOf(cx, item) }));
  if (node.kind !== "chain") return [];
  const link = node.links.at(-1);
  if (!link) return guardsIn(cx, node.first, operator);
  const others = node.links.findLastIndex((inner) => inner.operator.text !== operator) + 1;
  const rest = node.links.slice(0, Math.min(others, node.links.length - 1));
  const left = rest.length === 0 ? node.first : { ...node, end: rest.at(-1)?.right.end ?? node.end, links: rest };
  if (link.operator.text === operator)
    return [left, ...node.links.slice(others).map(({ right }) => right)].flatMap((side) =>
      guardsIn(cx, side, operator),
    );
  const pairs = [
    [ungrouped(left), link.right],
    [ungrouped(link.right), left],
  ] as const;
  return pairs.flatMap(([one, other]): Guard[] => {
    if (one.kind === "null" && link.operator.text === (operator === "&&" ? "!=" : "=="))
      return [{ subject: textOf(cx, other) }];
    if (one.kind !== "builtin" || one.builtin.name !== "__length" || !one.object) return [];
    const index = ungrouped(other).kind === "integer" ? "" : textOf(cx, other);
    return /^[<>]/.test(link.operator.text) ? [{ subject: textOf(cx, one.object), index }] : [];
  });
}

function isGuarded(cx: Context, node: Code, guards: ReadonlyMap<string, readonly Guard[]>): boolean {
  const own = "object" in node && node.object ? guards.get(textOf(cx, node.object)) : undefined;
  return (own ?? []).some(({ index }) => {
    if (index === undefined) return true;
    return node.kind === "index" && (index === "" ? node.index.kind === "integer" : textOf(cx, node.index) === index);
  });
}

function textOf(cx: Context, node: Expression): string {
  return cx.node.source.slice(ungrouped(node)).replace(/\s+/g, "");
}
