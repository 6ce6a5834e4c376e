/**
 * `yield` suspends every call between it and its coroutine, as in Lua. JavaScript can suspend only generators,
 * so each function that may lead to a `yield` becomes one. A program with no `yield` pays nothing.
 */
import { getOrCreate } from "../../../base/collections.ts";
import type { Call, FunctionNode } from "../ast.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import { isDelegate, UNKNOWN } from "../bind/types.ts";
import { bindingOf } from "../check/assignments.ts";
import type { Checked } from "../check/context.ts";
import { codeOfFunction, codeOfMember, ownNodes } from "../walk.ts";

export interface Yielding {
  readonly functions: ReadonlySet<FunctionNode>;
  /** Any call of a method of one of these names may reach such a function, since all methods are virtual. */
  readonly methodNames: ReadonlySet<string>;
}

export const NO_YIELDING: Yielding = { functions: new Set(), methodNames: new Set() };

interface Candidate {
  readonly node: FunctionNode;
  readonly methodName: string | undefined;
  readonly yields: boolean;
  readonly callsValue: boolean;
  readonly calledNames: readonly string[];
}

export function findYielding(files: readonly Checked[]): Yielding {
  const candidates = files.flatMap(candidatesIn);
  if (!candidates.some(({ yields }) => yields)) return NO_YIELDING;
  const callers = new Map<string, Candidate[]>();
  for (const caller of candidates)
    for (const name of caller.calledNames) getOrCreate(callers, name, () => []).push(caller);
  const reached = new Set(candidates.filter(({ yields, callsValue }) => yields || callsValue));
  const methodNames = new Set<string>();
  for (const { methodName } of reached) {
    if (methodName === undefined || methodNames.has(methodName)) continue;
    methodNames.add(methodName);
    for (const caller of callers.get(methodName) ?? []) reached.add(caller);
  }
  return { functions: new Set(Array.from(reached, ({ node }) => node)), methodNames };
}

function candidatesIn(checked: Checked): Candidate[] {
  const found: Candidate[] = [];
  for (const member of checked.node.types.flatMap(({ members }) => members)) {
    const bodies = [
      { nodes: ownNodes(codeOfMember(member)), node: member.kind === "method" ? member.function : undefined },
    ];
    for (const [index, { nodes, node }] of bodies.entries()) {
      for (const inner of nodes) {
        if (inner.kind === "closure")
          bodies.push({ nodes: ownNodes(codeOfFunction(inner.function)), node: inner.function });
      }
      if (!node) continue;
      const calls = nodes.filter((inner) => inner.kind === "call");
      found.push({
        node,
        methodName: index === 0 ? member.name.text : undefined,
        yields: nodes.some(({ kind }) => kind === "yield"),
        callsValue: calls.some((call) => callsFunctionValue(checked, call)),
        calledNames: calls.flatMap(({ callee }) =>
          callee.kind === "super" ? member.name.text : (bindingOf(checked, callee)?.name ?? []),
        ),
      });
    }
  }
  return found;
}

function callsFunctionValue(checked: Checked, { callee }: Call): boolean {
  const target = bindingOf(checked, callee);
  const type = checked.types.get(callee) ?? UNKNOWN;
  const isMethod = target instanceof MemberSymbol && target.kind === "method";
  return callee.kind !== "super" && !isMethod && type.kind !== "typeName" && !isDelegate(type);
}
