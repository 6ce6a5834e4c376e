import path from "node:path";
import { getOrCreate, partitionPoint, sameJson } from "../base/collections.ts";
import { isOnDisk } from "../base/paths.ts";
import { Source } from "../base/source.ts";
import { reasonOf } from "../base/system-errors.ts";
import { Input, releaseMemos } from "../query/memo.ts";
import { type Disk, type Listing, type Watcher } from "./disk.ts";
import { PathTree } from "./path-tree.ts";

/** Files and folders as inputs of memos: what is on disk, under what is open in the editor. */
export class FileStore {
  readonly #sources = new Map<string, Input<Source | undefined>>();
  readonly #listings = new Map<string, Input<Listing>>();
  readonly #open = new Map<string, Source>();
  readonly #failures = new Map<string, string>();
  /** The files and folders that have been read. */
  readonly #known = new PathTree();

  constructor(
    private readonly disk: Disk,
    private readonly watcher?: Watcher,
  ) {}

  source(file: string): Source | undefined {
    return getOrCreate(this.#sources, file, () => new Input(this.#read(file), this.isOpen(file))).get();
  }

  listing(folder: string): Listing {
    return getOrCreate(this.#listings, folder, () => new Input(this.#list(folder))).get();
  }

  /** A file's name as its folder lists it. Windows and macOS also open it in another case, but it is one file. */
  spelling(file: string): string {
    const { files } = this.listing(path.dirname(file));
    return files.includes(file) ? file : (files.find((other) => other.toLowerCase() === file.toLowerCase()) ?? file);
  }

  /** The same for all the paths of one file. */
  identity(file: string): string {
    return (isOnDisk(file) ? this.disk.identify?.(file) : undefined) ?? file;
  }

  /** The paths that could not be read, each with the reason. */
  get failures(): ReadonlyMap<string, string> {
    return this.#failures;
  }

  isOpen(file: string): boolean {
    return this.#open.has(file);
  }

  openFiles(): string[] {
    return [...this.#open.keys()];
  }

  /** Sets the editor's text of a file; undefined goes back to the text on disk. `cursor` is where the edit ends. */
  setOpenText(file: string, text: string | undefined, cursor?: number): void {
    this.#setOpen(file, text === undefined ? undefined : new Source(file, text, { cursor }));
  }

  setOpenSource(source: Source): void {
    this.#setOpen(source.path, source);
  }

  #setOpen(file: string, source: Source | undefined): void {
    const wasOpen = this.isOpen(file);
    if (source) this.#open.set(file, source);
    else this.#open.delete(file);
    this.#refreshSource(file);
    if (wasOpen !== this.isOpen(file)) this.#refreshListing(path.dirname(file));
  }

  /** Runs `action` while the files have other texts. */
  withOverlay<T>(texts: ReadonlyMap<string, string>, action: () => T): T {
    const originals = [...texts].map(([file, text]) => {
      const original = this.source(file);
      this.#sources.get(file)?.set(new Source(file, text));
      return [file, original] as const;
    });
    try {
      return action();
    } finally {
      for (const [file, original] of originals) this.#sources.get(file)?.set(original);
    }
  }

  /** Reads files and folders again after they were created, changed or deleted. Tells whether that mattered. */
  refresh(paths: readonly string[]): boolean {
    const files = this.#known.from(paths);
    const folders = new Set(files);
    const seen = new Set<string>();
    for (const changed of paths) {
      folders.add(path.dirname(changed));
      // A client may report only the deepest file of a new tree of folders, so look at every level.
      for (let inner = path.dirname(changed); !seen.has(inner); inner = path.dirname(inner)) {
        seen.add(inner);
        if (!this.#isListed(inner)) folders.add(path.dirname(inner));
      }
    }
    let mattered = false;
    for (const file of files) mattered = this.#refreshSource(file) || mattered;
    for (const folder of folders) mattered = this.#refreshListing(folder) || mattered;
    return mattered;
  }

  #isListed(folder: string): boolean {
    const sorted = this.#listings.get(path.dirname(folder))?.get().folders ?? [];
    return sorted[partitionPoint(sorted.length, (index) => (sorted[index] ?? "") < folder)] === folder;
  }

  #refreshSource(file: string): boolean {
    const input = this.#sources.get(file);
    const source = input && this.#read(file);
    if (!input || isSameVersion(source, input.get())) return false;
    input.set(source, this.isOpen(file));
    if (!source) releaseMemos(file);
    return true;
  }

  #refreshListing(folder: string): boolean {
    const input = this.#listings.get(folder);
    const listing = input && this.#list(folder);
    if (!listing || sameJson(listing, input.get())) return false;
    input.set(listing);
    return true;
  }

  #read(file: string): Source | undefined {
    const open = this.#open.get(file);
    if (open || !isOnDisk(file)) return open;
    this.#known.add(file);
    this.watcher?.watch(path.dirname(file));
    const found = this.#attempt(file, () => this.disk.read(file));
    return found && new Source(file, found.text, found.origin);
  }

  #list(folder: string): Listing {
    this.#known.add(folder);
    if (isOnDisk(folder)) this.watcher?.watch(folder);
    const found = this.#attempt(folder, () => this.disk.list(folder));
    for (const [link, target] of found?.targets ?? []) this.watcher?.follow(link, target);
    const listing = found ?? { files: [], folders: [], links: [], realPath: undefined };
    const unsaved = this.openFiles().filter((file) => path.dirname(file) === folder && !listing.files.includes(file));
    return unsaved.length === 0 ? listing : { ...listing, files: [...listing.files, ...unsaved].sort() };
  }

  #attempt<T>(target: string, read: () => T): T | undefined {
    try {
      this.#failures.delete(target);
      return read();
    } catch (error) {
      this.#failures.set(target, reasonOf(error));
      return undefined;
    }
  }
}

function isSameVersion(a: Source | undefined, b: Source | undefined): boolean {
  return a?.text === b?.text && sameJson(a?.origin, b?.origin);
}
