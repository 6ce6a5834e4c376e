import fs from "node:fs";
import path from "node:path";
import { isWithin } from "../model/paths.ts";

/** Lets a burst of events, such as a checkout, be read once. */
const SETTLE_MILLISECONDS = 20;

/** Watches single folders, for editors that watch nothing and for folders outside the editor's workspace. */
export class FolderWatcher {
  readonly #watchers = new Map<string, fs.FSWatcher>();
  readonly #changed = new Set<string>();

  constructor(
    private readonly onChange: (paths: readonly string[]) => void,
    private readonly onError: (folder: string, error: unknown) => void,
  ) {}

  watch(folder: string): void {
    if (this.#watchers.has(folder)) return;
    try {
      const watcher = fs.watch(folder, { persistent: false }, (_, name) => {
        this.#note(name === null ? folder : path.join(folder, name));
      });
      watcher.on("error", () => {
        this.#note(folder);
      });
      this.#watchers.set(folder, watcher);
    } catch (error) {
      this.onError(folder, error);
    }
  }

  #note(changed: string): void {
    if (this.#changed.size === 0) setTimeout(this.#flush.bind(this), SETTLE_MILLISECONDS);
    this.#changed.add(changed);
  }

  #flush(): void {
    const paths = [...this.#changed];
    this.#changed.clear();
    // A watcher dies with its folder. If the folder is there again, reading it anew starts another.
    for (const changed of paths.filter((candidate) => this.#watchers.has(candidate))) {
      for (const [folder, watcher] of this.#watchers) {
        if (!isWithin(changed, folder)) continue;
        watcher.close();
        this.#watchers.delete(folder);
      }
    }
    this.onChange(paths);
  }
}
