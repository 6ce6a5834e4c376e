import { getOrCreate } from "../../../base/collections.ts";

/** Indexing a text costs about as much as this many searches. */
const SEARCHES_BEFORE_INDEX = 200;

/** Where whole words stand in a text, comments and strings included. */
export class WordFinder {
  readonly #offsets = new Map<string, number[]>();
  #isIndexed = false;

  constructor(private readonly text: string) {}

  offsetsOf(word: string): readonly number[] {
    if (!this.#isIndexed && this.#offsets.size === SEARCHES_BEFORE_INDEX) this.#index();
    if (this.#isIndexed && /^\w+$/.test(word)) return this.#offsets.get(word) ?? [];
    return word === "" ? [] : getOrCreate(this.#offsets, word, () => this.#search(word));
  }

  #search(word: string): number[] {
    const { text } = this;
    const offsets: number[] = [];
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length))
      if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) offsets.push(at);
    return offsets;
  }

  #index(): void {
    this.#isIndexed = true;
    this.#offsets.clear();
    for (const { 0: word, index } of this.text.matchAll(/\w+/g)) getOrCreate(this.#offsets, word, () => []).push(index);
  }
}
