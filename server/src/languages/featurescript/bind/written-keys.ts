import { sameItems } from "../../../base/collections.ts";

/** The keys that a file may put into a map, read off its text. */
export interface WrittenKeys {
  /** Those that are assigned after a dot, or declared by a statement of a predicate or a precondition. */
  readonly assigned: ReadonlySet<string>;
  /** Those, and each word that is a string, a key or a name in a doc comment. */
  readonly all: ReadonlySet<string>;
}

const ASSIGNED = String.raw`\.(\w+)(?=\s*(?:\?\?)?=[^=])`;
const DECLARED = String.raw`^[ \t]*(?:[\w.]+\.(\w+)(?= is )|(?:is|canBe)\w+\([\w.]+\.(\w+))`;
const QUOTED = String.raw`"(\w+)"|'(\w+)'|"(?:[^"\\\n]|\\.)*"`;
const BARE = String.raw`[{,]\s*(\w+)\s*:`;
const TOKEN = new RegExp(String.raw`//.*|(/\*[^]*?(?:\*/|(?![^])))|${ASSIGNED}|${DECLARED}|${QUOTED}|${BARE}`, "gm");
const DOCUMENTED = /@field\s+(\w+)|[`"](\w+)[`"]/g;

export function writtenKeysIn(text: string): WrittenKeys {
  const [assigned, all] = [new Set<string>(), new Set<string>()];
  for (const match of text.matchAll(TOKEN)) {
    const set = match[2] ?? match[3] ?? match[4];
    const key = set ?? match[5] ?? match[6] ?? match[7];
    if (set !== undefined) assigned.add(set);
    if (key !== undefined) all.add(key);
    else if (match[1]?.startsWith("/**"))
      for (const [, field, word] of match[1].matchAll(DOCUMENTED)) all.add(field ?? word ?? "");
  }
  return { assigned, all };
}

export function sameKeys(before: WrittenKeys, after: WrittenKeys): boolean {
  return sameItems([...before.assigned], [...after.assigned]) && sameItems([...before.all], [...after.all]);
}
