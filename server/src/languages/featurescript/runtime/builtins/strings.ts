/** Positions in strings count code points. */
import { FsMap } from "../maps.ts";
import { fail, FsArray, type Value } from "../values.ts";
import { type Builtins, integer, magnitude, map, rangeIn, string, withMagnitude } from "./arguments.ts";

const NUMBER = /^[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|inf)/;
const SURROGATE = /[\ud800-\udfff]/;

/** Something with one item for each code point. */
function characters(text: string): string | string[] {
  return SURROGATE.test(text) ? Array.from(text) : text;
}

function slice(text: string, from: number, to: number): string {
  const part = characters(text).slice(from, to);
  return typeof part === "string" ? part : part.join("");
}

function regexp(pattern: Value, flags: string, shape = (source: string) => source): RegExp {
  const source = string(pattern);
  try {
    return new RegExp(shape(new RegExp(source).source), flags);
  } catch {
    return fail(`'${source}' is not a regular expression.`);
  }
}

function search(value: Value, from: Value, find: (text: string, offset: number) => number): number {
  const text = string(value);
  const start = from === undefined ? 0 : integer(from);
  const found = start > characters(text).length ? -1 : find(text, slice(text, 0, start).length);
  return found < 0 ? -1 : characters(text.slice(0, found)).length;
}

function numberIn(text: string): number {
  return Number(text.replace("inf", "Infinity"));
}

function fromJson(json: unknown, units: FsMap | undefined): Value {
  if (json === null) return undefined;
  if (Array.isArray(json)) return new FsArray(json.map((item) => fromJson(item, units)));
  if (typeof json === "object")
    return FsMap.of(Object.entries(json).map(([key, item]) => [key, fromJson(item, units)]));
  const digits = typeof json === "string" && units ? NUMBER.exec(json)?.[0] : undefined;
  const unit =
    digits &&
    units?.get(
      (json as string)
        .slice(digits.length)
        .replace(/^\s*\*?/, "")
        .trim(),
    );
  return digits && unit ? withMagnitude(unit, numberIn(digits) * magnitude(unit)) : (json as Value);
}

export const strings: Builtins = {
  length: (text) => characters(string(text)).length,
  substring: (text, from, to) => slice(string(text), ...rangeIn(characters(string(text)).length, from, to)),
  splitIntoCharacters: (text) => new FsArray(Array.from(string(text))),
  startsWith: (text, prefix) => string(text).startsWith(string(prefix)),
  endsWith: (text, suffix) => string(text).endsWith(string(suffix)),
  repeatString: (text, count) => string(text).repeat(integer(count)),
  indexOfString: (text, part, from) => search(text, from, (whole, offset) => whole.indexOf(string(part), offset)),
  replace: (text, pattern, replacement) => string(text).replace(regexp(pattern, "g"), string(replacement)),

  indexOfRegexp: (text, pattern, from) =>
    search(
      text,
      from,
      (whole, lastIndex) => Object.assign(regexp(pattern, "g"), { lastIndex }).exec(whole)?.index ?? -1,
    ),

  stringToNumber(value) {
    const text = string(value);
    return NUMBER.exec(text)?.[0] === text ? numberIn(text) : fail(`'${text}' is not a number.`);
  },

  match(text, pattern) {
    const found = regexp(pattern, "", (source) => `^(?:${source})$`).exec(string(text));
    const captures = Array.from(found ?? [], (capture: string | undefined) => capture ?? "");
    return FsMap.of([
      ["hasMatch", found !== null],
      ["captures", new FsArray(captures)],
    ]);
  },

  // Unlike JavaScript's `split`, it leaves the separator's groups out.
  splitByRegexp(value, pattern) {
    const text = string(value);
    const pieces: string[] = [];
    let from = 0;
    for (const { 0: separator, index } of text.matchAll(regexp(pattern, "g"))) {
      if (separator === "" && index === from) continue;
      pieces.push(text.slice(from, index));
      from = index + separator.length;
    }
    return new FsArray(from < text.length ? [...pieces, text.slice(from)] : pieces);
  },

  parseJson(value, options) {
    const [text, units] = [string(value), map(options).get("stringToUnitMap")];
    let json: unknown;
    try {
      json = JSON.parse(text);
    } catch (error) {
      fail(`The text is not JSON: ${(error as Error).message}.`);
    }
    return fromJson(json, units === undefined ? undefined : map(units));
  },
};
