/**
 * Values at run time. Numbers, strings, booleans and `undefined` are JavaScript's own.
 *
 * Arrays and maps are copied on write. A container with no `holders` has one owner, who may change it in place.
 * Storing a value in a second place shares it for good; passing it to a function does not, because the caller's
 * variables cannot change during the call.
 */
import { ProgramError } from "../../../execution/javascript.ts";
import { STANDARD_TYPES, type StandardType } from "../words.ts";
import { FsMap } from "./maps.ts";

export type Value = undefined | boolean | number | string | FsArray | FsMap | Box | Lambda | Tagged;
export type Code = (...args: Value[]) => Value;
export type Constraint = StandardType | Tag;

/** So many that releasing pins never gets back to none. */
export const SHARED = 1 << 29;

export class Tag {
  readonly members: ReadonlyMap<string, Tagged> | undefined;

  constructor(
    readonly name: string,
    /** From 1, in the order of declaration. */
    readonly order: number,
    /** The module that declares it. */
    readonly module: number,
    members?: readonly string[],
  ) {
    this.members = members && new Map(members.map((member, ordinal) => [member, new Tagged(this, member, ordinal)]));
  }
}

/** A tag on anything but an array or a map. Each member of an enum is one object. */
export class Tagged {
  constructor(
    readonly tag: Tag,
    readonly value: undefined | boolean | number | string | Box | Lambda,
    readonly ordinal = -1,
  ) {}
}

/** The first `size` of `items`. Shared arrays may have `items` in common, so that appending need not copy. */
export class FsArray {
  holders = 0;

  constructor(
    readonly items: Value[],
    public tag?: Tag,
    public size = items.length,
  ) {}

  /** The items, for a new owner. */
  slice(from = 0, to = this.size): Value[] {
    const items = this.items.slice(from, to);
    for (const item of items) share(item);
    return items;
  }

  copy(): FsArray {
    return new FsArray(this.slice(), this.tag);
  }

  alias(tag: Tag | undefined): FsArray {
    return share(new FsArray(share(this).items, tag, this.size));
  }

  /** A longer array, in amortised constant time. This one stays as it is. */
  appended(item: Value): FsArray {
    const longer = this.items.length === this.size && this.size > 0 ? this.alias(this.tag) : this.copy();
    longer.size = longer.items.push(item);
    return longer;
  }
}

let boxCount = 0;

export class Box {
  readonly id = boxCount++;

  constructor(public value: Value) {}
}

/** A value of the standard type `builtin`, such as a context. It is equal only to itself, as a box is. */
export class Opaque extends Box {
  constructor(readonly description: string) {
    super(undefined);
  }
}

export class Lambda {
  constructor(
    /** The same for all that come from one expression. */
    readonly id: number,
    readonly captured: readonly Value[],
    /** Reading `code.length` is a slow call into V8. */
    readonly arity: number,
    readonly code: Code,
  ) {}
}

export function fail(message: string): never {
  throw new ProgramError(message);
}

export function share<T extends Value>(value: T): T {
  if (typeof value === "object" && (value instanceof FsArray || value instanceof FsMap)) value.holders = SHARED;
  return value;
}

let handedOver: Value;

/** Marks the argument of `v = f(v)`, whose variable no longer needs it. */
export function handOver(value: Value): Value {
  return (handedOver = value);
}

/** For a parameter that its function assigns. Unless the caller has handed the value over, the caller still has it. */
export function adopt(value: Value): void {
  if (value === handedOver) handedOver = undefined;
  else share(value);
}

/** Shares a value until `release`, for code that may reach it through a box or assign its variable meanwhile. */
export function pin(value: Value): Value {
  if (value instanceof FsArray || value instanceof FsMap) value.holders++;
  return value;
}

export function release(result: Value, pinned: Value): Value {
  if (pinned instanceof FsArray || pinned instanceof FsMap) pinned.holders--;
  return result;
}

export function tagOf(value: Value): Tag | undefined {
  return value instanceof FsMap || value instanceof FsArray || value instanceof Tagged ? value.tag : undefined;
}

/** Leaves the tag of an array or a map on. */
export function unwrapped(value: Value): Exclude<Value, Tagged> {
  return value instanceof Tagged ? value.value : value;
}

/** An index into the standard types. */
export function rankOf(value: Value): number {
  if (typeof value === "number") return 2;
  if (typeof value !== "object") return typeof value === "string" ? 3 : value === undefined ? 0 : 1;
  if (value instanceof FsArray) return 4;
  if (value instanceof FsMap) return 5;
  return value instanceof Tagged ? rankOf(value.value) : value instanceof Opaque ? 7 : value instanceof Box ? 6 : 8;
}

export function is(value: Value, type: Constraint): boolean {
  return typeof type === "string" ? STANDARD_TYPES[rankOf(value)] === type : tagOf(value) === type;
}

export function constraintName(type: Constraint): string {
  return typeof type === "string" ? type : type.name;
}

export function typeName(value: Value): string {
  return tagOf(value)?.name ?? STANDARD_TYPES[rankOf(value)] ?? "";
}

export function demand(value: Value, type: Constraint, subject: string): Value {
  return is(value, type) ? value : fail(`${subject} must be ${constraintName(type)}, but is ${typeName(value)}.`);
}
