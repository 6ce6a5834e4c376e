/** The evaluator's functions and constants. Both editions have them all. */
import type { Edition } from "../../../api/settings.ts";
import { ANY, BOOL, BYTES, FLOAT, FUNCTION, INT, NULL, NUMBER, STRING, TABLE } from "./kinds.ts";
import {
  listOf,
  type Parameter,
  type Parameters,
  parametersOf,
  recordOf,
  type Sketch,
  sketchOf,
} from "./signatures.ts";

export interface FunctionInfo {
  readonly accepts: number;
  /** For a function with several inputs, which come in a table. */
  readonly inputs?: readonly Parameter[];
  readonly result: Sketch;
  readonly summary: string;
}

const takes = (accepts: number, result: number | Sketch, summary: string): FunctionInfo => ({
  accepts,
  result: sketchOf(result),
  summary,
});
const takesAll = (inputs: Parameters, result: number | Sketch, summary: string): FunctionInfo => ({
  ...takes(TABLE, result, summary),
  inputs: parametersOf(inputs),
});
const real = (summary: string): FunctionInfo => takes(NUMBER, FLOAT, summary);

const SEARCH = { Table: TABLE | BYTES, Value: ANY, "From?": INT };
const CASTABLE = NUMBER | STRING | BOOL;

const SHARED = {
  not: takes(ANY, BOOL, "Whether the value is falsy: null, false, zero or negative."),
  round: takes(NUMBER, INT, "The nearest whole number. Halves go up."),
  floor: takes(NUMBER, INT, "Rounds down."),
  sqrt: real("The square root."),
  min: takesAll({ First: NUMBER, "...Others": NUMBER }, NUMBER, "The least item."),
  max: takesAll({ First: NUMBER, "...Others": NUMBER }, NUMBER, "The greatest item."),
  random: real("A random number from 0 up to the value, which is excluded."),
  randomInt: takes(INT | TABLE, INT, "A random whole number from 0 to the value, or in `{Low, High}`, ends included."),
  chance: takes(NUMBER, BOOL, "True in that many cases of 100."),
  typeOf: takes(ANY, STRING, "The name of the value's type."),
  lengthOf: takes(TABLE | STRING | BYTES, INT, "The length of a string, or of a table's array part."),
  endOf: takes(TABLE | STRING | BYTES, INT, "The last index, which is the length less 1."),
  keysOf: takes(TABLE, listOf(STRING), "The keys. The reference edition lists the array part's indexes first."),
  valuesOf: takes(TABLE, TABLE, "The values, in the order of `keysOf`."),
  randomItem: takes(TABLE, ANY, "A random value from either part, or null if there is none."),
  toString: takes(ANY, STRING, "The value as it prints."),
  toBool: takes(ANY, BOOL, "Whether the value is truthy."),
  timeSince: real("The seconds since the program started, less the value."),
};

const REFERENCE = {
  ceiling: takes(NUMBER, INT, "Rounds up."),
  toNumber: takes(CASTABLE, NUMBER, "The number in a decimal text, or 1 for true and 0 for false."),
  toChars: takes(STRING, listOf(STRING), "A table of the characters."),
};

const UPSTREAM = {
  ceil: REFERENCE.ceiling,
  abs: takes(NUMBER, NUMBER, "The value without its sign."),
  sign: takes(NUMBER, INT, "-1 for a negative number, else 1."),
  clamp: takesAll({ Value: NUMBER, Low: NUMBER, High: NUMBER }, NUMBER, "The nearest number in the range."),
  log: takesAll({ Value: NUMBER, Base: NUMBER }, FLOAT, "The logarithm."),
  log10: real("The logarithm to base 10."),
  ln: real("The natural logarithm."),
  sin: real("The sine of an angle in radians."),
  cos: real("The cosine of an angle in radians."),
  tan: real("The tangent of an angle in radians."),
  asin: real("The angle, in radians, with that sine."),
  acos: real("The angle, in radians, with that cosine."),
  atan: real("The angle, in radians, with that tangent."),
  atan2: takesAll({ Y: NUMBER, X: NUMBER }, FLOAT, "The angle of a point, in radians."),
  sinh: real("The hyperbolic sine."),
  cosh: real("The hyperbolic cosine."),
  tanh: real("The hyperbolic tangent."),
  toRadians: real("Degrees as radians."),
  toDegrees: real("Radians as degrees."),
  toDregees: real("Upstream's spelling of `toDegrees`."),
  isNaN: takes(NUMBER, BOOL, "Whether the number is NaN."),
  isInfinity: takes(NUMBER, BOOL, "Whether the number is infinite."),
  randomArrayItem: takes(TABLE, ANY, "A random item of the array part, or null if there is none."),
  randomHashmapItem: takes(TABLE, ANY, "A random value of the hash part, or null if there is none."),
  totalLengthOf: takes(TABLE, INT, "The number of values in both parts."),
  lastItemOf: takes(TABLE | BYTES, ANY, "The last item of the array part."),
  firstIndexOf: takesAll(SEARCH, INT, "The first index of an equal item, or -1."),
  lastIndexOf: takesAll(SEARCH, INT, "The last index of an equal item, or -1."),
  allIndexesOf: takesAll({ Table: TABLE | BYTES, Value: ANY }, listOf(INT), "The indexes of all equal items."),
  getChar: takesAll({ Text: STRING, Index: INT }, INT, "A character's code. The index counts modulo the length."),
  getSubString: takesAll(
    { Text: STRING, From: INT, To: INT },
    STRING,
    "The text up to `To`, which is excluded. Both indexes count modulo the length.",
  ),
  getCharInts: takes(STRING, listOf(INT), "A table of the characters' codes."),
  getCharBytes: takes(STRING, listOf(INT), "A table of the text's bytes in UTF-8."),
  getCharByes: takes(STRING, listOf(INT), "Upstream's spelling of `getCharBytes`."),
  toInt: takes(CASTABLE, INT, "Rounds a number down, or reads a text or a bool."),
  toFloat: takes(CASTABLE, FLOAT, "A number, a text or a bool as a float."),
  isNumber: takes(ANY, BOOL, "Whether the value is an int or a float."),
  isLocked: takes(ANY, BOOL, "Whether a call that is running has locked the value."),
  notNull: takes(ANY, ANY, "The value. Null raises an error with the tag `NullValue`."),
  cloneValue: takes(ANY, ANY, "A deep copy, which is not locked."),
  Some: takes(ANY, TABLE, "`{Some: Value}`"),
  None: takes(ANY, recordOf({ None: BOOL }), "`{None: true}`. Write `None()`."),
  Err: takes(ANY, recordOf({ Err: BOOL, ErrCause: STRING }), "`{Err: true, ErrCause: Text}`"),
  newFunction: takesAll({ Index: INT, "Page?": STRING }, FUNCTION, "The function that starts at that statement."),
  getFunctionLine: takes(FUNCTION, INT, "The index of a function's first statement."),
  getFunctionFile: takes(FUNCTION, STRING | NULL, "The full name of a function's page, or null if it names none."),
  newByteArray: takes(INT, BYTES, "That many zero bytes. Bytes read back from -128 to 127."),
  newImage: takesAll({ Width: INT, Height: INT }, BYTES, "An image whose pixels are all zero."),
  getImageWidth: takes(BYTES, INT, "An image's width."),
  getImageHeight: takes(BYTES, INT, "An image's height."),
  getImageIndex: takesAll({ X: INT, Y: INT, Image: BYTES }, INT, "Where a pixel's alpha, blue, green and red start."),
};

export const FUNCTIONS = { ...SHARED, ...REFERENCE, ...UPSTREAM };
export type FunctionName = keyof typeof FUNCTIONS;

/** Accepted, but never suggested. */
export const MISSPELT: readonly FunctionName[] = ["toDregees", "getCharByes"];

export function isFunctionName(word: string): word is FunctionName {
  return Object.hasOwn(FUNCTIONS, word);
}

/** A bigint is an int, and any other number a float. */
export const CONSTANTS: ReadonlyMap<string, number | bigint> = new Map<string, number | bigint>([
  ["MATH_PI", Math.PI],
  ["MATH_E", Math.E],
  ["MATH_MAX_INT", 2n ** 63n - 1n],
  ["MATH_MIN_INT", -(2n ** 63n)],
  ["MATH_MAX_FLOAT", Number.MAX_VALUE],
  ["MATH_MIN_FLOAT", Number.MIN_VALUE],
  ["MATH_POSITIVE_INFINITY", Infinity],
  ["MATH_NEGATIVE_INFINITY", -Infinity],
  ["MATH_NAN_FLOAT", NaN],
]);

/** Whether only the other edition has the word, so that a page may use it for a variable. */
export function isForeignWord(word: string, edition: Edition): boolean {
  return edition === "upstream" ? Object.hasOwn(REFERENCE, word) : Object.hasOwn(UPSTREAM, word) || CONSTANTS.has(word);
}
