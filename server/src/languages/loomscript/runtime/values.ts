/**
 * How values are held. Numbers, Booleans and null are JavaScript's; a String has one byte in each character;
 * a Vector is an array with no holes; functions and delegates are functions. `undefined` is never a value.
 */
import { ProgramError } from "../../../execution/javascript.ts";
import type { MemberDescriptor } from "./descriptor.ts";
import type { TypeInfo } from "./type-info.ts";

export type Value = null | boolean | number | string | Vector | Dictionary | Callable | Instance;

export type Vector = Value[] & { fixed?: true };

export interface Instance {
  readonly constructor: LoomClass;
  [key: `$${string}`]: Value;
}

export interface LoomClass {
  new (): Instance & { init(...args: Value[]): Instance };
  readonly prototype: Instance;
  info: TypeInfo;
  /** Present, with `setUp`, on a class that has static initialisers or a static constructor. */
  ready?: boolean;
  setUp?(): void;
}

export type Steps = Generator<Value, Value, Value>;

export interface Callable {
  (this: unknown, ...args: Value[]): Value;
  /** The form of a function that can be suspended by `yield`. */
  steps?: (this: unknown, ...args: Value[]) => Steps;
  /** Of a bound method: the method itself. */
  method?: Callable;
  /** Of a method. */
  member?: MemberDescriptor<LoomClass>;
  variadic?: boolean;
  /** Of a delegate. */
  delegate?: { readonly type: LoomClass; listeners: readonly Callable[] };
}

export class Dictionary {
  readonly entries = new Map<Value, Value>();

  get(key: Value): Value {
    return this.entries.get(key) ?? null;
  }

  set(key: Value, value: Value): Value {
    if (key === null) fail("A Dictionary's key cannot be null.");
    if (value === null) this.entries.delete(key);
    else this.entries.set(key, value);
    return value;
  }
}

/** `message` may hold LoomScript strings. */
export function fail(message: string): never {
  throw new ProgramError(fromBytes(message));
}

export function toBytes(text: string): string {
  return Buffer.from(text).toString("latin1");
}

export function fromBytes(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString();
}

export function truthy(value: Value): boolean {
  return Boolean(value) || value !== value;
}
