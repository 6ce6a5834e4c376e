import { getOrCreate } from "../base/collections.ts";
import { Dictionary } from "../base/spelling.ts";

const dictionaries = new WeakMap<object, Dictionary>();

/** Those of some words that may be meant by a misspelt one. They are listed once for each `owner`, which must not change. */
export function nearAmong(owner: object, words: () => Iterable<string>, misspelt: string): string[] {
  return getOrCreate(dictionaries, owner, () => new Dictionary(words())).near(misspelt);
}
