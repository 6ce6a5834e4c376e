/** What is known at one point of a scope: its variables, and the top of the general stack. */
import type { Edition } from "../../../api/settings.ts";
import type { Expression } from "../ast.ts";
import { type Bound, variableOf } from "../bind/page.ts";
import type { Variable } from "../bind/scopes.ts";
import type { Inference, Unit } from "./inference.ts";
import { COUNTING, join, NEVER, type Type, UNKNOWN, UNSET, withKinds } from "./types.ts";
import type { Variables } from "./variables.ts";

export interface State {
  readonly variables: Variables;
  /** What this call has pushed, the last on top. */
  stack: readonly Type[];
  /** What it may have pushed below that. */
  below: Type;
  /** What the caller pushed, until it is taken. */
  passed: Type | undefined;
  /** Code that cannot be reached still gets types, from the code above it. */
  isLive: boolean;
}

export interface Context {
  readonly inference: Inference;
  readonly unit: Unit;
  readonly bound: Bound;
  readonly edition: Edition;
}

const MAX_STACK = 4;

export function copyOf({ variables, stack, below, passed, isLive }: State): State {
  return { variables: variables.copy(), stack, below, passed, isLive };
}

/** Adds what one more path brings to a point. Gives undefined if that is nothing new. It may change `known`. */
export function merged(known: State | undefined, arriving: State): State | undefined {
  if (!known || (arriving.isLive && !known.isLive)) return copyOf(arriving);
  if (known.isLive && !arriving.isLive) return undefined;
  let hasGrown = known.variables.add(arriving.variables);
  const grown = (before: Type, added: Type): Type => {
    const after = join(before, added);
    hasGrown ||= after !== before;
    return after;
  };
  const length = Math.max(known.stack.length, arriving.stack.length);
  const at = ({ stack, below, passed }: State, index: number): Type =>
    stack[index - (length - stack.length)] ?? (passed ? UNKNOWN : below);
  hasGrown ||= length > known.stack.length;
  if (length > 0) known.stack = Array.from({ length }, (_, index) => grown(at(known, index), at(arriving, index)));
  known.below = grown(known.below, arriving.below);
  if (known.passed ?? arriving.passed) {
    hasGrown ||= !known.passed;
    known.passed = grown(known.passed ?? UNKNOWN, arriving.passed ?? UNKNOWN);
  }
  return hasGrown ? known : undefined;
}

export function push(state: State, type: Type): void {
  if (state.stack.length === MAX_STACK) state.below = UNKNOWN;
  state.stack = state.stack.length === 0 ? [type] : [...state.stack.slice(1 - MAX_STACK), type];
}

export function forgetStack(state: State): void {
  state.stack = [];
  state.below = UNKNOWN;
}

export function valueOf(state: State, { slot }: Variable): Type {
  const type = state.variables.get(slot);
  return withKinds(type, type.kinds & ~(COUNTING | UNSET));
}

export function store({ inference }: Context, state: State, variable: Variable, type: Type): Type {
  const held = inference.held(type);
  state.variables.set(variable.slot, held);
  inference.variables.set(variable, join(inference.variables.get(variable) ?? NEVER, held));
  return held;
}

/** Sets the variable that a statement names, if it does name one. */
export function assign(cx: Context, state: State, target: Expression | undefined, type: Type): void {
  const variable = variableOf(cx.bound, target);
  if (target && variable) cx.inference.types.set(target, store(cx, state, variable, type));
}
