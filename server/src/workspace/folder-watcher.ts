import fs from "node:fs";
import path from "node:path";
import { getOrCreate } from "../base/collections.ts";
import { selfAndAncestors } from "../base/paths.ts";
import type { Watcher } from "./disk.ts";

/** Lets a burst of events, such as a checkout, be read once. */
const SETTLE_MILLISECONDS = 20;

/** Watches single folders. One that is not there is waited for in the nearest that is. */
export class FolderWatcher implements Watcher {
  /** A folder that is not there, or cannot be watched, has none. */
  readonly #watchers = new Map<string, fs.FSWatcher | undefined>();
  readonly #linksByTarget = new Map<string, Set<string>>();
  readonly #changed = new Set<string>();

  constructor(
    private readonly onChange: (paths: readonly string[]) => void,
    private readonly onError: (folder: string, error: unknown) => void,
  ) {}

  watch(folder: string): void {
    if (this.#watchers.has(folder)) return;
    this.#watchers.set(folder, undefined);
    if (this.#start(folder) || path.dirname(folder) === folder) return;
    this.watch(path.dirname(folder));
    // It may have come in the meantime.
    this.#start(folder);
  }

  follow(link: string, target: string): void {
    getOrCreate(this.#linksByTarget, target, () => new Set()).add(link);
    this.watch(path.dirname(target));
  }

  /** False if there is no such folder. */
  #start(folder: string): boolean {
    try {
      const watcher = fs.watch(folder, { persistent: false }, (_, name) => {
        if (name !== null) this.#note(path.join(folder, name));
        // A folder reports its own end under its own name.
        if (name === null || name === path.basename(folder)) this.#note(folder);
      });
      this.#watchers.set(
        folder,
        watcher.on("error", () => this.#note(folder)),
      );
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "ENOENT" || code === "ENOTDIR") return false;
      this.onError(folder, error);
    }
    return true;
  }

  #note(changed: string): void {
    if (this.#changed.size === 0) setTimeout(this.#flush.bind(this), SETTLE_MILLISECONDS);
    this.#changed.add(changed);
  }

  #flush(): void {
    const changed = new Set(this.#changed);
    this.#changed.clear();
    const isReached = (known: string): boolean => selfAndAncestors(known).some((outer) => changed.has(outer));
    // A watcher stays with a folder that is moved, and dies with one that is deleted.
    const hasFolder = [...changed].some((candidate) => this.#watchers.has(candidate));
    const folders = hasFolder ? [...this.#watchers.keys()].filter(isReached) : [];
    for (const folder of folders) {
      this.#watchers.get(folder)?.close();
      this.#watchers.delete(folder);
    }
    for (const folder of folders) this.watch(folder);
    const links = [...this.#linksByTarget].flatMap(([target, paths]) => (isReached(target) ? [...paths] : []));
    this.onChange([...changed, ...links]);
  }
}
