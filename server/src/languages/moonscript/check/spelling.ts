/**
 * A misspelt member of a value that may have members which we cannot see. Its name is spelt nowhere else in the project
 * or its libraries, a part of it is no word of the project either, and one slip of a finger makes it a known member.
 */
import { getOrCreate } from "../../../base/collections.ts";
import { editDistance } from "../../../base/spelling.ts";
import { Derived } from "../../../kit/derived.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import type { Expression } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { factsAbout, partsOf } from "../bind/facts.ts";
import { receiverName } from "../bind/values.ts";
import type { Inference } from "../infer/inference.ts";
import { lookUp, memberNames } from "../infer/members.ts";
import { optionsOf, type SingleType } from "../infer/types.ts";
import type { Checking } from "./context.ts";

/** Shorter names are one slip from too many others. */
export const SHORTEST = 4;
/** From this length on, two names seldom differ by just one more letter inside, even if both are made of words. */
const LONG = 7;

/** Among them are all members that `name` may be a misspelling of. */
export function membersNear(inf: Inference, type: SingleType, name: string): string[] {
  const names = memberNames(inf, type);
  return nearAmong(names, () => names, name);
}

export function isInOtherFiles({ project, certain }: Checking, word: string): boolean {
  return project
    .index("words", "own")
    .firstFew(certain.root, word)
    .some((path) => path !== certain.path);
}

const repeated = new Derived<BoundFile, Set<string>>();

function repeats(file: BoundFile, word: string): boolean {
  return getOrCreate(repeated, file, () => {
    const [once, twice] = [new Set<string>(), new Set<string>()];
    for (const each of file.node.source.text.match(/\w+/g) ?? []) (once.has(each) ? twice : once).add(each);
    return twice;
  }).has(word);
}

/** Of two names that are each spelt once, and that nothing defines, either may be the slip. */
function isEstablished({ project, certain }: Checking, word: string): boolean {
  const [first = "", second] = project.index("words", "own").firstFew(certain.root, word);
  const isDefined = (): boolean =>
    (["members", "fields"] as const).some(
      (kind) => factsAbout(project.index(kind, "own").namesOf(first), word).length > 0,
    );
  return second !== undefined || isDefined() || repeats(certain.bound(first), word);
}

export function isSpeltInLibraries({ project, root }: Inference, name: string): boolean {
  return project.index("words", "libraries").firstFew(root, name).length > 0 || project.isSpeltInRocks(root, name);
}

/**
 * Names that differ in their first or last letter, or in a digit or `_`, are seldom meant to be one: `xscale` and `yscale`,
 * `user` and `users`. With no type to go by, a letter for another is not enough either: `gethours` and `sethours`.
 */
function isSlip(name: string, meant: string, isTyped: boolean): boolean {
  if (Math.abs(name.length - meant.length) > 1 || (name[0] !== meant[0] && name[0] !== meant[1])) return false;
  if (name.toLowerCase() === meant.toLowerCase()) return isTyped && name !== meant;
  const [ours, theirs] = [name.toLowerCase(), meant.toLowerCase()];
  if (editDistance(ours, theirs, 1) !== 1 || ours.replace(/[\d_]/g, "") === theirs.replace(/[\d_]/g, "")) return false;
  const isSwap = [...ours].sort().join() === [...theirs].sort().join();
  if (isSwap) return isTyped || name.length > SHORTEST;
  // `render_pag` has lost the end of a word, where `user` is whole beside `users` and `scale` beside `scalex`.
  if (theirs.startsWith(ours)) return name.length > SHORTEST && /[a-z]{3}[^dsxyz]$/.test(meant);
  if (ours[0] !== theirs[0] || ours.at(-1) !== theirs.at(-1)) return false;
  return isTyped || (name.length !== meant.length && meant.length >= SHORTEST);
}

/** `min_width` and `mix_width` may both be meant if the project has "min" and "mix" in other words too. */
function isNoWord({ project, certain }: Checking, name: string, meant: string): boolean {
  const singular = (text: string): string => partsOf(text).join(" ").replace(/s\b/g, "");
  const hasInnerSlip = name.length !== meant.length && !meant.startsWith(name) && singular(name) !== singular(meant);
  if (name.length >= LONG && hasInnerSlip) return true;
  const parts = partsOf(name).filter((part) => !partsOf(meant).includes(part));
  return parts.length === 0 || parts.some((part) => !project.vocabulary.isSharedPart(certain.root, part));
}

/** The member that `object.name` was very probably meant to be. */
export function meantMember(cx: Checking, object: Expression, name: string): string | undefined {
  const { project, file, likely } = cx;
  if (name.length < SHORTEST || name.startsWith("__") || isInOtherFiles(cx, name) || repeats(file, name))
    return undefined;
  const options = optionsOf(likely.typeOf(file, object));
  if (options.some((type) => lookUp(likely, type, name).length > 0)) return undefined;
  const [known] = options.flatMap(
    (type) =>
      membersNear(likely, type, name).find((each) => isSlip(name, each, true) && isNoWord(cx, name, each)) ?? [],
  );
  const used = (): string | undefined => {
    const { vocabulary } = project;
    const receiver = receiverName(file, object);
    const uses = vocabulary
      .wordsNear(likely.root, name)
      .filter((word) => isSlip(name, word, true) && isEstablished(cx, word) && isNoWord(cx, name, word))
      .flatMap((word) => vocabulary.usesOf(likely.root, word));
    const alike = uses.find(
      (use) => use.receiver === receiver && (use.name.length >= LONG || isSlip(name, use.name, false)),
    );
    return (alike ?? uses.find((use) => isSlip(name, use.name, false)))?.name;
  };
  const meant = known ?? used();
  return meant === undefined || isSpeltInLibraries(likely, name) ? undefined : meant;
}
