import { detached, getOrCreate, sameItems } from "../../../base/collections.ts";
import { memoized } from "../../../query/memo.ts";
import { checkpoint } from "../../../query/slices.ts";

/** For one kind of fact and each name, the files of a project that have it. */
export interface Index {
  /** It changes with each fact of each file, so no diagnostic should read it. */
  all(root: string): ReadonlyMap<string, ReadonlySet<string>>;
  /** In the order of their paths. */
  filesWith(root: string, name: string): readonly string[];
  /** The first `FEW` of those. */
  firstFew(root: string, name: string): readonly string[];
}

export const FEW = 3;

/** The table is brought up to date in place, since an edit changes the names of only one file. */
interface Table {
  readonly filesByName: Map<string, Set<string>>;
  namesByFile: ReadonlyMap<string, readonly string[]>;
}

function update(table: Table, namesByFile: Table["namesByFile"]): void {
  const { filesByName } = table;
  for (const [file, names] of table.namesByFile) {
    if (namesByFile.get(file) === names) continue;
    for (const name of names) {
      const files = filesByName.get(name);
      if (files?.delete(file) && files.size === 0) filesByName.delete(name);
    }
  }
  for (const [file, names] of namesByFile) {
    if (table.namesByFile.get(file) === names) continue;
    for (const name of names) getOrCreate(filesByName, name, () => new Set()).add(file);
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
    const namesByFile = new Map<string, readonly string[]>();
    for (const file of filesOf(root)) {
      namesByFile.set(file, namesOf(file));
      checkpoint();
    }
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
        return [...(current(root).filesByName.get(name) ?? [])].sort().slice(0, limit);
      },
      sameItems,
    );
    return (root, name) => answer(`${root}\0${name}`);
  };
  return { all: (root) => current(root).filesByName, filesWith: answers(Infinity), firstFew: answers(FEW) };
}
