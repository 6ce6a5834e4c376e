/** The names of members that a project uses, whatever they are members of. */
import { getOrCreate, lazy, sameItems } from "../../../base/collections.ts";
import { editDistance } from "../../../base/spelling.ts";
import { Memo, memoized } from "../../../query/memo.ts";
import { candidatesFor } from "../lookups.ts";
import { type Fact, factsAbout, partsOf, splitUse, type Use } from "./facts.ts";
import type { Index } from "./indexes.ts";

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
/** A keystroke may change the words, so they get an index only after this many questions. */
const MAX_SCANS = 100;

function countsOf(words: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

export function createVocabulary(
  index: (kind: Fact) => Index,
  filesOf: (root: string) => readonly string[],
): Vocabulary {
  /** A new object whenever a word has changed. */
  const wordsOf = memoized("wordsOf", (root) => {
    const all = [...index("words").all(root).keys()];
    return { all, scans: 0, withPart: lazy(() => countsOf(all.flatMap((word) => [...new Set(partsOf(word))]))) };
  });
  const wordsNear = memoized(
    "wordsNear",
    (question) => {
      const [root = "", name = ""] = question.split("\0");
      const { all } = wordsOf(root);
      const isNear = (word: string): boolean =>
        (word[0] === name[0] || word[0] === name[1]) && word !== name && editDistance(name, word, 1) <= 1;
      return candidatesFor(name, all, () => all, MAX_SCANS)
        .filter(isNear)
        .sort();
    },
    sameItems,
  );
  const isSharedPart = memoized("isSharedPart", (question) => {
    const [root = "", part = ""] = question.split("\0");
    const words = wordsOf(root);
    if (++words.scans > MAX_SCANS) return (words.withPart().get(part) ?? 0) > 1;
    return words.all.filter((word) => word.toLowerCase().includes(part) && partsOf(word).includes(part)).length > 1;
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
