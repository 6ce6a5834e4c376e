/** Bound methods and delegates. */
import { getOrCreate } from "../../../base/collections.ts";
import { asCallable } from "./coroutines.ts";
import { nameOfType } from "./type-info.ts";
import { type Callable, fail, type LoomClass, type Value, type Vector } from "./values.ts";

const boundMethods = new WeakMap<object, Map<Callable, Callable>>();

/** The same function each time, so that a method can be compared, and removed from a delegate. */
export function bind(self: Value, method: Callable): Callable {
  const create = (): Callable => {
    const { member, variadic, steps } = method;
    return Object.assign(method.bind(self), { method, member, variadic, steps: steps?.bind(self) });
  };
  if (self === null || (typeof self !== "object" && typeof self !== "function")) return create();
  const known = getOrCreate(boundMethods, self, () => new Map<Callable, Callable>());
  return getOrCreate(known, method, create);
}

/** `self` rebinds a method unless it is null. */
export function invoke(target: Callable, self: Value, args: Value[]): Value {
  return self === null ? target(...args) : (target.method ?? target).apply(self, args);
}

export function delegate(type: LoomClass): Callable {
  const state = { type, listeners: [] as readonly Callable[] };
  const callAll: Callable = (...args) => {
    let result: Value = null;
    for (const listener of state.listeners) result = listener(...args);
    return result;
  };
  callAll.delegate = state;
  return callAll;
}

export function isDelegate(value: Value): value is Callable & Required<Pick<Callable, "delegate">> {
  return typeof value === "function" && value.delegate !== undefined;
}

function listenersOf(target: Value): NonNullable<Callable["delegate"]> {
  return isDelegate(target)
    ? target.delegate
    : fail(`Only a delegate has listeners, but this is ${nameOfType(target)}.`);
}

// The list is replaced, never changed, so that a call in progress goes on with the listeners that it began with.

export function listen(target: Value, listener: Value): Value {
  const state = listenersOf(target);
  if (listener !== null && !state.listeners.includes(asCallable(listener)))
    state.listeners = [...state.listeners, asCallable(listener)];
  return target;
}

export function unlisten(target: Value, listener: Value): Value {
  const state = listenersOf(target);
  state.listeners = state.listeners.filter((other) => other !== listener);
  return target;
}

/** What a variable that holds `current` holds after `= value`: another delegate is shared, a function replaces all. */
export function assignDelegate(type: LoomClass, current: Value, value: Value): Value {
  if (isDelegate(value)) return value;
  const target = isDelegate(current) ? current : delegate(type);
  listenersOf(target).listeners = [];
  return listen(target, value);
}

// Upstream does not gather a `...rest` when a Function value is called directly: the parameter gets the one
// argument in its place, or null. The `upstream` edition carries that argument past JavaScript's own gathering.

class Ungathered {
  constructor(readonly value: Value) {}
}

export function variadic(closure: Callable): Callable {
  return Object.assign(closure, { variadic: true });
}

/** The arguments to pass to `target` in place of `args`. */
export function ungathered(target: Value, args: Vector): unknown[] {
  const { variadic, length } = asCallable(target);
  return variadic ? [...Array.from({ length }, (_, index) => args[index]), new Ungathered(args[length] ?? null)] : args;
}

export function unpack(rest: Vector): Value {
  const first: unknown = rest[0];
  return first instanceof Ungathered ? first.value : rest;
}
