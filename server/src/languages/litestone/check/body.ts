import type { Diagnostic } from "../../../api/diagnostic.ts";
import { keyOf, type Subroutine, ungrouped } from "../ast.ts";
import { localsOf } from "../bind/locals.ts";
import type { Routine } from "../bind/module.ts";
import { bodyErrors } from "../bind/names.ts";
import { type Code, hasEffect, walk } from "../walk.ts";
import { checkBuiltin, checkCall, checkNew } from "./calls.ts";
import { type Context, type Environment, report } from "./context.ts";
import { checkHostCall } from "./host-calls.ts";
import { checkIndentation } from "./indentation.ts";
import { checkMember } from "./members.ts";
import { allowComparedWithNull, allowNull, checkNull } from "./nulls.ts";
import { checkArray, checkChain, checkCondition, checkIndex, checkKey, checkUnary } from "./operators.ts";
import { checkConstantCondition, checkEffect, checkRepeatedEvaluation, checkShortCircuit } from "./surprises.ts";
import { miscompiledIn, rejectionOf } from "./upstream.ts";

/** All that is found in a subroutine's parameters and body, from lowering on. */
export function checkBody(environment: Environment, routine: Routine, node: Subroutine): Diagnostic[] {
  const { scope, hostView, hostUses, solver, isShared, isForGame } = environment;
  const cx: Context = {
    scope,
    hostView,
    hostUses,
    isShared,
    world: solver.world,
    node,
    locals: localsOf(node),
    types: solver.typesIn(routine),
    mayBeNull: new Set(),
    diagnostics: bodyErrors(scope, routine, node),
    hasNotice: false,
  };
  walk(node.body, (inner) => {
    checkNode(cx, inner);
    const rejection = isForGame ? rejectionOf(inner, node.source.text) : undefined;
    if (rejection) cx.diagnostics.push(rejection);
  });
  if (isForGame) cx.diagnostics.push(...miscompiledIn(node));
  for (const { role, name, isRead } of cx.locals.all)
    if (role === "variable" && !isRead && /^[^_]/.test(name.text))
      report(cx, name, "unused", `'${name.text}' is never read.`);
  return cx.diagnostics;
}

/** The node itself, apart from those inside it. */
function checkNode(cx: Context, node: Code): void {
  switch (node.kind) {
    case "name":
      return checkNull(cx, node);
    case "member":
      checkNull(cx, node);
      return checkMember(cx, node.object, node.name, undefined);
    case "methodCall":
      checkNull(cx, node);
      return checkMember(cx, node.object, node.name, node.args);
    case "lookup": {
      checkKey(cx, node.key);
      const key = keyOf(node);
      const text = key && cx.scope.spelling(node.args ? "method" : "property", key.text);
      return key && checkMember(cx, node.object, { ...key, text: text ?? "" }, node.args);
    }
    case "hostLookup":
      return checkKey(cx, node.key);
    case "index":
      return checkIndex(cx, node);
    case "call":
      checkNull(cx, node);
      return checkCall(cx, node);
    case "new":
      return checkNew(cx, node);
    case "host":
      checkNull(cx, node);
      return checkHostCall(cx, node);
    case "builtin":
      return checkBuiltin(cx, node);
    case "unary":
      return checkUnary(cx, node);
    case "chain":
      allowComparedWithNull(cx, node);
      checkShortCircuit(cx, node);
      return checkChain(cx, node);
    case "block":
      return checkIndentation(cx, node);
    case "expression":
      allowNull(cx, node.value);
      return checkEffect(cx, node.value);
    case "assignment":
      return allowNull(cx, node.target);
    case "return":
      // A call's lack of a value is handed on, and is reported where it is used.
      return node.value && hasEffect(ungrouped(node.value)) ? allowNull(cx, node.value) : undefined;
    case "if":
      for (const { condition } of node.branches) {
        checkCondition(cx, condition);
        checkConstantCondition(cx, condition);
      }
      return;
    case "while":
    case "do":
      return checkCondition(cx, node.condition);
    case "foreach":
      checkArray(cx, node.collection, "be walked by 'foreach'");
      return checkRepeatedEvaluation(cx, node);
    default:
      return;
  }
}
