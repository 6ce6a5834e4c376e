/**
 * Splits a page into routines: the statements that can reach each other without a call. A routine is one `switch`
 * in a loop, with a case wherever it can be entered. A block that has no such place inside becomes a block of
 * JavaScript, which V8 optimises far better.
 */
import { getOrCreate } from "../../../base/collections.ts";
import { closes, opens } from "../bind/blocks.ts";
import { fallsThrough, groupsOf } from "../bind/control.ts";
import type { Bound } from "../bind/page.ts";

export interface Routine {
  readonly bound: Bound;
  /** Of its statements, in order. The last may be the page's end. */
  readonly indexes: number[];
  /** For each statement that has a case, its number. */
  readonly cases: Map<number, number>;
  readonly structure: Structure;
}

export interface Structure {
  /** The openers of the blocks that are blocks of JavaScript. */
  readonly blocks: ReadonlySet<number>;
  /** Each `if` that holds the statement it guards in braces. */
  readonly guards: ReadonlySet<number>;
}

/** V8 parses nested blocks by recursion. */
const MAX_NESTING = 40;

/** The routine of each statement. With `isOpen`, a call can start at any of them. */
export function routinesOf(bound: Bound, isOpen: boolean): Routine[] {
  const { page, control } = bound;
  const { statements } = page;
  const entered = new Set(isOpen ? bound.scopes.keys() : [0, ...page.labels.map(({ index }) => index)]);
  const structure = structureOf(bound, entered);
  const groups = groupsOf(statements.length, (join) => {
    let blockEnd = -1;
    for (const [index, statement] of statements.entries()) {
      const jump = control.jumps.get(index);
      if (structure.blocks.has(index)) blockEnd = Math.max(blockEnd, control.partners.get(index) ?? -1);
      if (index < blockEnd || fallsThrough(control, statement, index)) join(index, index + 1);
      if (jump !== undefined) join(index, jump);
    }
  });

  const byGroup = new Map<number, Routine>();
  return groups.map((group, index) => {
    const routine = getOrCreate(byGroup, group, (): Routine => ({ bound, indexes: [], cases: new Map(), structure }));
    routine.indexes.push(index);
    if (entered.has(index)) routine.cases.set(index, routine.cases.size);
    return routine;
  });
}

/** Adds to `entered` each place that is returned to, or that a jump reaches through the `switch`. */
function structureOf({ page: { statements }, control }: Bound, entered: Set<number>): Structure {
  const { jumps, partners } = control;
  const enterTargetOf = (index: number): void => void entered.add(jumps.get(index) ?? 0);
  const guards = new Set<number>();
  for (const [index, { kind }] of statements.entries()) {
    if (kind === "call" || kind === "try") entered.add(index + 1);
    if (kind === "skipTo" || kind === "skipToIf") enterTargetOf(index);
  }
  for (const [index, { kind }] of statements.entries()) {
    if (kind !== "if") continue;
    const next = statements[index + 1];
    if (next && next.kind !== "if" && opens(next) !== "loop" && !closes(next) && !entered.has(index + 1))
      guards.add(index);
    else enterTargetOf(index);
  }

  const blocks = new Set<number>();
  const open: { index: number; height: number; jumpers: number[] }[] = [];
  let lastEntered = -1;
  for (const [index, statement] of statements.entries()) {
    if (entered.has(index)) lastEntered = index;
    if (opens(statement)) open.push({ index, height: 1, jumpers: [] });
    if (/^(break|continue)/.test(statement.kind)) {
      open.findLast((block) => statements[block.index]?.kind !== "skip")?.jumpers.push(index);
    }
    const block = closes(statement) ? open.pop() : undefined;
    if (!block) continue;
    const outer = open.at(-1);
    if (outer) outer.height = Math.max(outer.height, block.height + 1);
    if (lastEntered <= block.index && block.height <= MAX_NESTING && partners.has(index)) blocks.add(block.index);
    else for (const jumper of [block.index, index, ...block.jumpers]) enterTargetOf(jumper);
  }
  return { blocks, guards };
}
