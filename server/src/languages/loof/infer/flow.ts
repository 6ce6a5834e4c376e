/** Follows the paths through one scope. */
import { constantOf, type Expression, isConditional, type Statement } from "../ast.ts";
import { goesOn } from "../bind/control.ts";
import { infer } from "./expressions.ts";
import type { Inference, Unit } from "./inference.ts";
import { narrow } from "./narrowing.ts";
import { type Context, copyOf, merged, type State, valueOf } from "./state.ts";
import { counterIn, inferStatement, leaveLoop } from "./statements.ts";
import { EMPTY, NULL_TYPE, plain, UNKNOWN, UNSET } from "./types.ts";
import { Variables } from "./variables.ts";

/** How often a scope's statements may be visited on average, and how many visits more any scope has. */
const MOST_PASSES = 10;
const SPARE_VISITS = 20_000;

export function flow(inference: Inference, unit: Unit): void {
  if (!follow(inference, unit, false)) follow(inference, unit, true);
}

/** Gives false if its loops take too many passes. With `isRough`, nothing is known at a loop's head, and one pass will do. */
function follow(inference: Inference, unit: Unit, isRough: boolean): boolean {
  const { bound, scope } = unit;
  const { page, control } = bound;
  const cx: Context = { inference, unit, bound, edition: page.edition };
  const live = inference.liveIn(bound);
  /** What is known where paths meet. */
  const meetings = new Map<number, State>();
  const meet = (index: number, arriving: State): boolean => {
    const grown = merged(meetings.get(index), arriving);
    if (grown) meetings.set(index, grown);
    return grown !== undefined;
  };
  // Reading a name that is not set gives null in the reference edition, and fails in the other.
  const unset = page.edition === "reference" ? NULL_TYPE : plain(UNSET);
  let state: State = {
    variables: Variables.filled(scope.variables.size, unset),
    stack: [],
    below: EMPTY,
    passed: undefined,
    isLive: scope.isTopLevel,
  };
  for (const [index, entryPoint] of unit.entryPoints)
    meet(index, { ...state, passed: inference.read(entryPoint), isLive: true });
  const heads = new Map<number, number>();
  /** The last statement of the loops so far. Nothing after it is visited twice. */
  let lastInLoop = -1;
  let visitsLeft = MOST_PASSES * scope.indexes.length + SPARE_VISITS;

  for (let position = 0; position < scope.indexes.length; position++) {
    if (visitsLeft-- === 0) return false;
    const index = scope.indexes[position] ?? 0;
    const statement = page.statements[index];
    if (statement?.kind === "loop" || statement?.kind === "forEach" || statement?.kind === "while") {
      heads.set(index, position);
      lastInLoop = Math.max(lastInLoop, control.partners.get(index) ?? -1);
    }
    if (meetings.has(index) || heads.has(index)) {
      meet(index, state);
      const met = meetings.get(index) ?? state;
      state = index > lastInLoop ? met : copyOf(met);
      if (index > lastInLoop) meetings.delete(index);
    }
    if (isRough && heads.has(index)) state = forgotten(state, scope.variables.size);
    live[index] = Number(state.isLive);
    // What follows a function's end, or the page's, is not followed.
    if (state.isLive && (!statement || control.functionEnds.has(index))) inference.write(unit.result, UNKNOWN);
    if (!statement) break;

    const target = control.jumps.get(index);
    const leaving = step(cx, state, statement, target !== undefined);
    state.isLive &&= goesOn(control, statement, index);
    if (!leaving || target === undefined) continue;
    const head = target <= index ? heads.get(target) : undefined;
    const counter = head === undefined ? undefined : counterIn(cx, page.statements[target]);
    if (counter) leaving.variables.set(counter.slot, valueOf(leaving, counter));
    if (meet(target, leaving) && head !== undefined && !isRough) {
      if (state.isLive) meet(index + 1, state);
      state = copyOf(meetings.get(target) ?? state);
      position = head - 1;
    }
  }
  return true;
}

function forgotten({ passed, isLive }: State, count: number): State {
  return { variables: Variables.filled(count, UNKNOWN), stack: [], below: UNKNOWN, passed: passed && UNKNOWN, isLive };
}

/** Changes the state to that of the next statement, and gives the state with which the statement jumps. */
function step(cx: Context, state: State, statement: Statement, jumps: boolean): State | undefined {
  const condition = conditionOf(statement);
  if (!condition) {
    const leaving = jumps ? copyOf(state) : undefined;
    if (leaving) leaveLoop(cx, leaving, statement);
    inferStatement(cx, state, statement);
    return leaving;
  }
  infer(cx, state, condition);
  const leaving = copyOf(state);
  const inversion = statement.kind === "if" && statement.args[1] ? constantOf(statement.args[1]) : false;
  if (typeof inversion === "boolean") {
    const leavesIfTruthy = isConditional(statement) || inversion;
    narrow(cx, leaving, condition, leavesIfTruthy);
    narrow(cx, state, condition, !leavesIfTruthy);
  }
  inferStatement(cx, leaving, statement);
  return leaving;
}

function conditionOf(statement: Statement): Expression | undefined {
  if (statement.kind === "assignment") return undefined;
  const { kind, args } = statement;
  return kind === "if" || kind === "while" || kind === "assert" || isConditional(statement) ? args[0] : undefined;
}
