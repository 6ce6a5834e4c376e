/**
 * The two stacks. A routine is the JavaScript function for statements that can reach each other. It calls the
 * next one directly, which is fast, until the calls are too deep for JavaScript's stack; then each routine saves
 * its variables in its frame and returns true, and `execute` goes on from the innermost frame.
 */
import { ProgramExit } from "../../../execution/javascript.ts";
import { FUNCTION, inWords } from "../vocabulary/kinds.ts";
import { recordOf } from "./keys.ts";
import { locks, releaseLocks } from "./locks.ts";
import type { PageInfo } from "./payload.ts";
import { callStackOf } from "./traces.ts";
import {
  asInt,
  asString,
  asTable,
  fail,
  FunctionValue,
  kindOf,
  LoofError,
  mismatch,
  Table,
  type Value,
} from "./values.ts";
import { world } from "./world.ts";

export interface Page extends PageInfo {
  /** By the index of a statement. */
  readonly entryPoints: EntryPoint[];
}

export interface Routine {
  /** Gives false when the call has ended, and true when it is to be resumed. */
  readonly run: (frame: Frame, resume: number) => boolean;
  readonly page: Page;
  readonly variables: readonly string[];
}

/** A statement at which a call can start. */
export interface EntryPoint {
  readonly routine: Routine;
  readonly index: number;
  readonly resume: number;
}

export interface Frame {
  readonly caller: Frame | undefined;
  readonly entry: EntryPoint;
  readonly depth: number;
  /** The length of the general stack before the arguments. */
  readonly floor: number;
  /** How many locks there were before the call. */
  readonly locks: number;
  /** The index of the statement that is running. */
  at: number;
  resume: number;
  /** The variables, while the routine is not on JavaScript's stack. One that was never set is undefined. */
  saved: (Value | undefined)[] | undefined;
  /** The tags of the `try` that made the call. */
  catches: readonly string[] | undefined;
  passes: readonly string[] | undefined;
}

const MAX_DEPTH = 2_000_000;
const MAX_NATIVE_DEPTH = 100;

export const stack: Value[] = [];
export const machine: { top: Frame | undefined; limit: number; global: Value } = {
  top: undefined,
  limit: 0,
  global: null,
};
const pages = new Map<string, Page>();

export function resetMachine(): void {
  stack.length = 0;
  releaseLocks(0);
  pages.clear();
  Object.assign(machine, { top: undefined, global: null });
}

/** Calls by name find only a page that `isListed`. */
export function definePage(info: PageInfo, isListed: boolean): Page {
  const page = { ...info, entryPoints: [] };
  if (isListed) pages.set(info.name, page);
  return page;
}

/** `indexes` has the statement for each number at which the routine can resume. */
export function define(
  run: Routine["run"],
  page: Page,
  variables: readonly string[],
  indexes: readonly number[],
): EntryPoint[] {
  const routine = { run, page, variables };
  return indexes.map((index, resume) => (page.entryPoints[index] = { routine, index, resume }));
}

export function entryAt(page: string, index: number): EntryPoint {
  return pages.get(page)?.entryPoints[index] ?? noEntryPoint(page, index);
}

export function frameFor(caller: Frame | undefined, entry: EntryPoint, floor: number): Frame {
  const depth = caller ? caller.depth + 1 : 0;
  const { index: at, resume } = entry;
  return {
    caller,
    entry,
    depth,
    floor,
    locks: locks.length,
    at,
    resume,
    saved: undefined,
    catches: undefined,
    passes: undefined,
  };
}

export function enter(caller: Frame, entry: EntryPoint, args: Value[] | undefined): Frame {
  const frame = frameFor(caller, entry, stack.length);
  if (args) stack.push(new Table(args));
  return (machine.top = frame);
}

/** `values` start with the function, which the reference edition may write as a page's name and a number. */
export function enterValue(caller: Frame, values: Value[], isTry: boolean): Frame {
  const [first = null, second = null] = values;
  const namesPage = typeof first === "string" && !world.isUpstream;
  const target = namesPage ? second : first;
  const isValue = target instanceof FunctionValue;
  if (!isValue && world.isUpstream) mismatch("The function of a call", FUNCTION, target);
  const index = isValue ? target.index : Number(asInt(target, "The function of a call"));
  const page = (namesPage ? first : isValue ? target.page : null) ?? caller.entry.routine.page.name;
  const entry = entryAt(page, index);
  const taken = namesPage ? 2 : 1;
  const args = values.slice(taken + Number(isTry));
  const given = args.length > 0 ? args : undefined;
  return isTry ? enterTry(caller, entry, values[taken] ?? null, given) : enter(caller, entry, given);
}

function noEntryPoint(page: string, index: number): never {
  if (!pages.has(page)) fail(`The program has no page "${page}".`, "JumpToFunctionError", "PageNotFound");
  return fail(
    `${page} has no statement ${index}.`,
    "JumpToFunctionError",
    index < 0 ? "NegativeLineNumber" : "LineNumberTooLarge",
  );
}

export function tagsOf(value: Value): string[] {
  return asTable(value, "The tags").items.map((tag) => asString(tag, "A tag"));
}

/** The caller then leaves JavaScript's stack, so that it is still whole when an error has unwound that. */
export function enterTry(caller: Frame, entry: EntryPoint, tags: Value, args: Value[] | undefined): Frame {
  const catches = tagsOf(tags);
  const frame = enter(caller, entry, args);
  frame.catches = catches;
  return frame;
}

/** `result` is undefined if there is none. */
export function leave(frame: Frame, result: Value | undefined): false {
  if (!frame.caller || (world.isUpstream && stack.length !== frame.floor)) cannotLeave(frame);
  if (result !== undefined) stack.push(result);
  if (locks.length > frame.locks) releaseLocks(frame.locks);
  if (frame.catches) {
    const left = stack.length > frame.floor ? stack.pop() : undefined;
    stack.push(new Table([true, null, ...(left instanceof Table ? left.items : left === undefined ? [] : [left])]));
  }
  machine.top = frame.caller;
  return false;
}

function cannotLeave({ caller, floor }: Frame): never {
  if (!caller && world.isTesting) throw new ProgramExit(0);
  if (!caller) fail("There is no call to return from.", "EmptyStack");
  const message = `A function must take all that it was given or has pushed, but the general stack has ${stack.length - floor} more.`;
  return fail(message, "IncorrectGeneralStackSize");
}

/** Undefined if there is nothing that this call may take. */
export function popIfAny(frame: Frame): Value | undefined {
  return stack.length > (world.isUpstream ? frame.floor : 0) ? stack.pop() : undefined;
}

export function pop(frame: Frame): Value {
  const value = popIfAny(frame);
  return value === undefined ? fail("There is nothing on the general stack to pop.", "EmptyStack") : value;
}

/** The items of what a `pop` with several names has taken. */
export function itemsOf(value: Value | undefined): readonly Value[] {
  if (value instanceof Table) return value.items;
  if (value === undefined) return [];
  const message = `The top of the general stack must be a table here, not ${inWords(kindOf(value), world.edition)}.`;
  return fail(message, "NonTableValueOnGeneralStack", "InvalidArgType");
}

export function raise(message: Value, tags: Value | undefined): never {
  throw new LoofError(asString(message, "An error's message"), tags === undefined ? [] : tagsOf(tags));
}

/** Ends a REPL input of the debugger or the prompt, which may run past its last statement. */
export class EndOfReplInput extends Error {}

export function reachEnd({ caller }: Frame, isReplInput: boolean): never {
  if (isReplInput && !caller) throw new EndOfReplInput();
  return fail("The program ran past the last statement of its file. End it with ':exit'.", "ReachedEndOfFile");
}

export function unset(name: string): never {
  return fail(`The variable '${name}' has not been set.`, "VariableNotFound");
}

/** The calls that are running, innermost first. */
export function* frames(): Generator<Frame> {
  for (let frame = machine.top; frame; frame = frame.caller) yield frame;
}

/** The innermost call that a `try` made to catch this error. */
function catcherOf({ tags }: LoofError): Frame | undefined {
  for (const frame of frames()) {
    if (frame.catches?.[0] === "all" || frame.catches?.some((tag) => tags.includes(tag))) return frame;
  }
  return undefined;
}

function recover(error: unknown): void {
  const catcher = error instanceof LoofError ? catcherOf(error) : undefined;
  if (!catcher || !(error instanceof LoofError)) throw error;
  const data = recordOf({ ErrorTypeTags: new Table([...error.tags]), CallStack: callStackOf(frames(), error.tags) });
  releaseLocks(catcher.locks);
  stack.length = Math.min(stack.length, catcher.floor);
  stack.push(new Table([false, data]));
  machine.top = catcher.caller;
}

/** Only an error or the interpreter's "stop" ends it. */
export function execute(start: Frame): void {
  machine.top = start;
  for (let frame: Frame | undefined = machine.top; frame; frame = machine.top) {
    try {
      if (frame.depth > MAX_DEPTH)
        fail(`Stack overflow: the calls are nested more than ${MAX_DEPTH} deep.`, "StackOverflow");
      machine.limit = frame.depth + MAX_NATIVE_DEPTH;
      frame.entry.routine.run(frame, frame.resume);
    } catch (error) {
      recover(error);
    }
  }
}
