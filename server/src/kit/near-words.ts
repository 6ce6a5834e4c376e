import { getOrCreate } from "../base/collections.ts";
import { Dictionary } from "../base/spelling.ts";

const dictionaries = new WeakMap<object, Dictionary>();

/** Those of some words that may be meant by a misspelt one. They are listed once for each `owner`, which must not change. */
export function nearAmong(owner: object, words: () => Iterable<string>, misspelt: string): string[] {
  return getOrCreate(dictionaries, owner, () => new Dictionary(words())).near(misspelt);
}

/** Enough for the 1,000 diagnostics that a file shows, unless each typo is near dozens of words. */
const MAX_FOUND = 30_000;
const LEAST_COST = 30;

/** Serves one check. Among thousands of numbered names each search is slow and finds hundreds, so in the end it gives up. */
export class Speller {
  #found = 0;

  near(search: () => string[]): string[] {
    const found = this.#found < MAX_FOUND ? search() : [];
    if (found.length > 0) this.#found += Math.max(found.length, LEAST_COST);
    return found;
  }
}
