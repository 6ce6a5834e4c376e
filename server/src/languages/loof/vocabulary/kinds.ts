/** The kinds of value, as bits, so that a set of them is a number. */
import type { Edition } from "../../../api/settings.ts";

export const NULL = 1;
export const INT = 2;
export const FLOAT = 4;
export const STRING = 8;
export const BOOL = 16;
export const TABLE = 32;
export const BYTES = 64;
export const FUNCTION = 128;
export const NUMBER = INT | FLOAT;
export const ANY = 255;

const WORDS: readonly [kinds: number, reference: string, upstream: string][] = [
  [NUMBER, "number", "int | float"],
  [INT, "number", "int"],
  [FLOAT, "number", "float"],
  [STRING, "string", "string"],
  [BOOL, "boolean", "bool"],
  [TABLE, "table", "table"],
  [BYTES, "byteArray", "byteArray"],
  [FUNCTION, "function", "function"],
  [NULL, "null", "null"],
];

/** In the words of the edition's `typeOf`. */
export function wordsOf(kinds: number, edition: Edition): string[] {
  const words: string[] = [];
  for (const [these, reference, upstream] of WORDS) {
    if ((kinds & these) !== these) continue;
    kinds &= ~these;
    words.push(...(edition === "reference" ? reference : upstream).split(" | "));
  }
  return words;
}

/** The kinds that a word of `typeOf` stands for, in either edition. */
export function kindsOfWord(word: string): number {
  return WORDS.find(([, reference, upstream]) => word === reference || word === upstream)?.[0] ?? 0;
}

/** `a number`, `an int or a string`, `null`. */
export function inWords(kinds: number, edition: Edition): string {
  const isNumber = (kinds & NUMBER) === NUMBER;
  return [...(isNumber ? ["number"] : []), ...wordsOf(isNumber ? kinds & ~NUMBER : kinds, edition)]
    .map((word) => (word === "null" ? word : `${word === "int" ? "an" : "a"} ${word}`))
    .join(", ")
    .replace(/, (?!.*,)/, " or ");
}
