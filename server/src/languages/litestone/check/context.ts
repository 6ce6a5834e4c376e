import type { Diagnostic } from "../../../api/diagnostic.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { Derived } from "../../../kit/derived.ts";
import type { Message } from "../../../kit/diagnostics.ts";
import { type Expression, type Subroutine, ungrouped } from "../ast.ts";
import type { HostView } from "../bind/host-functions.ts";
import type { Local, Locals } from "../bind/locals.ts";
import type { Module } from "../bind/module.ts";
import type { Scope } from "../bind/scope.ts";
import type { UsedNamespace } from "../bind/uses.ts";
import { type Code, diagnostic } from "../codes.ts";
import type { Solver } from "../infer/solver.ts";
import { ANY_KIND, type BodyTypes, isCertain, kindsOf, NULL, plain, type Type } from "../infer/types.ts";
import type { World } from "../infer/world.ts";
import { walk } from "../walk.ts";

/** What a file's bodies are checked against. It holds no positions, so it outlives edits to bodies. */
export interface Environment {
  readonly module: Module;
  readonly scope: Scope;
  readonly solver: Solver;
  readonly hostView: HostView;
  /** The host names that the program uses. What asks for them depends on every body. */
  readonly hostUses: () => ReadonlyMap<string, UsedNamespace>;
  /** Whether other programs have the file too, and may assign what this one does not. */
  readonly isShared: boolean;
  /** Whether the file is one of a game's scripts, or has the `upstream` edition. */
  readonly isForGame: boolean;
}

/** The state of a walk through one subroutine. */
export interface Context extends Pick<Environment, "scope" | "hostView" | "hostUses" | "isShared"> {
  readonly world: World;
  readonly node: Subroutine;
  readonly locals: Locals;
  readonly types: BodyTypes;
  readonly mayBeNull: Set<Expression>;
  readonly diagnostics: Diagnostic[];
  /** Whether it has been said that the list of the game's functions is missing. */
  hasNotice: boolean;
}

export function report(cx: Context, at: Span, code: Code, message: Message): void {
  cx.diagnostics.push(diagnostic(at, code, message));
}

export function typeOf(cx: Context, node: Expression): Type {
  return cx.types.of(node);
}

/** The kinds that a value may have, or all of them if that is not certain. */
export function possibleKinds(type: Type): number {
  return isCertain(type) ? kindsOf(type) : ANY_KIND;
}

export function kindsAt(cx: Context, node: Expression): number {
  const type = typeOf(cx, node);
  return type === plain(NULL) && isPlainlyNull(cx, ungrouped(node)) ? NULL : possibleKinds(type);
}

const excused = new Derived<Subroutine, ReadonlySet<Local | undefined>>();

function isPlainlyNull(cx: Context, node: Expression): boolean {
  const local = node.kind === "name" ? cx.locals.of.get(node) : undefined;
  if (!local) return node.kind === "null";
  return local.role === "variable" && !getOrCreate(excused, cx.node, () => meantForMore(cx)).has(local);
}

/** The locals that are tested, or given something other than a written null. They expect a value yet to come. */
function meantForMore({ node, locals }: Context): Set<Local | undefined> {
  const found = new Set<Local | undefined>();
  const add = (operand: Expression): void => {
    const inner = ungrouped(operand);
    if (inner.kind === "name") found.add(locals.of.get(inner));
  };
  const isMore = (value: Expression | undefined): boolean => value !== undefined && ungrouped(value).kind !== "null";
  walk(node.body, (inner) => {
    if (inner.kind === "assignment" && isMore(inner.value)) add(inner.target);
    if (inner.kind === "variable" && isMore(inner.value)) found.add(locals.of.get(inner.name));
    if (inner.kind === "if") for (const { condition } of inner.branches) add(condition);
    if (inner.kind === "builtin" && inner.builtin.name.startsWith("__is")) inner.args?.items.forEach(add);
    if (inner.kind !== "chain") return;
    for (const { operator, right } of inner.links) if (/^[!=]=$/.test(operator.text)) [inner.first, right].forEach(add);
  });
  return found;
}
