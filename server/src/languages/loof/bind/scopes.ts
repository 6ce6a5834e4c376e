/** Which statements share their variables. Blocks make no scope: a function is whatever its label can reach. */
import { getOrCreate } from "../../../base/collections.ts";
import type { FunctionLabel, Identifier } from "../ast.ts";
import type { Page } from "../lower/page.ts";
import { type Control, goesOn, groupsOf } from "./control.ts";

export interface Variable {
  readonly name: string;
  readonly scope: Scope;
  /** Its number among the scope's variables. */
  readonly slot: number;
  /** Where it is first set. For the index that a `forEach` does not name, that is the item's name. */
  readonly declaration: Identifier;
  /** The index of the statement that first sets it. */
  readonly index: number;
  isRead: boolean;
  hasDefault: boolean;
  /** How many statements give it a new value. */
  settings: number;
}

export interface Scope {
  /** Of its statements, in order. */
  readonly indexes: number[];
  readonly labels: FunctionLabel[];
  readonly isTopLevel: boolean;
  /** The index of its first `push`. */
  firstPush: number | undefined;
  readonly variables: Map<string, Variable>;
}

/** The scope of each statement, and last that of the page's end. */
export function scopesOf({ statements, labels }: Page, control: Control): Scope[] {
  const labelled = new Set(labels.map(({ index }) => index));
  const reached = reachedFrom([0, ...labelled], statements, control);
  const groups = groupsOf(statements.length, (join) => {
    statements.forEach((statement, index) => {
      const jump = control.jumps.get(index);
      // Code that nothing reaches belongs with what is written above it.
      const joinsNext = labelled.has(index + 1)
        ? reached.has(index) && goesOn(control, statement, index)
        : !control.functionEnds.has(index);
      if (joinsNext) join(index, index + 1);
      if (jump !== undefined && (reached.has(index) || !labelled.has(jump))) join(index, jump);
    });
  });

  const byGroup = new Map<number, Scope>();
  const scopes = groups.map((group, index) => {
    const scope = getOrCreate(byGroup, group, (): Scope => ({
      indexes: [],
      labels: [],
      isTopLevel: group === 0,
      firstPush: undefined,
      variables: new Map(),
    }));
    scope.indexes.push(index);
    if (statements[index]?.kind === "push") scope.firstPush ??= index;
    return scope;
  });
  for (const label of labels) scopes[label.index]?.labels.push(label);
  return scopes;
}

function reachedFrom(starts: readonly number[], statements: Page["statements"], control: Control): Set<number> {
  const reached = new Set(starts);
  for (const index of reached) {
    const statement = statements[index];
    const jump = control.jumps.get(index);
    if (statement && goesOn(control, statement, index)) reached.add(index + 1);
    if (jump !== undefined) reached.add(jump);
  }
  return reached;
}
