/** LooF has no declarations, but many a variable is used as if it had one. */
import { getOrCreate } from "../../../base/collections.ts";
import { constantOf, counterOf, type Expression, type Statement, ungrouped } from "../ast.ts";
import { variableOf } from "../bind/page.ts";
import type { Scope, Variable } from "../bind/scopes.ts";
import type { Page } from "../lower/page.ts";
import { childrenOf, expressionsOf, find, walk } from "../walk.ts";
import { includedVariables, usageIn } from "./occurrences.ts";
import type { View } from "./view.ts";

export interface Lifetimes {
  /** Whether it is first set above that statement, and each use of it is typed in this file. */
  isPlain(variable: Variable, index: number): boolean;
  /** Whether that statement runs ahead of each use. `blockEnd` is the index at which its block ends. */
  isDeclaredAt(variable: Variable, index: number, blockEnd: number): boolean;
}

export function lifetimesIn({ bound, page }: View): Lifetimes {
  const { generated, leftOut } = usageIn(bound);
  const hidden = new Set<Variable | undefined>([...generated, ...includedVariables(bound)]);

  const uses = new Map<Variable, { first: number; last: number }>();
  /** The last statement that a jump or a call can start at. */
  const lastEntries = new Map<Scope | undefined, number>(page.labels.map(({ index }) => [bound.scopes[index], index]));
  for (const [index, statement] of page.statements.entries()) {
    const scope = bound.scopes[index];
    if (statement.kind === "label") lastEntries.set(scope, Math.max(index, lastEntries.get(scope) ?? 0));
    if (statement.kind === "forEach" && statement.args.length < 3)
      hidden.add(scope?.variables.get(counterOf(statement, page.edition) ?? ""));
    for (const root of expressionsOf(statement)) {
      walk(root, (node) => {
        const variable = variableOf(bound, node);
        if (variable && node !== variable.declaration)
          getOrCreate(uses, variable, () => ({ first: index, last: index })).last = index;
      });
    }
  }

  const isPlain = (variable: Variable, index: number): boolean =>
    variable.index < index &&
    !hidden.has(variable) &&
    !leftOut.own.has(variable.name) &&
    !leftOut.included.has(variable.name);
  return {
    isPlain,
    isDeclaredAt(variable, index, blockEnd) {
      const { first, last } = uses.get(variable) ?? { first: index + 1, last: index };
      const isEnteredLater = (lastEntries.get(variable.scope) ?? 0) > index;
      return variable.index === index && isPlain(variable, first) && last < blockEnd && !isEnteredLater;
    },
  };
}

/** Whether the page works with the numbers of statements, which one statement more or less would change. */
export function countsStatements({ statements, expansion }: Page): boolean {
  return /\b(newFunction|getFunctionLine)\b/.test(expansion.text) || statements.some(usesNumberOfStatement);
}

/** It calls a number, or prints a pointer, or computes with one. */
function usesNumberOfStatement(statement: Statement): boolean {
  const isPointer = (node: Expression): boolean => ungrouped(node).kind === "pointer";
  const roots = expressionsOf(statement);
  const [first] = roots;
  const isCall = statement.kind === "call" || statement.kind === "try";
  if (isCall && typeof constantOf(first) === "number") return true;
  const prints =
    statement.kind === "callOutside" || (isCall && first?.kind === "pointer" && first.name.text.startsWith("print"));
  if (prints && roots.slice(1).some(isPointer)) return true;
  const computes = (node: Expression): boolean =>
    (node.kind === "chain" || (node.kind === "apply" && node.name !== "typeOf")) && childrenOf(node).some(isPointer);
  return roots.some((root) => find(root, computes));
}
