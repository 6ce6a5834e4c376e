/** What the text of a file, and of the program around it, says of the keys of maps. */
import { getOrCreate, lazy } from "../../../base/collections.ts";
import { folderOf } from "../../../base/paths.ts";
import { nearAmong, Speller } from "../../../kit/near-words.ts";
import type { Project } from "../bind/project.ts";
import type { WrittenKeys } from "../bind/written-keys.ts";
import { slipOf } from "./unseen-names.ts";

/** Among the thousands of keys of a program, one is near any short word. */
const SHORTEST_SLIP = 5;

const TESTED_AHEAD = /\.(\w+)(?=\s*(?:[=!]=\s*(?:undefined|true|false)|\?[?.[]|(?<=\s)is\b))/g;
const TESTED_AFTER = /(?:undefined|true|false)\s*[=!]=\s*\w*\.([\w.]+)/g;

export class KeysInText {
  readonly own: WrittenKeys;
  readonly #text: string;
  readonly #speller = new Speller();
  readonly #isWritten = new Map<string, boolean>();

  /** The rest of the program, and the files that may import this one. */
  readonly #others = lazy(() => {
    const { loads, keysAround, tableText, writtenKeys } = this.project;
    const around = keysAround(folderOf(this.path));
    const files = [...loads(this.path)].filter((file) => !around.files.has(file));
    return {
      keys: [
        ...files.filter((file) => tableText(file) === undefined).map((file) => writtenKeys(file).all),
        around.keys,
      ],
      tables: [...files.flatMap((file) => tableText(file) ?? []), ...around.tables].filter(
        (text) => text !== this.#text,
      ),
    };
  });

  readonly #counts = lazy(() => {
    const counts = new Map<string, number>();
    for (const [, word = ""] of this.#text.matchAll(/\.(\w+)/g)) counts.set(word, (counts.get(word) ?? 0) + 1);
    return counts;
  });

  readonly #tested = lazy(() => {
    const tests = [...this.#text.matchAll(TESTED_AHEAD), ...this.#text.matchAll(TESTED_AFTER)];
    return new Set(tests.flatMap(([, words = ""]) => words.split(".")));
  });

  constructor(
    private readonly project: Project,
    private readonly path: string,
  ) {
    this.own = project.writtenKeys(path);
    this.#text = project.current(path).source.text;
  }

  /** Anywhere in the program. */
  isWritten(name: string): boolean {
    return getOrCreate(this.#isWritten, name, () => {
      if (this.own.all.has(name)) return true;
      const { keys, tables } = this.#others();
      return keys.some((all) => all.has(name)) || tables.some((text) => text.includes(name));
    });
  }

  /** Whether the file tests for it, as in `definition.depth != undefined`. */
  isOptional(name: string): boolean {
    return this.#tested().has(name);
  }

  /** How often it follows a dot in the file. */
  count(name: string): number {
    return this.#counts().get(name) ?? 0;
  }

  /** The wanted keys that a misspelt one may mean: the file's own, or else those of the first other file that has any. */
  near(misspelt: string, isWanted: (key: string) => boolean): string[] {
    const among = (keys: ReadonlySet<string> | ReadonlyMap<string, unknown>): string[] =>
      this.#speller.near(() => nearAmong(keys, () => keys.keys(), misspelt)).filter(isWanted);
    let found = among(this.own.all);
    if (found.length === 0) found = among(this.#counts());
    for (const keys of found.length === 0 ? this.#others().keys : []) if (found.length === 0) found = among(keys);
    return found;
  }

  /** A name that is read again and again comes from somewhere, such as a builtin. */
  slipOf(name: string): string | undefined {
    if (name.length < SHORTEST_SLIP || this.count(name) > 1) return undefined;
    return this.near(name, (key) => slipOf(name, [key]) !== undefined)[0];
  }
}
