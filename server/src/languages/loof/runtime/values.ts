/**
 * In the reference edition every number is a JavaScript number. In the later one a whole number is an int, as is a
 * bigint beyond the safe range, and any other number is a float; only a float that is whole needs a box.
 */
import { ProgramError } from "../../../execution/javascript.ts";
import { BOOL, BYTES, FLOAT, FUNCTION, INT, inWords, NULL, STRING, TABLE, wordsOf } from "../vocabulary/kinds.ts";
import { world } from "./world.ts";

export type Value = null | boolean | string | number | bigint | WholeFloat | Table | Bytes | FunctionValue;
export type Int = number | bigint;

export class WholeFloat {
  constructor(readonly value: number) {}
}

/** Which keys a table has. `keys.ts` explains. */
export interface Layout {
  readonly slots: ReadonlyMap<string, number>;
  /** The layouts that have one key more. */
  readonly next: Map<string, Layout>;
  /** Present, in the place of those two, for a table that has a map of its own. */
  readonly own:
    { readonly values: Map<string, Value>; nameList: Table | undefined; valueList: Table | undefined } | undefined;
}

export const NO_KEYS: Layout = Object.freeze({ slots: new Map(), next: new Map(), own: undefined });
const NO_SLOTS: Value[] = [];

export class Table {
  declare readonly items: Value[];
  declare layout: Layout;
  declare slots: Value[];
  declare readonly born: number;
  declare isLocked: boolean;
  /** Known to hold nothing that can be locked. */
  declare isFlat: boolean;

  // Plain assignments, which V8 inlines, as it does not the definitions of fields.
  constructor(items: Value[]) {
    this.items = items;
    this.layout = NO_KEYS;
    this.slots = NO_SLOTS;
    this.born = world.clock;
    this.isLocked = false;
    this.isFlat = false;
  }
}

export class Bytes {
  readonly born = world.clock;
  isLocked = false;

  constructor(readonly data: Int8Array) {}
}

export class FunctionValue {
  constructor(
    readonly index: number,
    /** With none, it means the page that makes the call. */
    readonly page: string | null,
  ) {}
}

/** An error that `try` can catch. */
export class LoofError extends ProgramError {
  constructor(
    message: string,
    readonly tags: readonly string[],
  ) {
    super(message);
  }
}

export function fail(message: string, ...tags: string[]): never {
  throw new LoofError(message, tags);
}

export function kindOf(value: Value): number {
  if (typeof value === "number") return Number.isInteger(value) ? INT : FLOAT;
  if (typeof value === "string") return STRING;
  if (typeof value === "boolean") return BOOL;
  if (typeof value === "bigint") return INT;
  if (value === null) return NULL;
  return value instanceof Table
    ? TABLE
    : value instanceof WholeFloat
      ? FLOAT
      : value instanceof Bytes
        ? BYTES
        : FUNCTION;
}

const typeWords = { reference: [] as string[], upstream: [] as string[] };

export function typeOf(value: Value): string {
  const kind = kindOf(value);
  return (typeWords[world.edition][kind] ??= wordsOf(kind, world.edition).join());
}

/** `subject` starts the message. */
export function mismatch(subject: string, wanted: number, value: Value): never {
  const { edition } = world;
  const needed = wanted === INT && !world.isUpstream ? "a whole number" : inWords(wanted, edition);
  const found = typeof value === "number" && !world.isUpstream ? String(value) : inWords(kindOf(value), edition);
  return fail(`${subject} must be ${needed}, not ${found}.`, "InvalidArgType");
}

export function truthy(value: Value): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "number" || typeof value === "bigint") return value > 0;
  return value instanceof WholeFloat ? value.value > 0 : value !== null;
}

export function isInt(value: Value): value is Int {
  return Number.isInteger(value) || typeof value === "bigint";
}

export function float(value: number): Value {
  return world.isUpstream && Number.isInteger(value) ? new WholeFloat(value) : value;
}

/** Wraps to 64 bits. */
export function int(value: bigint): Int {
  const wrapped = BigInt.asIntN(64, value);
  const near = Number(wrapped);
  return Number.isSafeInteger(near) || !world.isUpstream ? near : wrapped;
}

const INT_LIMIT = 2n ** 63n;

/** The int for a number that has been rounded. As in Java, it stops at the ends of the range, and NaN is 0. */
export function whole(value: number): Int {
  if (Number.isSafeInteger(value) || !world.isUpstream) return value + 0;
  if (Number.isNaN(value)) return 0;
  return value >= 2 ** 63 ? INT_LIMIT - 1n : value <= -(2 ** 63) ? -INT_LIMIT : BigInt(value);
}

// These two are small enough for V8 to inline wherever they are called.

/** Exact for an int. */
export function numeric(value: Value, subject: string): number | bigint {
  return typeof value === "number" ? value : unboxed(value, subject);
}

export function asNumber(value: Value, subject: string): number {
  return typeof value === "number" ? value : roughly(value, subject);
}

function unboxed(value: Value, subject: string): number | bigint {
  if (value instanceof WholeFloat) return value.value;
  return typeof value === "bigint" ? value : mismatch(subject, INT | FLOAT, value);
}

function roughly(value: Value, subject: string): number {
  return value instanceof WholeFloat ? value.value : Number(unboxed(value, subject));
}

export function asInt(value: Value, subject: string): Int {
  return isInt(value) ? value : mismatch(subject, INT, value);
}

export function asString(value: Value, subject: string): string {
  return typeof value === "string" ? value : mismatch(subject, STRING, value);
}

export function asTable(value: Value, subject: string): Table {
  return value instanceof Table ? value : mismatch(subject, TABLE, value);
}

export function asBytes(value: Value, subject: string): Bytes {
  return value instanceof Bytes ? value : mismatch(subject, BYTES, value);
}
