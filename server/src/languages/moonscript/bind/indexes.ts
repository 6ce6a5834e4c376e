import { detached, getOrCreate, sameItems } from "../../../base/collections.ts";
import { mapInSlices, memoized } from "../../../query/memo.ts";

/** For one kind of fact and each name, the files of a project that have it. */
export interface Index {
  /** It changes with each fact of each file, so no diagnostic should read it. */
  all(root: string): ReadonlyMap<string, readonly string[]>;
  namesOf(file: string): readonly string[];
  /** In the order of their paths. */
  filesWith(root: string, name: string): readonly string[];
  /** The first `FEW` of those. */
  firstFew(root: string, name: string): readonly string[];
}

export const FEW = 3;
/** The first index of a project parses all of it, which must give way to a keystroke now and then. */
const FILES_IN_SLICE = 16;

/** The table is brought up to date in place, since an edit changes only a few names of one file. */
interface Table {
  /** Each list is in order, and is replaced when it changes. */
  readonly filesByName: Map<string, readonly string[]>;
  namesByFile: ReadonlyMap<string, readonly string[]>;
}

function update(table: Table, namesByFile: Table["namesByFile"]): void {
  const { filesByName } = table;
  const changed = new Map<string, string[]>();
  const filesOf = (name: string): string[] =>
    changed.get(name) ?? getOrCreate(changed, name, () => filesByName.get(name)?.slice() ?? []);
  for (const file of new Set([...table.namesByFile.keys(), ...namesByFile.keys()])) {
    const [before, after] = [table.namesByFile.get(file), namesByFile.get(file)];
    if (before === after) continue;
    const gone = new Set(before);
    for (const name of after ?? []) if (!before || !gone.delete(name)) filesOf(name).push(file);
    for (const name of gone) filesOf(name).splice(filesOf(name).indexOf(file), 1);
  }
  for (const [name, files] of changed) {
    if (files.length > 0) filesByName.set(name, files.length > 1 ? files.sort() : files);
    else filesByName.delete(name);
  }
  table.namesByFile = namesByFile;
}

export function createIndex(
  title: string,
  filesOf: (root: string) => readonly string[],
  namesIn: (file: string) => Iterable<string>,
): Index {
  const namesOf = memoized(title, (file) => Array.from(new Set(namesIn(file)), detached), sameItems);
  const tables = new Map<string, Table>();
  const current = memoized(`${title}Index`, (root) => {
    const namesByFile = new Map(mapInSlices(filesOf(root), FILES_IN_SLICE, (file) => [file, namesOf(file)]));
    const table = getOrCreate(tables, root, (): Table => ({ filesByName: new Map(), namesByFile: new Map() }));
    update(table, namesByFile);
    // A new object, which tells the readers that it has changed.
    return { ...table };
  });
  // A memo for each question, so that a change to the index reaches only the files whose answers it changes.
  const answers = (limit: number): Index["filesWith"] => {
    const answer = memoized(
      `${title}Answers`,
      (question) => {
        const [root = "", name = ""] = question.split("\0");
        const files = current(root).filesByName.get(name) ?? [];
        return files.length > limit ? files.slice(0, limit) : files;
      },
      sameItems,
    );
    return (root, name) => answer(`${root}\0${name}`);
  };
  return { namesOf, all: (root) => current(root).filesByName, filesWith: answers(Infinity), firstFew: answers(FEW) };
}
