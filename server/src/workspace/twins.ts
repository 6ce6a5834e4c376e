import { getOrCreate } from "../base/collections.ts";
import type { Edit } from "../base/edit.ts";
import type { Source } from "../base/source.ts";
import type { FileStore } from "./file-store.ts";

type Change<E> = readonly [Source, readonly E[]];

/**
 * A file that is in the project twice, through a link, must get each edit once. It gets them under the path that is open,
 * `preferred` first. Only buffers whose unsaved texts differ each get their own.
 */
export function withoutTwins<E extends Edit>(
  store: FileStore,
  changes: Iterable<Change<E>>,
  preferred?: string,
): Change<E>[] {
  const rank = ([{ path }]: Change<E>): number => (path === preferred ? 0 : store.isOpen(path) ? 1 : 2);
  const byFile = new Map<string, [Source, E[]][]>();
  for (const [source, edits] of [...changes].sort((a, b) => rank(a) - rank(b))) {
    const kept = getOrCreate(byFile, store.identity(source.path), () => []);
    const merged = kept.find(([{ text }]) => text === source.text)?.[1];
    if (merged) {
      const starts = new Set(merged.map(({ span }) => span.start));
      merged.push(...edits.filter(({ span }) => !starts.has(span.start)));
    } else if (kept.length === 0 || store.isOpen(source.path)) {
      kept.push([source, [...edits]]);
    }
  }
  return [...byFile.values()].flat();
}
