/**
 * A misspelt member of a value that may have members which we cannot see. Its name is spelt nowhere else in the project
 * or its libraries, a part of it is no word of the project either, and one slip of a finger makes it a known member.
 */
import { getOrCreate } from "../../../base/collections.ts";
import { editDistance } from "../../../base/spelling.ts";
import type { Expression } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { partsOf, splitUse } from "../bind/facts.ts";
import { receiverName } from "../bind/values.ts";
import { lookUp, memberNames } from "../infer/members.ts";
import { optionsOf } from "../infer/types.ts";
import type { Checking } from "./context.ts";

/** Shorter names are one slip from too many others. */
export const SHORTEST = 4;
/** From this length on, two names seldom differ by just one more letter inside, even if both are made of words. */
const LONG = 7;

interface Counts {
  readonly words: ReadonlyMap<string, number>;
  /** Of the different words that have each part. */
  readonly parts: ReadonlyMap<string, number>;
}

const counts = new WeakMap<BoundFile, Counts>();

function tally(names: Iterable<string>): Map<string, number> {
  const found = new Map<string, number>();
  for (const name of names) found.set(name, (found.get(name) ?? 0) + 1);
  return found;
}

function countsIn(file: BoundFile): Counts {
  return getOrCreate(counts, file, () => {
    const words = tally(file.node.source.text.match(/\w+/g) ?? []);
    return { words, parts: tally(partsOf([...words.keys()].join(" "))) };
  });
}

export function isInOtherFiles({ project, file, certain }: Checking, kind: "words" | "parts", text: string): boolean {
  return project
    .index(kind, "own")
    .firstFew(certain.root, text)
    .some((path) => path !== file.node.source.path);
}

function isElsewhere(cx: Checking, kind: "words" | "parts", text: string): boolean {
  return isInOtherFiles(cx, kind, text) || (countsIn(cx.file)[kind].get(text) ?? 0) > 1;
}

export function isSpeltInLibraries({ project, certain }: Checking, name: string): boolean {
  return (
    project.index("words", "libraries").firstFew(certain.root, name).length > 0 ||
    project.isSpeltInRocks(certain.root, name)
  );
}

/**
 * Names that differ in their first or last letter, or in a digit or `_`, are seldom meant to be one: `xscale` and `yscale`,
 * `user` and `users`. With no type to go by, a letter for another is not enough either: `gethours` and `sethours`.
 */
function isSlip(name: string, meant: string, isTyped: boolean): boolean {
  if (name.toLowerCase() === meant.toLowerCase()) return isTyped && name !== meant && name[0] === meant[0];
  const [ours, theirs] = [name.toLowerCase(), meant.toLowerCase()];
  if (editDistance(ours, theirs, 1) !== 1 || ours.replace(/[\d_]/g, "") === theirs.replace(/[\d_]/g, "")) return false;
  const isSwap = [...ours].sort().join() === [...theirs].sort().join();
  if (isSwap) return isTyped || name.length > SHORTEST;
  if (ours[0] !== theirs[0] || ours.at(-1) !== theirs.at(-1)) return false;
  return isTyped || (name.length !== meant.length && meant.length >= SHORTEST);
}

/** The member that `object.name` was very probably meant to be. */
export function meantMember(cx: Checking, object: Expression, name: string): string | undefined {
  const { project, file, likely } = cx;
  if (name.length < SHORTEST || name.startsWith("__") || isElsewhere(cx, "words", name)) return undefined;
  const newParts = partsOf(name).filter((part) => !isElsewhere(cx, "parts", part));
  const singular = (text: string): string => partsOf(text).join(" ").replace(/s\b/g, "");
  const differsInNewPart = (meant: string): boolean =>
    newParts.some((part) => !partsOf(meant).includes(part)) ||
    (name.length >= LONG && name.length !== meant.length && singular(name) !== singular(meant));
  if (newParts.length === 0 && name.length < LONG) return undefined;
  const options = optionsOf(likely.typeOf(file, object));
  if (options.some((type) => lookUp(likely, type, name).length > 0)) return undefined;
  const known = options
    .flatMap((type) => memberNames(likely, type))
    .find((each) => isSlip(name, each, true) && differsInNewPart(each));
  const receiver = receiverName(file, object);
  const used = (): string | undefined =>
    project.vocabulary
      .near(likely.root, name)
      .map(splitUse)
      .sort((a, b) => Number(b.receiver === receiver) - Number(a.receiver === receiver))
      .find((use) => isSlip(name, use.name, false) && differsInNewPart(use.name))?.name;
  const meant = known ?? used();
  return meant === undefined || isSpeltInLibraries(cx, name) ? undefined : meant;
}
