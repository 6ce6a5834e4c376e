import { formatFixed } from "../../../../execution/c-numbers.ts";
import { asCallable, enter } from "../coroutines.ts";
import { invoke } from "../functions.ts";
import { defaultText, parseNumber, text } from "../text.ts";
import { describedBy, makeNative, type Native, type TypeInfo, typeOf, typeValue } from "../type-info.ts";
import { type Callable, Dictionary, fail, type Steps, type Value, type Vector } from "../values.ts";
import { print } from "./process.ts";
import { world } from "../world.ts";
import { type Natives, nothing } from "./table.ts";

interface CoroutineState {
  readonly start: Callable;
  steps?: Steps;
  status: "suspended" | "running" | "dead";
}

/** A `Type` answers for the type that it stands for. */
function subjectOf(value: Value): TypeInfo {
  return describedBy(value) ?? typeOf(value);
}

function resume({ state }: Native<CoroutineState>, args: Vector): Value {
  if (state.status !== "suspended")
    fail(`Cannot resume a Coroutine that ${state.status === "dead" ? "has ended" : "is running"}.`);
  if (!state.steps) {
    const steps = enter(null, state.start, ...args);
    state.steps = world.calls?.coroutine(steps) ?? steps;
  }
  state.status = "running";
  const { done, value } = state.steps.next(args[0] ?? null);
  const cancelled = (state.status as CoroutineState["status"]) === "dead";
  state.status = done || cancelled ? "dead" : "suspended";
  return value;
}

/** As with Lua's metatables, the callbacks see only the keys that the Dictionary does not hold. */
function intercept(target: Dictionary, read: Callable | null, write: Callable | null): undefined {
  const { entries } = target;
  if (read) target.get = (key) => entries.get(key) ?? read(target, key);
  if (write) {
    target.set = (key, value) => {
      if (entries.has(key)) Dictionary.prototype.set.call(target, key, value);
      else write(target, key, value);
      return value;
    };
  }
}

export const coreNatives: Natives = {
  "system.Object": {
    toString: (self: Value) =>
      typeof self === "object" && self !== null && !Array.isArray(self) ? defaultText(self) : text(self),
    getType: (self: Value) => typeValue(subjectOf(self).class),
    getTypeName: (self: Value) => subjectOf(self).descriptor.name,
    getFullTypeName: (self: Value) => subjectOf(self).fullName,
    hasOwnProperty: (self: Value, name: string) =>
      [...subjectOf(self).allMembers().values()].some((member) => member.name === name),
    getNativeDebugString: (self: Value) => defaultText(self),
    deleteNative: nothing,
    nativeDeleted: () => false,
    trace: print,
    NaN: () => NaN,
    isNaN: (value: Value) => Number.isNaN(value),
  },
  "system.Number": {
    toFixed: (self: number, decimals: number) =>
      formatFixed(self, Math.min(Math.max(Math.trunc(decimals), 0), 99) || 0),
    fromString: (numeral: Value) => parseNumber(text(numeral), false) ?? 0,
    MAX_VALUE: () => Number.MAX_VALUE,
    // C's DBL_MIN, the smallest normal number.
    MIN_VALUE: () => 2 ** -1022,
    POSITIVE_INFINITY: () => Infinity,
    NEGATIVE_INFINITY: () => -Infinity,
  },
  "system.Function": {
    call: (self: Callable, receiver: Value, args: Vector) => invoke(self, receiver, args),
    apply: (self: Callable, receiver: Value, args: Vector | null) => invoke(self, receiver, args ?? []),
    length: (self: Callable) => self.length,
  },
  "system.Dictionary": {
    length: (self: Dictionary) => self.entries.size,
    clear(self: Dictionary) {
      self.entries.clear();
      return null;
    },
    deleteKey: (self: Dictionary, key: Value) => void self.entries.delete(key),
    intercept,
  },
  "system.Coroutine": {
    create: (start: Value) =>
      makeNative<CoroutineState>("system.Coroutine", { start: asCallable(start), status: "suspended" }),
    resume,
    alive: ({ state }: Native<CoroutineState>) => state.status !== "dead",
    cancel: ({ state }: Native<CoroutineState>) => void (state.status = "dead"),
  },
};
