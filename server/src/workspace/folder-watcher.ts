import fs from "node:fs";
import path from "node:path";
import { getOrCreate } from "../base/collections.ts";
import type { Watcher } from "./disk.ts";
import { PathTree } from "./path-tree.ts";

/** Lets a burst of events, such as a checkout, be read once. */
const SETTLE_MILLISECONDS = 20;

/** Watches single folders. One that is not there is waited for in the nearest that is. */
export class FolderWatcher implements Watcher {
  /** A folder that is not there, or cannot be watched, has none. */
  readonly #watchers = new Map<string, fs.FSWatcher | undefined>();
  readonly #linksByTarget = new Map<string, Set<string>>();
  /** The keys of both. */
  readonly #known = new PathTree();
  readonly #changed = new Set<string>();

  constructor(
    private readonly onChange: (paths: readonly string[]) => void,
    private readonly onError: (folder: string, error: unknown) => void,
  ) {}

  watch(folder: string): void {
    if (this.#watchers.has(folder)) return;
    this.#watchers.set(folder, undefined);
    this.#known.add(folder);
    if (this.#start(folder) || path.dirname(folder) === folder) return;
    this.watch(path.dirname(folder));
    // It may have come in the meantime.
    this.#start(folder);
  }

  follow(link: string, target: string): void {
    getOrCreate(this.#linksByTarget, target, () => new Set()).add(link);
    this.#known.add(target);
    this.watch(path.dirname(target));
  }

  /** False if there is no such folder. */
  #start(folder: string): boolean {
    // Much quicker than the error, which shows when a large tree is deleted.
    if (!fs.existsSync(folder)) return false;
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
    const reached = [...this.#known.from(changed)];
    // A watcher stays with a folder that is moved, and dies with one that is deleted.
    const folders = reached.filter((candidate) => this.#watchers.has(candidate));
    for (const folder of folders) {
      this.#watchers.get(folder)?.close();
      this.#watchers.delete(folder);
    }
    for (const folder of folders) this.watch(folder);
    const links = reached.flatMap((target) => [...(this.#linksByTarget.get(target) ?? [])]);
    this.onChange([...changed, ...links]);
  }
}
