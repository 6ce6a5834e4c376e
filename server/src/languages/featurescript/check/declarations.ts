import type { Span } from "../../../base/source.ts";
import { repeating } from "../../../kit/diagnostics.ts";
import type { Call, Declaration, EnumDeclaration, FunctionDeclaration, TypeDeclaration } from "../ast.ts";
import { codeOf, featureOf } from "../bind/features.ts";
import { isTag } from "../bind/module.ts";
import { type Signature, type Type, UNKNOWN } from "../bind/types.ts";
import { isStandardType } from "../words.ts";
import { checkAnnotation } from "./annotations.ts";
import { constrained } from "./assignments.ts";
import { type Context, report } from "./context.ts";
import { checkExpression } from "./expressions.ts";
import { checkFunction, constraintsOf } from "./functions.ts";
import { checkIds } from "./ids.ts";
import { bindGlobals, checkTypeName, findGlobals } from "./names.ts";

/** Walks the code of the context's owner. */
export function inferDeclaration(cx: Context, args?: readonly Type[]): Signature {
  const node = cx.inference.project.nodeOf(cx.owner);
  if (node.kind === "enum" || node.kind === "type") return { parameters: [], result: UNKNOWN };
  if (node.kind !== "constant") return checkFunction(cx, node, args, node.kind === "predicate");
  // Of a feature, others need only what it takes.
  const feature = cx.out ? undefined : featureOf(node);
  if (feature && node.value.kind === "call") {
    const signature = { parameters: constraintsOf(cx, feature.code), result: UNKNOWN };
    return { parameters: [], result: { kind: "function", signature, isGuess: !isDefinedByLibrary(cx, node.value) } };
  }
  const wanted = node.type && checkTypeName(cx, node.type);
  return {
    parameters: [],
    result: constrained(cx, node.value, checkExpression(cx, node.value), wanted, `'${node.name.text}'`),
  };
}

/** A user's own wrapper may give a function that takes something else. */
function isDefinedByLibrary(cx: Context, { callee }: Call): boolean {
  const [definer] = callee.kind === "name" ? cx.scope.findValue(callee) : [];
  return definer !== undefined && /Feature$/.test(definer.name) && cx.inference.isStandard(definer, definer.name);
}

export function inferPrecondition(cx: Context, node: Declaration): Type[] {
  const code = codeOf(node);
  if (!code) return [];
  const { parameters, result, precondition } = code;
  const body = node.kind === "predicate" ? code.body : ({ kind: "block", start: 0, end: 0, statements: [] } as const);
  const signature = checkFunction(cx, { parameters, result, precondition, body }, [], node.kind === "predicate");
  return signature.parameters.map(({ type }) => type);
}

export function checkDeclaration(cx: Context, node: Declaration): void {
  cx.out?.bindings.set(node.name, { kind: "global", globals: [cx.owner] });
  for (const annotation of node.annotations) checkAnnotation(cx, annotation);
  if (node.kind === "enum") checkEnum(cx, node);
  if (node.kind === "type") checkTypecheck(cx, node);
  if (node.kind === "operator") checkOperator(cx, node);
  inferDeclaration(cx);
  if (cx.out?.isReporting && cx.out.idUses.size > 0) checkIds(cx, node);
}

function checkEnum(cx: Context, { members }: EnumDeclaration): void {
  const seen = new Map<string, Span>();
  for (const { name } of members) {
    if (isTag(cx.owner)) cx.out?.bindings.set(name, { kind: "member", name: name.text, tag: cx.owner });
    const earlier = seen.get(name.text);
    if (earlier)
      report(cx, name, "duplicate-name", repeating(`'${name.text}' is already a member of this enum.`, earlier));
    else seen.set(name.text, name);
  }
}

function checkTypecheck(cx: Context, { predicate }: TypeDeclaration): void {
  const found = findGlobals(cx, predicate);
  bindGlobals(cx, predicate.name, found);
  if (found.length > 0 && !found.some(({ node }) => node.kind === "predicate" && node.parameters.length === 1)) {
    report(cx, predicate, "invalid-declaration", "'typecheck' must name a predicate with one parameter.");
  }
}

function checkOperator(cx: Context, { name, parameters, result }: FunctionDeclaration): void {
  const mayBeUnary = name.text === "operator-";
  const complain = (rule: string): void => report(cx, name, "invalid-declaration", `'${name.text}' must ${rule}.`);
  if (parameters.length !== 2 && !(mayBeUnary && parameters.length === 1))
    complain(`have ${mayBeUnary ? "one or " : ""}two parameters`);
  else if (parameters.every(({ type }) => !type || isStandardType(type.name.text)))
    complain("have a parameter whose type is an enum or a custom type");
  else if (name.text === "operator<" && result?.name.text !== "boolean") complain("be declared with 'returns boolean'");
}
