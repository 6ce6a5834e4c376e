import type { Diagnostic } from "../../../model/diagnostic.ts";
import type { Span } from "../../../model/source.ts";
import { type Expression, type FileNode, type Subroutine, ungrouped } from "../ast.ts";
import type { Locals } from "../bind/locals.ts";
import type { Module } from "../bind/module.ts";
import type { Scope } from "../bind/scope.ts";
import { type Code, diagnostic } from "../codes.ts";
import type { BodyTypes, Solver } from "../infer/solver.ts";
import { ANY_KIND, isCertain, kindsOf, NULL, plain, type Type, UNKNOWN } from "../infer/types.ts";
import type { World } from "../infer/world.ts";
import type { HostView, Project } from "../project/project.ts";
import { find } from "../walk.ts";

/** A file, with all that it is checked against. */
export interface FileView {
  readonly project: Project;
  readonly node: FileNode;
  readonly module: Module;
  readonly scope: Scope;
  readonly solver: Solver;
  readonly hostView: HostView;
}

/** The state of a walk through one subroutine. */
export interface Context {
  readonly file: FileView;
  readonly world: World;
  readonly node: Subroutine;
  readonly locals: Locals;
  readonly types: BodyTypes;
  readonly diagnostics: Diagnostic[];
}

export function report(cx: Context, at: Span, code: Code, message: string): void {
  cx.diagnostics.push(diagnostic(at, code, message));
}

export function typeOf(cx: Context, node: Expression): Type {
  return cx.types.expressions.get(node) ?? UNKNOWN;
}

/** The kinds that a value may have, or all of them if that is not certain. */
export function possibleKinds(type: Type): number {
  return isCertain(type) ? kindsOf(type) : ANY_KIND;
}

export function kindsAt(cx: Context, node: Expression): number {
  const type = typeOf(cx, node);
  return type === plain(NULL) && isPlainlyNull(cx, ungrouped(node)) ? NULL : possibleKinds(type);
}

/** Code that tests a variable for null expects some other value, which the host or an unfinished edit will give. */
function isPlainlyNull(cx: Context, node: Expression): boolean {
  const local = node.kind === "name" ? cx.locals.of.get(node) : undefined;
  if (!local) return node.kind === "null";
  const isLocal = (operand: Expression): boolean => {
    const inner = ungrouped(operand);
    return inner.kind === "name" && cx.locals.of.get(inner) === local;
  };
  const isNull = (value: Expression | undefined): boolean => !value || ungrouped(value).kind === "null";
  const doubt = find(cx.node.body, (inner) => {
    if (inner.kind === "assignment") return isLocal(inner.target) && !isNull(inner.value);
    if (inner.kind === "variable") return inner.name === local.name && !isNull(inner.value);
    if (inner.kind === "if") return inner.branches.some(({ condition }) => isLocal(condition));
    if (inner.kind === "builtin")
      return inner.builtin.name.startsWith("__is") && Boolean(inner.args?.items.some(isLocal));
    const link = inner.kind === "chain" ? inner.links.find(({ operator }) => /^[!=]=$/.test(operator.text)) : undefined;
    return inner.kind === "chain" && link !== undefined && (isLocal(inner.first) || isLocal(link.right));
  });
  return local.role === "variable" && !doubt;
}
