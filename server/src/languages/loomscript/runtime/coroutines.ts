/** Functions that can be suspended. compile/yielding.ts says which those are. */
import { type Callable, fail, type Steps, type Value } from "./values.ts";

export function cannotYield(): never {
  return fail(
    "Cannot yield here. 'yield' needs a running Coroutine, with no constructor, accessor, operator, delegate " +
      "or built-in function between the two.",
  );
}

/** Makes a generator function callable like any other, by code that cannot be suspended. */
export function resumable(steps: NonNullable<Callable["steps"]>): Callable {
  const callable: Callable = function (...args) {
    const { done, value } = steps.apply(this, args).next();
    return done ? value : cannotYield();
  };
  return Object.assign(Object.defineProperty(callable, "length", { value: steps.length }), { steps });
}

/** Calls a function from code that can be suspended. */
export function* enter(self: Value, target: Value, ...args: Value[]): Steps {
  const callable = asCallable(target);
  return callable.steps ? yield* callable.steps.apply(self, args) : callable.apply(self, args);
}

export function asCallable(value: Value): Callable {
  return typeof value === "function"
    ? value
    : fail(`Cannot call ${value === null ? "null" : "a value that is not a function"}.`);
}
