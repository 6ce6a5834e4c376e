/** Each has the name of the builtin that it implements, and takes the receiver first. */
import { text } from "./text.ts";
import { arrayOf, Color, described, fail, Float, float, Instance, integerOf, needs, type Value } from "./values.ts";

/** V8 ends the whole process when an array outgrows about twice this. */
const MAX_LENGTH = 2 ** 26;
const INTEGER_TEXT = /^[ \t-\r]*([-+]?\d+)/;
const FLOAT_TEXT = /^[ \t-\r]*([-+]?)((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf|nan)/i;

export function badIndex(array: Value, index: Value): never {
  if (!Array.isArray(array)) return fail(`Only an Array can be indexed, and this is ${described(array)}.`);
  if (typeof index !== "number") return fail(`An index must be an Integer, not ${described(index)}.`);
  return fail(`Index ${index} is outside the Array, whose length is ${array.length}.`);
}

function withRoom(value: Value, subject: string): Value[] {
  const array = arrayOf(value, subject);
  return array.length < MAX_LENGTH ? array : fail(`Out of memory: an Array holds at most ${MAX_LENGTH} elements.`);
}

export const __length = (array: Value): number => arrayOf(array, "__length").length;

export function __append(receiver: Value, element: Value): Value[] {
  const array = withRoom(receiver, "__append");
  array.push(element);
  return array;
}

export function __insertat(receiver: Value, index: Value, element: Value): Value[] {
  const array = withRoom(receiver, "__insertat");
  array.splice(
    typeof index === "number" && index >= 0 && index <= array.length ? index : badIndex(array, index),
    0,
    element,
  );
  return array;
}

export function __removeat(receiver: Value, index: Value): Value[] {
  const array = arrayOf(receiver, "__removeat");
  array.splice(typeof index === "number" && index >= 0 && index < array.length ? index : badIndex(array, index), 1);
  return array;
}

function channelOf(value: Value, subject: string): number {
  return Math.min(integerOf(value, subject) >>> 0, 255);
}

function channelsOf(value: Value, subject: string): readonly number[] {
  return value instanceof Color ? value.channels : needs(subject, "a Color", value);
}

function reader(name: string, index: number): (color: Value) => number {
  return (color) => channelsOf(color, name)[index] ?? 0;
}

function changer(name: string, index: number): (color: Value, value: Value) => Color {
  return (color, value) => new Color(channelsOf(color, name).with(index, channelOf(value, name)));
}

export const rgba = (...channels: Value[]): Color => new Color(channels.map((value) => channelOf(value, "rgba")));
export const __red = reader("__red", 0);
export const __green = reader("__green", 1);
export const __blue = reader("__blue", 2);
export const __alpha = reader("__alpha", 3);
export const __withred = changer("__withred", 0);
export const __withgreen = changer("__withgreen", 1);
export const __withblue = changer("__withblue", 2);
export const __withalpha = changer("__withalpha", 3);

export const __tostring = (value: Value): string => text(value);

/** A String is read as by C's `atoi`, but saturates. */
export function __toint(value: Value): number {
  if (typeof value === "number") return value;
  if (value instanceof Float) return value.value | 0;
  if (typeof value !== "string") return needs("__toint", "a number or a String", value);
  return Math.max(-(2 ** 31), Math.min(Number(INTEGER_TEXT.exec(value)?.[1] ?? 0), 2 ** 31 - 1)) | 0;
}

/** A String is read as by C's `atof`. */
export function __tofloat(value: Value): Float {
  if (typeof value === "number") return float(value);
  if (value instanceof Float) return value;
  if (typeof value !== "string") return needs("__tofloat", "a number or a String", value);
  const [, sign, digits = "0"] = FLOAT_TEXT.exec(value) ?? [];
  return float((sign === "-" ? -1 : 1) * (/^inf/i.test(digits) ? Infinity : Number(digits)));
}

export const __isint = (value: Value): number => Number(typeof value === "number");
export const __isfloat = (value: Value): number => Number(value instanceof Float);
export const __isstring = (value: Value): number => Number(typeof value === "string");
export const __isinstance = (value: Value): number => Number(value instanceof Instance);
export const __isarray = (value: Value): number => Number(Array.isArray(value));
/** None of our host functions makes an object. */
export const __isobject = (): number => 0;

export function __classid(value: Value): number {
  return value instanceof Instance ? value.info.id : needs("__classid", "an instance", value);
}
