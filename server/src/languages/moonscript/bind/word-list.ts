import { getOrCreate } from "../../../base/collections.ts";
import { editDistance } from "../../../base/spelling.ts";
import { partsOf } from "./facts.ts";

/** A keystroke may change the words, so they get an index only after this many questions. */
const MAX_SCANS = 100;
/** A longer word is data. */
const LONGEST = 80;

/** Two words that are one edit apart have one of these in common. */
function shortened(word: string): string[] {
  return word.length > LONGEST ? [] : [word, ...Array.from(word, (_, at) => word.slice(0, at) + word.slice(at + 1))];
}

/** The words of a project's text. */
export class WordList {
  readonly #indexes = new Map<object, Map<string, string[]>>();
  #scans = 0;

  constructor(private readonly words: readonly string[]) {}

  /** Those that are one edit from the name, and start like it. */
  near(name: string): string[] {
    if (name.length >= LONGEST) return [];
    const isNear = (word: string): boolean =>
      (word[0] === name[0] || word[0] === name[1]) &&
      Math.abs(word.length - name.length) <= 1 &&
      word !== name &&
      editDistance(name, word, 1) <= 1;
    return this.#candidates(shortened, shortened(name)).filter(isNear).sort();
  }

  isSharedPart(part: string): boolean {
    const hasIt = (word: string): boolean => word.toLowerCase().includes(part) && partsOf(word).includes(part);
    const words = this.#candidates(partsOf, [part]);
    const first = words.findIndex(hasIt);
    return first >= 0 && words.some((word, index) => index > first && hasIt(word));
  }

  /** At least the words for which `keysOf` gives one of the keys. */
  #candidates(keysOf: (word: string) => string[], keys: readonly string[]): readonly string[] {
    if (++this.#scans <= MAX_SCANS) return this.words;
    const index = getOrCreate(this.#indexes, keysOf, () => {
      const found = new Map<string, string[]>();
      for (const word of this.words)
        for (const key of new Set(keysOf(word))) getOrCreate(found, key, () => []).push(word);
      return found;
    });
    return keys.length === 1
      ? (index.get(keys.join()) ?? [])
      : [...new Set(keys.flatMap((key) => index.get(key) ?? []))];
  }
}
