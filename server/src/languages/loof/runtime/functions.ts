/** The evaluator's functions. */
import { type FunctionName, FUNCTIONS } from "../vocabulary/functions.ts";
import { BYTES, FUNCTION, INT, inWords, NUMBER, STRING, TABLE } from "../vocabulary/kinds.ts";
import { countProblem } from "../vocabulary/signatures.ts";
import { newImage, sizeOf } from "./images.ts";
import { keyCount, keyNames, keyValues, recordOf } from "./keys.ts";
import { isLocked } from "./locks.ts";
import { equal } from "./operators.ts";
import { clone } from "./tables.ts";
import { text } from "./text.ts";
import {
  asBytes,
  asInt,
  asNumber,
  asString,
  asTable,
  Bytes,
  fail,
  float,
  FunctionValue,
  int,
  isInt,
  kindOf,
  mismatch,
  numeric,
  Table,
  truthy,
  typeOf,
  type Value,
  whole,
} from "./values.ts";
import { secondsSinceStart, world } from "./world.ts";

type Builtin = (value: Value) => Value;

const SUBJECTS = new Map(Object.keys(FUNCTIONS).map((name) => [name, `The value after '${name}'`]));
const after = (name: FunctionName): string => SUBJECTS.get(name) ?? name;

function real(name: FunctionName, compute: (value: number) => number): Builtin {
  const subject = after(name);
  return (value) => float(compute(asNumber(value, subject)));
}

function rounding(name: FunctionName, round: (value: number) => number): Builtin {
  const subject = after(name);
  return (value) => (typeof value === "bigint" ? value : whole(round(asNumber(value, subject))));
}

/** A function whose inputs come in a table. They have been counted, and their kinds checked. */
function withInputs(name: FunctionName, compute: (inputs: readonly Value[]) => Value): Builtin {
  const subject = after(name);
  const { inputs: parameters = [] } = FUNCTIONS[name];
  return (value) => {
    const { items } = asTable(value, subject);
    const problem = items.length === parameters.length ? undefined : countProblem(parameters, items.length);
    if (problem)
      fail(
        `'${name}' ${problem}`,
        ...(items.length === 0 ? ["TableIsEmpty"] : []),
        "IncorrectNumOfArgs",
        "InvalidArgType",
      );
    for (let index = 0; index < items.length; index++) {
      const [item = null, parameter] = [items[index], parameters[Math.min(index, parameters.length - 1)]];
      if (parameter && !(kindOf(item) & parameter.accepts))
        mismatch(`'${parameter.name}' in '${name}'`, parameter.accepts, item);
    }
    return compute(items);
  };
}

/** For an input whose kind `withInputs` has checked. */
const numberIn = (value: Value | undefined): number => asNumber(value ?? null, "An input");

/** A float if any input is one. */
function extreme(inputs: readonly Value[], sign: 1 | -1): Value {
  let best = numeric(inputs[0] ?? null, "An input");
  for (const input of inputs) {
    const candidate = numeric(input, "An input");
    if ((sign > 0 ? candidate > best : candidate < best) || Number.isNaN(candidate)) best = candidate;
  }
  return inputs.every(isInt) ? best : float(Number(best));
}

function lengthOf(value: Value, name: FunctionName): number {
  if (value instanceof Table) return value.items.length;
  if (typeof value === "string") return value.length;
  return value instanceof Bytes
    ? value.data.length
    : mismatch(after(name), TABLE | STRING | (world.isUpstream ? BYTES : 0), value);
}

/** The indexes of the items that equal the second input, from one index on, in one direction. */
function* matches(
  [target = null, wanted = null]: readonly Value[],
  from: number,
  step: 1 | -1,
): Generator<number, undefined> {
  const items = target instanceof Bytes ? target.data : asTable(target, "An input").items;
  const sought = target instanceof Bytes && isInt(wanted) ? Number(BigInt.asIntN(8, BigInt(wanted))) : wanted;
  if (from < 0 && step > 0) fail(`The index ${from} is negative.`, "InvalidArgType");
  for (
    let index = step > 0 ? from : Math.min(from, items.length - 1);
    index >= 0 && index < items.length;
    index += step
  ) {
    if (equal(items[index] ?? null, sought)) yield index;
  }
}

function wrapped(index: Value | undefined, string: string): number {
  if (string === "") fail("The text is empty, so it has no index.", "IndexError");
  return ((numberIn(index) % string.length) + string.length) % string.length;
}

const DECIMAL = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;
const DIGITS = /^\s*[-+]?\d+\s*$/;

function cast(value: Value, name: FunctionName, pattern: RegExp): number | bigint | string {
  if (typeof value === "boolean") return Number(value);
  if (typeof value === "string" && pattern.test(value)) return value;
  if (kindOf(value) & NUMBER) return numeric(value, after(name));
  const found = typeof value === "string" ? `"${value}"` : inWords(kindOf(value), world.edition);
  return fail(`'${name}' cannot make a number of ${found}.`, "InvalidCast", "InvalidArgType");
}

function toInt(value: Value): Value {
  const plain = cast(value, "toInt", DIGITS);
  if (typeof plain !== "string") return typeof plain === "bigint" ? plain : whole(Math.floor(plain));
  const exact = BigInt(plain.trim().replace("+", ""));
  return BigInt.asIntN(64, exact) === exact
    ? int(exact)
    : fail(`"${plain}" is too large for an int.`, "InvalidCast", "InvalidArgType");
}

function randomInt(value: Value): Value {
  const ends = value instanceof Table ? value.items : [0, value];
  if (ends.length !== 2) fail("'randomInt' takes a number, or a table of two.", "InvalidArgType");
  const [low = 0, high = 0] = ends.map((end) => Number(asInt(end, after("randomInt"))));
  return whole(low + Math.trunc(Math.random() * (high - low + 1)));
}

const pick = (values: readonly Value[]): Value => values[Math.floor(Math.random() * values.length)] ?? null;
const functionIn = (value: Value, name: FunctionName): FunctionValue =>
  value instanceof FunctionValue ? value : mismatch(after(name), FUNCTION, value);

let lastCharacters = { of: "", list: new Table([]) };

/** These give a table that nobody may keep or change. A `forEach` uses them, since it asks again on every pass. */
export const borrowing = {
  toChars(value: Value): Table {
    const string = asString(value, after("toChars"));
    if (lastCharacters.of !== string) lastCharacters = { of: string, list: new Table([...string]) };
    return lastCharacters.list;
  },
  keysOf(value: Value): Table {
    const table = asTable(value, after("keysOf"));
    const list = keyNames(table);
    return world.isUpstream || table.items.length === 0 ? list : new Table([...table.items.keys(), ...list.items]);
  },
  valuesOf(value: Value): Table {
    const table = asTable(value, after("valuesOf"));
    const list = keyValues(table);
    return world.isUpstream || table.items.length === 0
      ? list
      : new Table(list.items.length > 0 ? table.items.concat(list.items) : table.items);
  },
};

const owned =
  (borrow: (value: Value) => Table): Builtin =>
  (value) =>
    new Table(borrow(value).items.slice());
const toDegrees = real("toDegrees", (angle) => (angle * 180) / Math.PI);
const getCharBytes: Builtin = (value) =>
  new Table([...new Int8Array(new TextEncoder().encode(asString(value, after("getCharBytes"))))]);

export const functions: Readonly<Record<FunctionName, Builtin>> = {
  not: (value) => !truthy(value),
  round: rounding("round", Math.round),
  floor: rounding("floor", Math.floor),
  ceil: rounding("ceil", Math.ceil),
  ceiling: rounding("ceiling", Math.ceil),
  abs(value) {
    if (typeof value === "bigint") return int(value < 0 ? -value : value);
    return typeof value === "number" ? Math.abs(value) : float(Math.abs(asNumber(value, after("abs"))));
  },
  sign: (value) => (numeric(value, after("sign")) < 0 ? -1 : 1),
  sqrt: real("sqrt", Math.sqrt),
  min: withInputs("min", (inputs) => extreme(inputs, -1)),
  max: withInputs("max", (inputs) => extreme(inputs, 1)),
  clamp: withInputs("clamp", (inputs) => extreme([extreme(inputs.slice(0, 2), 1), inputs[2] ?? null], -1)),
  log: withInputs("log", ([value, base]) => float(Math.log(numberIn(value)) / Math.log(numberIn(base)))),
  log10: real("log10", Math.log10),
  ln: real("ln", Math.log),
  sin: real("sin", Math.sin),
  cos: real("cos", Math.cos),
  tan: real("tan", Math.tan),
  asin: real("asin", Math.asin),
  acos: real("acos", Math.acos),
  atan: real("atan", Math.atan),
  atan2: withInputs("atan2", ([y, x]) => float(Math.atan2(numberIn(y), numberIn(x)))),
  sinh: real("sinh", Math.sinh),
  cosh: real("cosh", Math.cosh),
  tanh: real("tanh", Math.tanh),
  toRadians: real("toRadians", (angle) => (angle / 180) * Math.PI),
  toDegrees,
  toDregees: toDegrees,
  isNaN: (value) => Number.isNaN(asNumber(value, after("isNaN"))),
  isInfinity: (value) => Math.abs(asNumber(value, after("isInfinity"))) === Infinity,

  random: real("random", (limit) => Math.random() * limit),
  randomInt,
  chance(value) {
    const percent = asNumber(value, after("chance"));
    if (percent < 0 || percent > 100)
      fail(`${after("chance")} must be from 0 to 100, not ${text(value)}.`, "InvalidArgType");
    return Math.random() * 100 < percent;
  },
  randomItem(value) {
    const table = asTable(value, after("randomItem"));
    const { length } = table.items;
    return pick(Math.random() * (length + keyCount(table)) < length ? table.items : keyValues(table).items);
  },
  randomArrayItem: (value) => pick(asTable(value, after("randomArrayItem")).items),
  randomHashmapItem: (value) => pick(keyValues(asTable(value, after("randomHashmapItem"))).items),
  timeSince: real("timeSince", (time) => secondsSinceStart() - time),

  lengthOf: (value) => lengthOf(value, "lengthOf"),
  endOf: (value) => lengthOf(value, "endOf") - 1,
  totalLengthOf(value) {
    const table = asTable(value, after("totalLengthOf"));
    return table.items.length + keyCount(table);
  },
  keysOf: owned((value) => borrowing.keysOf(value)),
  valuesOf: owned((value) => borrowing.valuesOf(value)),
  lastItemOf(value) {
    const last = (value instanceof Bytes ? value.data : asTable(value, after("lastItemOf")).items).at(-1);
    return last === undefined ? fail("'lastItemOf' needs a table that has items.", "TableIsEmpty") : last;
  },
  firstIndexOf: withInputs("firstIndexOf", (inputs) => matches(inputs, numberIn(inputs[2] ?? 0), 1).next().value ?? -1),
  lastIndexOf: withInputs(
    "lastIndexOf",
    (inputs) => matches(inputs, numberIn(inputs[2] ?? Infinity), -1).next().value ?? -1,
  ),
  allIndexesOf: withInputs("allIndexesOf", (inputs) => new Table([...matches(inputs, 0, 1)])),

  toChars: owned((value) => borrowing.toChars(value)),
  getChar: withInputs("getChar", ([string = null, index]) => text(string).charCodeAt(wrapped(index, text(string)))),
  getSubString: withInputs("getSubString", ([value = null, from, to]) => {
    const string = text(value);
    const [start, end] = [wrapped(from, string), wrapped(to, string)];
    if (start > end)
      fail(`'getSubString' cannot go from ${start} back to ${end}; both count modulo the length.`, "IndexError");
    return string.slice(start, end);
  }),
  getCharInts: (value) =>
    new Table(
      asString(value, after("getCharInts"))
        .split("")
        .map((unit) => unit.charCodeAt(0)),
    ),
  getCharBytes,
  getCharByes: getCharBytes,

  typeOf,
  toString: (value: Value) => text(value),
  toBool: truthy,
  toInt,
  toFloat: (value) => float(Number(cast(value, "toFloat", DECIMAL))),
  toNumber(value) {
    const plain = cast(value, "toNumber", DECIMAL);
    if (typeof plain !== "string") return typeof value === "boolean" ? plain : value;
    return world.isUpstream && DIGITS.test(plain) ? toInt(plain) : float(Number(plain));
  },
  isNumber: (value) => (kindOf(value) & NUMBER) !== 0,
  isLocked: (value) => (value instanceof Table || value instanceof Bytes) && isLocked(value),
  notNull: (value) => value ?? fail(`${after("notNull")} is null.`, "NullValue"),
  cloneValue: (value) => clone(value),
  Some: (value) => recordOf({ Some: value }),
  None: () => recordOf({ None: true }),
  Err: (value) => recordOf({ Err: true, ErrCause: typeof value === "string" ? value : null }),

  newFunction: withInputs(
    "newFunction",
    ([index, page]) => new FunctionValue(numberIn(index), typeof page === "string" ? page : null),
  ),
  getFunctionLine: (value) => functionIn(value, "getFunctionLine").index,
  getFunctionFile: (value) => functionIn(value, "getFunctionFile").page,

  newByteArray(value) {
    const length = isInt(value) ? Number(value) : mismatch(after("newByteArray"), INT, value);
    if (length < 0 || length >= 2 ** 31) fail(`A byteArray cannot have ${length} bytes.`, "InvalidArgValue");
    return new Bytes(new Int8Array(length));
  },
  newImage: withInputs("newImage", ([width, height]) => newImage(numberIn(width), numberIn(height))),
  getImageWidth: (value) => sizeOf(asBytes(value, after("getImageWidth"))).width,
  getImageHeight: (value) => sizeOf(asBytes(value, after("getImageHeight"))).height,
  getImageIndex: withInputs(
    "getImageIndex",
    ([x, y, image = null]) => (numberIn(x) + numberIn(y) * sizeOf(asBytes(image, "An input")).width) * 4 + 4,
  ),
};

/** Whether the lesser or the greater of two stands for itself, which it does not if an int meets a float. */
const areAlike = (a: number, b: number): boolean => !world.isUpstream || Number.isInteger(a) === Number.isInteger(b);

/** `min` and `max` of two values, with no table. */
export function lesser(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && areAlike(a, b)
    ? Math.min(a, b)
    : functions.min(new Table([a, b]));
}

export function greater(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && areAlike(a, b)
    ? Math.max(a, b)
    : functions.max(new Table([a, b]));
}
