import path from "node:path";

/** Paths by their folders, so that what lies below one is found without going through the rest. */
export class PathTree {
  readonly #children = new Map<string, Set<string>>();

  add(known: string): void {
    for (
      let [inner, outer] = [known, path.dirname(known)];
      outer !== inner;
      [inner, outer] = [outer, path.dirname(outer)]
    ) {
      const siblings = this.#children.get(outer);
      if (siblings) return void siblings.add(inner);
      this.#children.set(outer, new Set([inner]));
    }
  }

  /** These paths, and the added ones below them with the folders between. */
  from(tops: Iterable<string>): Set<string> {
    const found = new Set(tops);
    for (const folder of found) for (const child of this.#children.get(folder) ?? []) found.add(child);
    return found;
  }
}
