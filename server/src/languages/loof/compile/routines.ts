/** Splits a page into routines: the statements that can reach each other without a call. */
import { getOrCreate } from "../../../model/memo.ts";
import type { Statement } from "../ast.ts";
import { fallsThrough, groupsOf } from "../bind/control.ts";
import type { Bound } from "../bind/page.ts";

export interface Routine {
  readonly bound: Bound;
  /** Of its statements, in order. The last may be the page's end. */
  readonly indexes: number[];
  /** For each statement that is reached other than from the one above, the number by which it is reached. */
  readonly cases: Map<number, number>;
}

const isCall = (statement: Statement | undefined): boolean => statement?.kind === "call" || statement?.kind === "try";

/** Whether an `if` can hold the statement that it guards in braces, so that it needs no jump. */
export function guardsInPlace({ page }: Bound, index: number, isEntry: (index: number) => boolean): boolean {
  const guarded = page.statements[index + 1];
  return page.statements[index]?.kind === "if" && guarded !== undefined && guarded.kind !== "if" && !isEntry(index + 1);
}

/** The routine of each statement. With `isOpen`, a call can start at any of them. */
export function routinesOf(bound: Bound, isOpen: boolean): Routine[] {
  const { page, control } = bound;
  const { statements } = page;
  const entered = new Set([0, ...page.labels.map(({ index }) => index)]);
  const groups = groupsOf(statements.length, (join) => {
    for (const [index, statement] of statements.entries()) {
      const jump = control.jumps.get(index);
      if (fallsThrough(control, statement, index)) join(index, index + 1);
      if (jump !== undefined) join(index, jump);
      if (jump !== undefined && statement.kind !== "if") entered.add(jump);
      if (isCall(statement)) entered.add(index + 1);
    }
  });
  const isEntry = (index: number): boolean => isOpen || entered.has(index);
  for (const [index, jump] of control.jumps) if (!guardsInPlace(bound, index, isEntry)) entered.add(jump);

  const byGroup = new Map<number, Routine>();
  return groups.map((group, index) => {
    const routine = getOrCreate(byGroup, group, (): Routine => ({ bound, indexes: [], cases: new Map() }));
    routine.indexes.push(index);
    if (isEntry(index)) routine.cases.set(index, routine.cases.size);
    return routine;
  });
}
