import { partitionPoint } from "./collections.ts";

/** The edits (insert, delete, replace, swap two neighbours) between two words, or more than `limit`. */
export function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return limit + 1;
  const rows = [firstRow(b)];
  return addRows(rows, a, b, limit) ? (rows.at(-1)?.at(-1) ?? 0) : limit + 1;
}

function firstRow(word: string): number[] {
  const row: number[] = [];
  for (let column = 0; column <= word.length; column++) row.push(column);
  return row;
}

/**
 * Row `i` has the distances from the first `i` letters of `a` to each start of `b`. It gives false at a row that is all over
 * the limit, and leaves that out: no later row is any less, and most words are too far apart after a few letters.
 */
function addRows(rows: number[][], a: string, b: string, limit: number): boolean {
  for (let i = rows.length; i <= a.length; i++) {
    const above = rows[i - 1] ?? [];
    const row = [i];
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      const replace = (above[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const distance = Math.min(
        replace,
        isSwap ? (rows[i - 2]?.[j - 2] ?? 0) + 1 : replace,
        (above[j] ?? 0) + 1,
        (row[j - 1] ?? 0) + 1,
      );
      row.push(distance);
      least = Math.min(least, distance);
    }
    if (least > limit) return false;
    rows.push(row);
  }
  return true;
}

/** How many edits a misspelling of this length may be from the right word. */
function toleranceFor({ length }: string): number {
  return length <= 2 ? 0 : length <= 6 ? 1 : 2;
}

/** The candidate that `word` is most likely a misspelling of. Of equally near ones, the first wins. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const lowered = word.toLowerCase();
  let limit = toleranceFor(word);
  let best: string | undefined;
  for (const candidate of candidates) {
    if (candidate === word) continue;
    const distance = editDistance(lowered, candidate.toLowerCase(), limit);
    if (distance > limit) continue;
    if (distance === 0) return candidate;
    best = candidate;
    limit = distance - 1;
  }
  return best;
}

/** Many words, among which those near a given one are found without reading them all. */
export class Dictionary {
  /** Sorted, so that neighbours share their first letters, and the rows of distances for those. */
  readonly #entries: { readonly lowered: string; readonly word: string; readonly order: number }[];

  constructor(words: Iterable<string>) {
    this.#entries = Array.from(new Set(words), (word, order) => ({ lowered: word.toLowerCase(), word, order }));
    this.#entries.sort((a, b) => (a.lowered < b.lowered ? -1 : a.lowered > b.lowered ? 1 : 0));
  }

  /** Those that `nearest` might choose, in the order in which they were given. */
  near(word: string): string[] {
    const [entries, sought, limit] = [this.#entries, word.toLowerCase(), toleranceFor(word)];
    const rows = [firstRow(sought)];
    const found = [];
    let previous = "";
    for (let index = 0, entry = entries[0]; entry; entry = entries[index]) {
      const { lowered } = entry;
      let length = 0;
      while (length < rows.length - 1 && lowered[length] === previous[length]) length++;
      rows.length = length + 1;
      previous = lowered;
      if (addRows(rows, lowered, sought, limit)) {
        if ((rows.at(-1)?.at(-1) ?? 0) <= limit) found.push(entry);
        index++;
      } else {
        const hopeless = lowered.slice(0, rows.length);
        const from = index;
        index += partitionPoint(
          entries.length - from,
          (at) => entries[from + at]?.lowered.startsWith(hopeless) === true,
        );
      }
    }
    return found.sort((a, b) => a.order - b.order).map((entry) => entry.word);
  }
}

/** A sentence to append to a message that is no diagnostic, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const suggestion = nearest(word, candidates);
  return suggestion === undefined ? "" : suggesting(suggestion);
}

export function suggesting(name: string): string {
  return ` Did you mean '${name}'?`;
}

/** `1 file`, `2 files`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
