import type { Span } from "../../../base/source.ts";
import type { FunctionNode, Variable } from "../ast.ts";
import { LocalSymbol } from "../bind/local-symbol.ts";
import { is, showType, type Signature, type Type, UNKNOWN } from "../bind/types.ts";
import { checkAnnotation } from "./annotations.ts";
import type { Checked, Context, Scope } from "./context.ts";
import { checkExpression } from "./expressions.ts";
import { canComplete } from "./flow.ts";
import { checkStatement } from "./statements.ts";

export function checkClosure(cx: Context, node: FunctionNode): Type {
  cx.out.pending.push(() => {
    checkFunction(cx, node, node.result ?? node);
  });
  return closureType(cx.out, node);
}

function closureType(out: Checked, node: FunctionNode): Type {
  return out.file.assembly.functionOf(out.file.signatureOf(node, out.node));
}

/** Checks the annotations and the order of the parameters. */
export function checkSignature(out: Checked, node: FunctionNode): Signature {
  let afterDefault = false;
  for (const parameter of node.parameters) {
    const { kind, name, type, value } = parameter;
    if (type) checkAnnotation(out, type);
    const invalid = (problem: string): void => {
      if (name.text !== "") out.report(name, "invalid-declaration", `'${name.text}' ${problem}.`);
    };
    if (kind === "rest") {
      if (parameter !== node.parameters.at(-1)) invalid("takes the remaining arguments, so it must come last");
      else if (value) invalid("takes the remaining arguments, so it cannot have a default");
    } else if (!type) invalid("needs a type; write ':Object' to allow any");
    else if (afterDefault && !value) invalid("needs a default, because a parameter before it has one");
    afterDefault ||= value !== undefined;
  }
  if (node.result) checkAnnotation(out, node.result);
  return out.file.signatureOf(node, out.node);
}

/** `head` is what to underline for a fault of the whole function. */
export function checkFunction(outer: Context, node: FunctionNode, head: Span): void {
  const { out } = outer;
  const signature = checkSignature(out, node);
  const scope: Scope = { span: node, locals: new Map(), parent: outer.scope };
  const current = { signature, scope, leaves: false };
  const cx: Context = { out, member: outer.member, scope, function: current, canBreak: false, canContinue: false };
  out.scopes.set(node, scope);

  for (const { node: parameter, type } of signature.parameters) {
    if (parameter.value)
      out.expect(parameter.value, checkExpression(cx, parameter.value), type, `'${parameter.name.text}'`);
    declare(out, scope, parameter, type);
  }
  for (const local of node.locals) declare(out, scope, local, declaredType(out, local));
  scope.isFilled = true;
  if (!node.body) return;
  checkStatement(cx, node.body);

  const { result } = signature;
  if (result.kind !== "instance" || is(result, "Void")) return;
  if (!current.leaves) {
    out.report(head, "invalid-return", `This function must return ${showType(result)}, but it has no 'return'.`);
  } else if (canComplete(out, node.body)) {
    out.report(
      head,
      "missing-return",
      `This function must return ${showType(result)}, but a path through it has no 'return'.`,
    );
  }
}

function declaredType(out: Checked, { kind, type, value }: Variable): Type {
  if (type) return checkAnnotation(out, type);
  return kind === "function" && value?.kind === "closure" ? closureType(out, value.function) : UNKNOWN;
}

export function declare(out: Checked, scope: Scope, node: Variable, type: Type): void {
  const { name } = node;
  const local = new LocalSymbol(out.node, node, type);
  const earlier = scope.locals.get(name.text);
  out.declare(name, local);
  if (name.text === "") return;
  if (!earlier) {
    scope.locals.set(name.text, local);
    return;
  }
  const line = out.node.source.positionAt(earlier.node.name.start).line + 1;
  const reason = earlier.kind === "parameter" ? "" : " A local belongs to its whole function, not to a block.";
  out.reportDuplicate(name, `'${name.text}' is already declared on line ${line}.${reason}`, earlier);
}

export function reportUnusedLocals(out: Checked): void {
  for (const { locals } of out.scopes.values()) {
    for (const { node, name, isRead } of locals.values()) {
      const wanted = node.kind === "var" || node.kind === "const" || node.kind === "function";
      if (wanted && !isRead) out.report(node.name, "unused", `'${name}' is never read.`);
    }
  }
}
