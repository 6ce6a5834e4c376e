/** Shows the debugger the machine's own frames. In a debug build, each has its variables in `saved`. */
import vm from "node:vm";
import {
  type DebugFrame,
  type Debuggee,
  type DebugScope,
  type DebugVariable,
  type Evaluation,
  listed,
} from "../../../api/debugging.ts";
import { getOrCreate } from "../../../base/collections.ts";
import { snapshot } from "../../../execution/debug/snapshot.ts";
import { Interruption, ProgramExit } from "../../../execution/javascript.ts";
import { locks, releaseLocks, walkLocks } from "./locks.ts";
import { EndOfReplInput, type EntryPoint, execute, type Frame, frameFor, frames, machine, stack } from "./machine.ts";
import { present } from "./present.ts";
import { placeOf } from "./traces.ts";
import type { Value } from "./values.ts";

type Describe = (error: Error) => string;

/** A longer general stack is shown in pages, and only this much of its top is restored in depth. */
const STACK_PAGE = 100;

/** The variables that REPL inputs have made, which a frame's routine has no slot for. */
const added = new WeakMap<Frame, Map<string, Value>>();

export function debuggee(runtime: object, describe: Describe): Debuggee {
  return {
    frames(count) {
      const shown: DebugFrame[] = [];
      for (const frame of frames()) {
        if (shown.length === count) break;
        const { sites } = frame.entry.routine.page;
        const site = sites[Math.min(frame.at, sites.length - 1)] ?? -1;
        if (site < 0) continue;
        const evaluate: DebugFrame["evaluate"] = (code, layout) =>
          evaluateIn(frame, code, layout !== undefined, runtime, describe);
        shown.push({ site, name: placeOf(frame)?.function, scopes: () => scopesOf(frame), evaluate });
      }
      return shown;
    },

    mark() {
      const start = machine.top;
      return () =>
        machine.top === start ? "same" : (machine.top?.depth ?? 0) > (start?.depth ?? 0) ? "inside" : "outside";
    },
  };
}

/** Those that have been set. */
function variablesOf(frame: Frame): Map<string, Value> {
  const own = frame.entry.routine.variables.flatMap((name, slot): [string, Value][] => {
    const value = frame.saved?.[slot];
    return value === undefined ? [] : [[name, value]];
  });
  return new Map([...own, ...(added.get(frame) ?? [])]);
}

function scopesOf(frame: Frame): DebugScope[] {
  const locals = [...variablesOf(frame)].map(([name, value]) => ({
    name,
    value: present(value),
    expression: () => name,
  }));
  const fromTop = (depth: number): DebugVariable => ({
    name: depth === 0 ? "top" : `top - ${depth}`,
    value: present(stack.at(-1 - depth) ?? null),
  });
  return [
    { name: "Locals", ...listed(locals) },
    ...(machine.global === null
      ? []
      : [{ name: "Global", ...listed([{ name: "getGlobal", value: present(machine.global) }]) }]),
    {
      name: "General stack",
      count: stack.length,
      isPaged: stack.length > STACK_PAGE,
      slice: (start, end) => Array.from({ length: end - start }, (_, index) => fromTop(start + index)),
    },
  ];
}

/** The input runs as a top level of its own, on a copy of the frame's variables, which are put back if it ends well. */
function evaluateIn(frame: Frame, code: string, mayUndo: boolean, runtime: object, describe: Describe): Evaluation {
  const variables = variablesOf(frame);
  const { top, limit, global } = machine;
  const [depth, lockCount] = [stack.length, locks.length];
  const stackBefore = mayUndo ? stack.slice() : undefined;
  // A snapshot has each table's mark, so no lock that outlives the REPL input may be walked after it.
  if (mayUndo) walkLocks();
  const restore = mayUndo ? snapshot([...variables.values(), global, ...stack.slice(-STACK_PAGE)]) : undefined;
  let value: Value | undefined;

  const start = (entry: EntryPoint, hasValue: boolean): void => {
    const names = entry.routine.variables;
    const own = frameFor(undefined, entry, 0);
    own.saved = names.map((name) => variables.get(name));
    try {
      execute(own);
    } catch (error) {
      if (!(error instanceof EndOfReplInput)) throw error;
    }
    for (const [slot, name] of names.entries()) store(frame, name, own.saved[slot]);
    if (hasValue && stack.length > depth) value = stack.pop();
  };
  try {
    scriptFor(code)({ ...runtime, start });
    return { value: value === undefined ? undefined : present(value) };
  } catch (error) {
    if (!(error instanceof Error) || (error instanceof ProgramExit && !(error instanceof Interruption))) throw error;
    restore?.();
    machine.global = global;
    stack.length = Math.min(stack.length, depth);
    for (const [index, held] of stackBefore?.entries() ?? []) stack[index] = held;
    return { error: error instanceof Interruption ? "The evaluation was interrupted." : describe(error) };
  } finally {
    releaseLocks(lockCount);
    Object.assign(machine, { top, limit });
  }
}

function store(frame: Frame, name: string, value: Value | undefined): void {
  if (value === undefined) return;
  const slot = frame.entry.routine.variables.indexOf(name);
  if (slot >= 0 && frame.saved) frame.saved[slot] = value;
  else getOrCreate(added, frame, () => new Map<string, Value>()).set(name, value);
}

let lastScript: { code: string; run: (runtime: object) => void } | undefined;

/** A breakpoint's condition runs again and again. */
function scriptFor(code: string): (runtime: object) => void {
  if (lastScript?.code !== code)
    lastScript = { code, run: vm.compileFunction(code, ["runtime"]) as (runtime: object) => void };
  return lastScript.run;
}
