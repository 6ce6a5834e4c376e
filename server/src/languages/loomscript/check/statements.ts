import type { Span } from "../../../base/source.ts";
import type { Word } from "../../../kit/lowering.ts";
import type { Expression, ForIn, Return, Statement, Switch, Try, Variable } from "../ast.ts";
import { LocalSymbol } from "../bind/local-symbol.ts";
import { holdsListeners, is, isDynamic, showType, slotsOf, type Type, UNKNOWN } from "../bind/types.ts";
import { checkAnnotation } from "./annotations.ts";
import { checkListener, checkTarget } from "./assignments.ts";
import type { Context, Scope } from "./context.ts";
import { checkCondition, checkExpression, storedType } from "./expressions.ts";
import { declare } from "./functions.ts";
import { checkIndentation } from "./indentation.ts";
import { isNull } from "./nulls.ts";
import { checkEffect, checkEmptyBodies } from "./slips.ts";

export function checkStatement(cx: Context, node: Statement): void {
  const { out } = cx;
  switch (node.kind) {
    case "block":
      for (const statement of node.statements) checkStatement(cx, statement);
      checkIndentation(cx, node.statements);
      checkEmptyBodies(out, node.statements);
      return;
    case "variables":
      for (const variable of node.variables) checkVariable(cx, variable);
      return;
    case "expression":
      checkForEffect(cx, node.expression);
      return;
    case "if":
      checkCondition(cx, node.condition);
      checkStatement(cx, node.then);
      if (node.otherwise) checkStatement(cx, node.otherwise);
      return;
    case "for":
      // `for (i; i < n; i++)` is a common way to write no initialiser.
      if (node.initializer?.kind === "expression") checkExpression(cx, node.initializer.expression);
      else if (node.initializer) checkStatement(cx, node.initializer);
      if (node.condition) checkCondition(cx, node.condition, true);
      checkLoopBody(cx, node.body);
      if (node.step) checkForEffect(cx, node.step);
      return;
    case "forIn":
      checkForIn(cx, node);
      return;
    case "while":
      checkCondition(cx, node.condition, true);
      checkLoopBody(cx, node.body);
      return;
    case "doWhile":
      checkLoopBody(cx, node.body);
      checkCondition(cx, node.condition, true);
      return;
    case "switch":
      checkSwitch(cx, node);
      return;
    case "try":
      checkTry(cx, node);
      return;
    case "throw":
      checkExpression(cx, node.value);
      if (cx.function) cx.function.leaves = true;
      out.report(keyword(node, "throw"), "fatal-throw", "'throw' ends the program: LoomScript cannot catch it.");
      return;
    case "return":
      checkReturn(cx, node);
      return;
    case "break":
      if (!cx.canBreak) out.report(keyword(node, "break"), "misplaced", "'break' must be in a loop or a switch.");
      return;
    case "continue":
      if (!cx.canContinue) out.report(keyword(node, "continue"), "misplaced", "'continue' must be in a loop.");
      return;
  }
}

function keyword({ start }: Span, word: string): Span {
  return { start, end: start + word.length };
}

function checkForEffect(cx: Context, node: Expression): void {
  const before = cx.out.diagnostics.length;
  checkExpression(cx, node);
  if (cx.out.diagnostics.length === before) checkEffect(cx, node);
}

function checkLoopBody(cx: Context, body: Statement): void {
  checkStatement({ ...cx, canBreak: true, canContinue: true }, body);
}

/** Checks a field's or a local's initialiser against its annotation. Gives the variable's type. */
export function checkInitializer(
  cx: Context,
  name: Word,
  annotated: Type | undefined,
  value: Expression | undefined,
): Type {
  if (!value) {
    if (!annotated && name.text !== "")
      cx.out.report(name, "invalid-declaration", `'${name.text}' needs a type or an initial value.`);
    return annotated ?? UNKNOWN;
  }
  const given = checkExpression(cx, value);
  if (!annotated) return storedType(cx, given);
  if (holdsListeners(annotated)) checkListener(cx, value, given, annotated);
  else cx.out.expect(value, given, annotated, `'${name.text}'`);
  return annotated;
}

function checkVariable(cx: Context, { name, type, value }: Variable): void {
  const local = cx.out.bindings.get(name);
  if (!value || isNull(value)) cx.out.maybeNull.push(name);
  if (local instanceof LocalSymbol) local.type = checkInitializer(cx, name, type && local.type, value);
}

function checkForIn(cx: Context, { each, variable, target, collection, body }: ForIn): void {
  const { out } = cx;
  const container = checkExpression(cx, collection);
  const slots = slotsOf(container);
  if (!slots && !isDynamic(container)) {
    out.report(
      collection,
      "not-indexable",
      `A loop can go through a Vector or a Dictionary, but this is ${showType(container)}.`,
    );
  }
  const given = (each ? slots?.item : slots?.key) ?? (is(container, "Object") ? container : UNKNOWN);
  const local = variable && out.bindings.get(variable.name);
  if (local instanceof LocalSymbol && !variable?.type) local.type = given;
  const place = local instanceof LocalSymbol ? local.type : checkTarget(cx, target, "write");
  out.expect(target, given, place, `'${target.text}'`);
  checkLoopBody(cx, body);
}

function checkSwitch(cx: Context, { subject, cases }: Switch): void {
  checkExpression(cx, subject);
  const inside = { ...cx, canBreak: true };
  if (cases.filter(({ value }) => !value).length > 1)
    cx.out.report(subject, "misplaced", "This switch has more than one 'default'.");
  for (const { value, statements } of cases) {
    if (value) checkExpression(cx, value);
    for (const statement of statements) checkStatement(inside, statement);
    checkIndentation(cx, statements);
    checkEmptyBodies(cx.out, statements);
  }
}

function checkTry(cx: Context, { body, catches, finalizer }: Try): void {
  const { out } = cx;
  checkStatement(cx, body);
  for (const clause of catches) {
    const scope: Scope = { span: clause, locals: new Map(), parent: cx.scope };
    out.scopes.set(clause, scope);
    declare(
      out,
      scope,
      clause.variable,
      clause.variable.type ? checkAnnotation(out, clause.variable.type) : out.core("Object"),
    );
    out.report(keyword(clause, "catch"), "ignored-catch", "This block never runs: LoomScript ignores 'catch'.");
    checkStatement({ ...cx, scope }, clause.body);
  }
  if (finalizer) checkStatement(cx, finalizer);
}

function checkReturn(cx: Context, node: Return): void {
  const { out } = cx;
  const given = node.value && checkExpression(cx, node.value);
  if (!cx.function) return;
  cx.function.leaves = true;
  const { result, node: declaration } = cx.function.signature;
  if (!is(result, "Void")) {
    if (node.value && given) out.expect(node.value, given, result, "The result");
    else if (result.kind === "instance")
      out.report(node, "invalid-return", `This function must return ${showType(result)}.`);
  } else if (node.value && given && given.kind !== "null" && given.kind !== "unknown" && !is(given, "Void")) {
    const reason = declaration.result ? "is void" : "has no return type, which means void";
    out.report(
      node.value,
      "invalid-return",
      `This function ${reason}, so it cannot return ${showType(given)}.`,
      isDynamic(given) ? "warning" : "error",
    );
  }
}
