/** What a condition tells about the variables in it. */
import { argumentsOf, type Call, type Chain, type Expression, isAccess, keyOf, ungrouped } from "../ast.ts";
import { isOverload } from "../bind/module.ts";
import { joinAll, refine, type Type, UNKNOWN, withField } from "../bind/types.ts";
import { type Code, eachChild } from "../walk.ts";
import { bindField, partOf } from "./access.ts";
import { type Context, fieldAt } from "./context.ts";
import { checkExpression } from "./expressions.ts";
import { choose } from "./overloads.ts";

export function assume(cx: Context, condition: Expression, truth: boolean): void {
  const node = ungrouped(condition);
  if (node.kind === "unary" && node.operator.text === "!") assume(cx, node.operand, !truth);
  else if (node.kind === "chain") assumeChain(cx, node, truth);
  else if (truth && node.kind === "is") learn(cx, node.value, cx.inference.typeNamed(cx.scope, node.type));
  else if (truth && node.kind === "call") assumePredicate(cx, node);
}

function assumeChain(cx: Context, { first, links }: Chain, truth: boolean): void {
  // In `a is undefined || isLength(a)`, the test tells what a value is if there is one.
  const [only] = links;
  if (truth && only?.operator.text === "||" && cx.mode === "precondition" && isAbsenceTest(first, links))
    return assume(cx, only.right, true);
  const decisive = truth ? "&&" : "||";
  const from = links.findLastIndex(({ operator }) => operator.text !== decisive) + 1;
  if (from === 0) assume(cx, first, truth);
  for (const { right } of links.slice(from)) assume(cx, right, truth);
  // `value.unit == LENGTH_UNITS` is how the library's predicates name a unit.
  const [link] = links;
  if (truth && from === 1 && link?.operator.text === "==" && first.kind === "member" && first.name.text === "unit") {
    const { unit } = checkExpression({ ...cx, out: undefined }, link.right);
    if (unit) learn(cx, first.object, { kind: "unknown", unit });
  }
}

function isAbsenceTest(first: Expression, links: Chain["links"]): boolean {
  return links.length === 1 && first.kind === "is" && first.type.name.text === "undefined";
}

function assumePredicate(cx: Context, node: Call): void {
  const { callee } = node;
  if (callee.kind !== "name" || cx.locals.of.has(callee)) return;
  const args = argumentsOf(node);
  const candidates = cx.scope
    .findValue(callee)
    .filter(isOverload)
    .filter((overload) => overload.node.parameters.length === args.length);
  if (candidates.length === 0 || candidates.some((overload) => overload.node.kind !== "predicate")) return;
  const { winners } = choose(
    cx.inference,
    candidates,
    args.map((argument) => typeOfPlace(cx, argument) ?? UNKNOWN),
  );
  const summaries = winners.map((winner) => cx.inference.summaryOf(winner));
  args.forEach((argument, index) => {
    const types = summaries.map(({ parameters }) => parameters[index]?.type ?? UNKNOWN);
    // The fields of unrelated overloads say nothing, and would pile up through predicates that call one another.
    learn(cx, argument, joinAll(types.length > 1 ? types.map((type) => ({ ...type, fields: undefined })) : types));
  });
}

/** The type of a variable or of a path into one; undefined for any other expression. */
function typeOfPlace(cx: Context, node: Expression): Type | undefined {
  const local = cx.locals.of.get(node);
  if (local) return cx.flow.get(local);
  if (!isAccess(node) || node.kind === "unbox" || keyOf(node) === undefined) return undefined;
  const object = typeOfPlace(cx, node.object);
  return object && partOf(cx.inference, object, node);
}

/** Adds a fact to what is known of a variable, or of a field below one. */
export function learn(cx: Context, subject: Expression, fact: Type): void {
  const node = ungrouped(subject);
  const known = typeOfPlace(cx, node);
  if (known) replace(cx, node, refine(known, fact));
}

function replace(cx: Context, node: Expression, type: Type): void {
  const local = cx.locals.of.get(node);
  if (local) return cx.flow.set(local, type);
  if (node.kind !== "member" && node.kind !== "index") return;
  const key = node.kind === "member" ? node.name : node.index;
  const object = withField(typeOfPlace(cx, node.object) ?? UNKNOWN, keyOf(node) ?? "", fieldAt(cx, key, type));
  if (node.kind === "member") bindField(cx, object, node);
  replace(cx, node.object, object);
}

/** In a predicate or a precondition, naming a field is enough to declare it. */
export function mention(cx: Context, node: Expression): void {
  if (node.kind !== "member" || node.name.text === "") return;
  const object = typeOfPlace(cx, node.object);
  if (object && !object.tag && !object.fields?.get(node.name.text)) replace(cx, node, UNKNOWN);
}

/** All that checking a part of a predicate or a precondition does to types. */
export function mentionAll(cx: Context, node: Code): void {
  if (node.kind === "lambda") return;
  eachChild(node, (child) => child && mentionAll(cx, child));
  if (node.kind === "member") mention(cx, node);
}
