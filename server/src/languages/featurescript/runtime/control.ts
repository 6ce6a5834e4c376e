/** Calls of function values, exceptions and top-level constants. */
import { counted } from "../../../base/spelling.ts";
import { ProgramError, ProgramExit } from "../../../execution/javascript.ts";
import { FsMap } from "./maps.ts";
import { Box, type Code, fail, FsArray, Lambda, share, typeName, unwrapped, type Value } from "./values.ts";

/** What to call. If the call cannot be made, that is raised only after the arguments are evaluated. */
export function codeOf(value: Value, count: number): Code {
  const callee = unwrapped(value);
  return callee instanceof Lambda && callee.arity === count ? callee.code : refusal(callee, count);
}

function refusal(callee: Value, count: number): Code {
  return () =>
    callee instanceof Lambda
      ? fail(`The function takes ${counted(callee.arity, "argument")}, but gets ${count}.`)
      : fail(`Only a function can be called, but this is ${typeName(callee)}.`);
}

/** A value on its way from `throw` to `catch`. */
export class Thrown extends Error {
  constructor(readonly value: Value) {
    super();
  }
}

/** No `try` catches it, since Onshape might have gone on where a dry run cannot. */
export class Stop extends ProgramError {}

export function stop(reason: string): never {
  throw new Stop(`The dry run stops here: ${reason}`);
}

/** What `catch` gets. */
export function caught(error: unknown): Value {
  if (error instanceof ProgramExit || error instanceof Stop) throw error;
  return error instanceof Thrown ? error.value : "Execution error";
}

export function attempt(evaluate: () => Value): Value {
  try {
    return evaluate();
  } catch (error) {
    caught(error);
    return undefined;
  }
}

function holdsBox(value: Value, seen: Set<Value>): boolean {
  if (typeof value !== "object" || seen.has(value)) return false;
  seen.add(value);
  const parts =
    value instanceof FsArray ? value.slice() : value instanceof FsMap ? [...value.layout.keys, ...value.values] : [];
  return unwrapped(value) instanceof Box || parts.some((part) => holdsBox(part, seen));
}

/** The constants that have their value. */
export const evaluated = new WeakSet<() => Value>();

/** Evaluated on first use, since the library has constants that need Onshape. */
export function constant(name: string, evaluate: () => Value): () => Value {
  let state: "waiting" | "running" | "done" = "waiting";
  let value: Value;
  return function read(): Value {
    if (state === "done") return value;
    if (state === "running") fail(`The constant '${name}' is defined in terms of itself.`);
    state = "running";
    try {
      value = share(evaluate());
    } finally {
      state = "waiting";
    }
    if (holdsBox(value, new Set())) fail(`The constant '${name}' holds a box, which a top-level constant must not.`);
    state = "done";
    evaluated.add(read);
    return value;
  };
}
