/** What each statement does to the variables and the general stack. */
import { type Assignment, type Command, counterOf, rangeOf, type Statement, stringOf } from "../ast.ts";
import { variableOf } from "../bind/page.ts";
import type { Variable } from "../bind/scopes.ts";
import { BOOL, INT, NULL, NUMBER, STRING } from "../vocabulary/kinds.ts";
import { inferCall, inferMessage, inferPop, inferReturn } from "./calls.ts";
import { arithmetic, combine, infer, inferAll } from "./expressions.ts";
import { assign, type Context, forgetStack, push, type State, store, valueOf } from "./state.ts";
import {
  COUNTING,
  join,
  narrowed,
  NEVER,
  NULL_TYPE,
  plain,
  possibleKinds,
  type Type,
  UNKNOWN,
  withKinds,
  without,
} from "./types.ts";

/** A statement's condition has been inferred already. For a loop, this is the way into its body. */
export function inferStatement(cx: Context, state: State, statement: Statement): void {
  const { inference } = cx;
  switch (statement.kind) {
    case "assignment":
      return inferAssignment(cx, state, statement);
    case "push":
      return push(state, inferAll(cx, state, statement.args)[0] ?? UNKNOWN);
    case "pop":
    case "popImmutable":
      return inferPop(cx, state, statement);
    case "call":
    case "try":
      return inferCall(cx, state, statement);
    case "callOutside":
      return inferMessage(cx, state, statement);
    case "return":
    case "returnIf":
    case "returnRaw":
    case "returnRawIf":
      return inferReturn(cx, state, statement);
    case "loop":
    case "forEach":
      return inferLoop(cx, state, statement);
    case "setGlobal":
      return inference.write(inference.global, inferAll(cx, state, statement.args)[0] ?? NEVER);
    case "getGlobal":
      return push(
        state,
        inference.heap.tableAt(statement, [inference.isGuessing ? inference.read(inference.global) : UNKNOWN]),
      );
    case "unknown":
      forgetStack(state);
      return void inferAll(cx, state, statement.args);
    case "if":
    case "while":
    case "assert":
    case "skipToIf":
    case "repeatIf":
    case "continueIf":
    case "breakIf":
    case "errorIf":
      return void inferAll(cx, state, statement.args.slice(1));
    case "skip":
    case "end":
    case "label":
    case "skipTo":
    case "repeat":
    case "continue":
    case "break":
    case "error":
    case "TODO:":
    case "setPassedErrors":
      return void inferAll(cx, state, statement.args);
  }
}

function inferAssignment(cx: Context, state: State, statement: Assignment): void {
  const { heap, types } = cx.inference;
  const { target, operator } = statement;
  const old = infer(cx, state, target);
  types.set(statement, old);
  const value = statement.value ? infer(cx, state, statement.value) : plain(INT);
  const type = assigned(cx, statement, old, statement.isBroken ? UNKNOWN : value);
  if (!type) return;
  if (target.kind === "name") return assign(cx, state, target, type);

  const table = types.get(target.object) ?? NEVER;
  const kinds = possibleKinds(types.get(target.index) ?? NEVER);
  const span = { start: target.index.start + 1, end: target.index.end - 1 };
  if (kinds & STRING) heap.setKey(table, stringOf(target.index), type, { page: cx.bound.page, span });
  if (kinds & NUMBER) heap.addItem(table, without(type, NULL));
  if (operator === "=") types.set(target, type);
}

/** What the target holds afterwards; undefined if that is the value which it held. */
function assigned(cx: Context, statement: Assignment, old: Type, value: Type): Type | undefined {
  const { heap } = cx.inference;
  const { operator } = statement;
  switch (operator) {
    case "=":
      return value;
    case "default":
    case "<<defaultsTo":
      return statement.target.kind === "name" || !cx.inference.isGuessing ? join(without(old, NULL), value) : value;
    case "++":
    case "--":
      return arithmetic(old, value);
    case "+=":
    case "-=":
    case "*=":
    case "/=":
    case "^=":
    case "%=":
    case "..=":
      return combine(cx, statement, operator.slice(0, -1), old, value);
    case "!!":
      return plain(BOOL);
    case "<<addItem":
      return void heap.addItem(old, value);
    case "<<addAtIndex":
      return void heap.addItem(old, heap.item(value, 1));
    case "<<addAll":
      return void heap.addAll(old, value);
    case "<<removeIndex":
    case "<<clone":
      return undefined;
  }
}

export function counterIn({ unit, edition }: Context, statement: Statement | undefined): Variable | undefined {
  const name = statement && statement.kind !== "assignment" ? counterOf(statement, edition) : undefined;
  return name === undefined ? undefined : unit.scope.variables.get(name);
}

function inferLoop(cx: Context, state: State, statement: Command): void {
  const { inference, bound } = cx;
  const [first, table, index] = statement.args;
  const counter = counterIn(cx, statement);
  let count = plain(INT);
  if (statement.kind === "forEach") {
    const item = table && inference.heap.item(infer(cx, state, table));
    const isKnown = item && (inference.isGuessing || item !== NEVER);
    assign(cx, state, first, isKnown ? inference.orUnknown(item) : UNKNOWN);
  } else {
    const { start, end, step } = rangeOf(statement);
    const [from = count, , by = count] = [start, end, step].map((node) => node && infer(cx, state, node));
    const held = counter ? narrowed(valueOf(state, counter), NUMBER) : NEVER;
    count = join(arithmetic(from, from), arithmetic(held, by));
  }
  if (!counter) return;
  if (state.variables.get(counter.slot).kinds & COUNTING) inference.staleLoops.add(statement);
  store(cx, state, counter, count);
  for (const name of [first, index]) if (name && variableOf(bound, name) === counter) inference.types.set(name, count);
  state.variables.set(counter.slot, withKinds(count, count.kinds | COUNTING));
}

/** The way out of a loop whose range has run out. */
export function leaveLoop(cx: Context, state: State, statement: Statement): void {
  const counter = counterIn(cx, statement);
  if (counter) state.variables.set(counter.slot, NULL_TYPE);
}
