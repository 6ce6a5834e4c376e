/** The names of members that a project uses, whatever they are members of. */
import { getOrCreate, sameItems } from "../../../base/collections.ts";
import { Memo, memoized } from "../../../query/memo.ts";
import { type Fact, factsAbout, splitUse, type Use } from "./facts.ts";
import type { Index } from "./indexes.ts";
import { WordList } from "./word-list.ts";

/** In how many files each member is used. */
export interface Popularity {
  readonly anywhere: Map<string, number>;
  /** By the last word of the receiver. */
  readonly byReceiver: Map<string, Map<string, number>>;
  /** Those that are called with a backslash. */
  readonly methods: Set<string>;
}

export interface Vocabulary {
  /** The words of its text that are one edit from this one. */
  wordsNear(root: string, name: string): readonly string[];
  /** Whether several of its words have this part. */
  isSharedPart(root: string, part: string): boolean;
  /** Some of the uses and definitions of a member. */
  usesOf(root: string, name: string): Use[];
  /** In all files but one, so that it lasts while that one is edited. */
  popularityBeside(root: string, file: string): Popularity;
}

const MEMBER_FACTS: readonly Fact[] = ["uses", "members", "fields"];
const MAX_FILES = 20;

export function createVocabulary(
  index: (kind: Fact) => Index,
  filesOf: (root: string) => readonly string[],
): Vocabulary {
  const wordsOf = memoized("wordsOf", (root) => new WordList([...index("words").all(root).keys()]));
  const wordsNear = memoized(
    "wordsNear",
    (question) => {
      const [root = "", name = ""] = question.split("\0");
      return wordsOf(root).near(name);
    },
    sameItems,
  );
  const isSharedPart = memoized("isSharedPart", (question) => {
    const [root = "", part = ""] = question.split("\0");
    return wordsOf(root).isSharedPart(part);
  });

  function usesOf(root: string, name: string): Use[] {
    const files = index("words").filesWith(root, name).slice(0, MAX_FILES);
    return files
      .flatMap((file) => MEMBER_FACTS.flatMap((kind) => factsAbout(index(kind).namesOf(file), name)))
      .map(splitUse);
  }

  function popularityBeside(root: string, edited: string): Popularity {
    const found: Popularity = { anywhere: new Map(), byReceiver: new Map(), methods: new Set() };
    const count = (table: Map<string, number>, name: string): unknown => table.set(name, (table.get(name) ?? 0) + 1);
    for (const file of filesOf(root)) {
      for (const { receiver, name, isMethod } of file === edited ? [] : index("uses").namesOf(file).map(splitUse)) {
        count(found.anywhere, name);
        count(
          getOrCreate(found.byReceiver, receiver, () => new Map<string, number>()),
          name,
        );
        if (isMethod) found.methods.add(name);
      }
    }
    return found;
  }
  /** Only for the file that was last asked about. */
  let last: { readonly key: string; readonly memo: Memo<Popularity> } | undefined;

  return {
    usesOf,
    wordsNear: (root, name) => wordsNear(`${root}\0${name}`),
    isSharedPart: (root, part) => isSharedPart(`${root}\0${part}`),
    popularityBeside(root, file) {
      const key = `${root}\0${file}`;
      if (last?.key !== key) last = { key, memo: new Memo("popularity", () => popularityBeside(root, file)) };
      return last.memo.get();
    },
  };
}
