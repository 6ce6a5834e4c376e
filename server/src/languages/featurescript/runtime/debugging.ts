/** What only a debug build and its inputs call. */
import { getOrCreate } from "../../../base/collections.ts";
import { ProgramExit } from "../../../execution/javascript.ts";
import { evaluated } from "./control.ts";
import { FsMap } from "./maps.ts";
import { fail, FsArray, Tag, Tagged, type Value } from "./values.ts";

/** How often one `v = f(v)` copies before it works in place, which keeps a long loop from taking quadratic time. */
const COPIED_CALLS = 100;
const callCounts: number[] = [];
const tags = new Map<string, Tag>();

/** Stands in a variable whose container a call is changing in place. */
export const HANDED_OVER = new Tagged(new Tag("handed over", 0, -1), undefined);

export function isWorthHandingOver(value: Value, call: number): boolean {
  if (!(value instanceof FsArray || value instanceof FsMap)) return false;
  return (callCounts[call] = (callCounts[call] ?? 0) + 1) > COPIED_CALLS;
}

/** For each variable that a REPL input uses. */
export function atHand(value: Value, name: string): Value {
  return value === HANDED_OVER ? fail(`'${name}' is handed over to the call that will replace it.`) : value;
}

/** The same tag for every input that defines it. */
export function lastingTag(name: string, module: number, members?: readonly string[]): Tag {
  return getOrCreate(
    tags,
    JSON.stringify([name, module, members]),
    () => new Tag(name, tags.size + 1, module, members),
  );
}

/** A constant's value. Without one it throws as a variable does before its declaration, and is left out of view. */
export function peek(constant: () => Value, mayEvaluate: boolean): Value {
  try {
    if (mayEvaluate || evaluated.has(constant)) return constant();
  } catch (error) {
    if (error instanceof ProgramExit) throw error;
  }
  throw new ReferenceError("The constant has no value.");
}
