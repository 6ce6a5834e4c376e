/** An Integer is a JavaScript number. A Float is boxed, since 1 and 1.0 behave differently. */
import { ProgramError } from "../../../execution/javascript.ts";

export type Value = null | number | string | Float | Color | Instance | Value[];

export class Float {
  // With no initial `undefined`, V8 stores the number in the box itself.
  declare readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

export class Color {
  /** Red, green, blue and alpha. */
  constructor(readonly channels: readonly number[]) {}
}

export interface ClassInfo {
  readonly name: string;
  readonly id: number;
  /** What `.$` has found for each key. */
  readonly properties: Map<string, PropertyKey>;
  readonly methods: Map<string, Method>;
}

export type PropertyKey = `p$${string}`;
export type Method = (this: Instance, ...args: Value[]) => Value;

/** Members have prefixes, so that a script's names never meet JavaScript's. */
export class Instance {
  [property: PropertyKey]: Value | undefined;
  declare readonly info: ClassInfo;
}

export function typeName(value: Value): string {
  if (value === null) return "null";
  if (typeof value !== "object") return typeof value === "number" ? "Integer" : "String";
  if (Array.isArray(value)) return "Array";
  return value instanceof Instance ? value.info.name : value instanceof Float ? "Float" : "Color";
}

/** For a message: `an Integer`. */
export function described(value: Value): string {
  const name = typeName(value);
  return value === null ? name : `${/^[aeiou]/i.test(name) ? "an" : "a"} ${name}`;
}

export function fail(message: string): never {
  throw new ProgramError(message);
}

export function needs(subject: string, wanted: string, value: Value): never {
  return fail(`'${subject}' needs ${wanted}, not ${described(value)}.`);
}

export function numberOf(value: Value, subject: string): number {
  if (typeof value === "number") return value;
  // No other value has this field, and reading it is faster than `instanceof`.
  return (value as Float | null)?.value ?? needs(subject, "a number", value);
}

export function integerOf(value: Value, subject: string): number {
  return typeof value === "number" ? value : needs(subject, "an Integer", value);
}

export function stringOf(value: Value, subject: string): string {
  return typeof value === "string" ? value : needs(subject, "a String", value);
}

export function arrayOf(value: Value, subject: string): Value[] {
  return Array.isArray(value) ? value : needs(subject, "an Array", value);
}

export function float(value: number): Float {
  return new Float(Math.fround(value));
}

export function lowerCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
