/** The edits (insert, delete, replace, swap two neighbours) between two words, or more than `limit`. */
export function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return limit + 1;
  let twoAbove: number[] = [];
  let above: number[] = [];
  for (let column = 0; column <= b.length; column++) above.push(column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      const replace = (above[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const distance = Math.min(
        replace,
        isSwap ? (twoAbove[j - 2] ?? 0) + 1 : replace,
        (above[j] ?? 0) + 1,
        (row[j - 1] ?? 0) + 1,
      );
      row.push(distance);
      least = Math.min(least, distance);
    }
    // No later row is any less, and most words are too far apart after a few letters.
    if (least > limit) return limit + 1;
    [twoAbove, above] = [above, row];
  }
  return above[b.length] ?? 0;
}

/** The candidate that `word` is most likely a misspelling of. Of equally near ones, the first wins. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const lowered = word.toLowerCase();
  let limit = word.length <= 2 ? 0 : word.length <= 6 ? 1 : 2;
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
