/** What calls, returns and messages do to the general stack. */
import { type Command, isPair, returnsRaw, stringOf, valuesOf } from "../ast.ts";
import type { Callee } from "../bind/links.ts";
import { calleeOf } from "../bind/page.ts";
import { BOOL, NULL, STRING, TABLE } from "../vocabulary/kinds.ts";
import { MODULES_BY_NAME } from "../vocabulary/modules.ts";
import { recordOf } from "../vocabulary/signatures.ts";
import { inferAll } from "./expressions.ts";
import { assign, type Context, forgetStack, push, type State } from "./state.ts";
import {
  DISTURBS,
  EMPTY,
  join,
  joinAll,
  KEEPS_ARGUMENTS,
  NEVER,
  NOTHING,
  NULL_TYPE,
  plain,
  type Type,
  UNKNOWN,
  UNSEEN,
  withKinds,
  without,
} from "./types.ts";

const ERROR_DATA = recordOf({ ErrorTypeTags: TABLE, CallStack: TABLE });
/** How many results of a `try` have their types followed. */
const TRIED_RESULTS = 4;

export function inferCall(cx: Context, state: State, statement: Command): void {
  const { inference, bound, edition } = cx;
  const { heap } = inference;
  const [first] = statement.args;
  const values = inferAll(cx, state, statement.args);
  const namesPage = edition === "reference" && ((first && isPair(first, edition)) || values[0]?.kinds === STRING);
  const pointer = values[namesPage ? 1 : 0] ?? UNKNOWN;
  const args = values.slice((namesPage ? 2 : 1) + (statement.kind === "try" ? 1 : 0));
  // In the reference edition, a call with no arguments may be meant to take what was pushed before it.
  const pushed = edition === "reference" && args.length === 0 ? state.stack.at(-1) : undefined;

  const named = calleeOf(bound, first);
  const callees = named ? [inference.interned(named)] : inference.isGuessing ? pointer.callees : [];
  const results = callees.map((callee) => resultOf(cx, statement, callee, args, pushed));
  const result = named ? joinAll(results) : inference.isGuessing ? inference.orUnknown(joinAll(results)) : UNKNOWN;
  if (pushed) forgetStack(state);

  if (statement.kind === "try") {
    const returned = Array.from({ length: TRIED_RESULTS }, (_, index) =>
      inference.isGuessing ? heap.item(result, index) : UNKNOWN,
    );
    const failure = join(heap.typeOf(ERROR_DATA), NULL_TYPE);
    const outcome = heap.tableAt(statement, [plain(BOOL), failure, ...returned]);
    return push(state, inference.isGuessing ? outcome : inference.held(outcome));
  }
  const left = without(result, DISTURBS | KEEPS_ARGUMENTS);
  inference.types.set(statement, left);
  if (left === NEVER) state.isLive = false;
  const mayLeaveNothing = left !== EMPTY && left.kinds & (NOTHING | UNSEEN);
  const mayKeep = args.length > 0 && result.kinds & KEEPS_ARGUMENTS;
  if (result.kinds & (DISTURBS | UNSEEN) || mayKeep || (mayLeaveNothing && state.stack.length > 0)) forgetStack(state);
  if (left !== EMPTY) push(state, left);
}

function resultOf(cx: Context, site: Command, callee: Callee, args: readonly Type[], pushed: Type | undefined): Type {
  const { inference } = cx;
  const { heap, surroundings } = inference;
  if (callee.path === surroundings.builtInBasics) {
    // Following these calls would mix up the contents of all the tables that are ever passed.
    const [first = NEVER, second = NEVER] = args;
    if (callee.name === "addItem") heap.addItem(first, second);
    if (callee.name === "addAll") heap.addAll(first, second);
    if (callee.name === "cloneTable" || callee.name === "deepCloneTable") return heap.tableAt(site, [first]);
  }
  const followed = inference.functionOf(callee);
  if (!followed) return surroundings.resultOf(callee, heap);
  const { unit, entryPoint } = followed;
  if (inference.isGuessing) inference.write(entryPoint, pushed ?? heap.tableAt(entryPoint, args));
  return inference.read(unit.result);
}

export function inferReturn(cx: Context, state: State, statement: Command): void {
  const { inference, unit, edition } = cx;
  const values = inferAll(cx, state, valuesOf(statement));
  const isGuarded = edition === "upstream";
  const left = returnsRaw(statement, edition)
    ? (values[0] ?? UNKNOWN)
    : values.length > 0
      ? inference.heap.tableAt(unit, values)
      : isGuarded
        ? EMPTY
        : (state.stack.at(-1) ?? state.below);
  const disturbs = !isGuarded && (state.below !== EMPTY || state.stack.length > (values.length > 0 ? 0 : 1));
  const marks = (disturbs ? DISTURBS : 0) | (!isGuarded && state.passed ? KEEPS_ARGUMENTS : 0);
  if (!state.isLive || (left === NEVER && inference.isGuessing)) return;
  inference.write(unit.result, left === NEVER ? UNKNOWN : withKinds(left, left.kinds | marks));
}

export function inferMessage(cx: Context, state: State, statement: Command): void {
  const { heap, types } = cx.inference;
  inferAll(cx, state, statement.args);
  const module = MODULES_BY_NAME.get(stringOf(statement.args[0]) ?? "");
  const message = module?.messages.get(stringOf(statement.args[1]) ?? "");
  if (!module || !message) {
    types.set(statement, UNKNOWN);
    return forgetStack(state);
  }
  const result = message.result && heap.typeOf(message.result, statement.keyword);
  const left = !result ? EMPTY : module.wrapsResults ? heap.tableAt(statement, [result]) : result;
  types.set(statement, left);
  if (result) push(state, left);
}

export function inferPop(cx: Context, state: State, statement: Command): void {
  const { inference } = cx;
  const taken = take(cx, state);
  inference.types.set(statement, taken);
  const isSure = !(taken.kinds & NOTHING) || (inference.isGuessing && taken !== EMPTY);
  const value = inference.orUnknown(isSure ? without(taken, NOTHING) : UNKNOWN);
  const [whole, ...items] = statement.args;
  assign(cx, state, whole, value);
  for (const [index, target] of items.entries()) {
    const isTable = value === NEVER || value.kinds & (TABLE | UNSEEN);
    const item = isTable ? inference.orUnknown(inference.heap.item(value, index)) : UNKNOWN;
    assign(cx, state, target, value.kinds & NULL ? join(item, UNKNOWN) : item);
  }
}

function take({ unit, edition }: Context, state: State): Type {
  const { stack, below, passed } = state;
  const top = stack.at(-1);
  state.stack = stack.slice(0, -1);
  if (top) return top;
  state.passed = undefined;
  if (passed) return below === EMPTY ? passed : UNKNOWN;
  // With no guard on the stack, a function can reach what its callers pushed.
  if (edition === "reference" && unit.entryPoints.size > 0) state.below = UNKNOWN;
  return state.below;
}
