/** A rename is tried out before it is offered: afterwards every name must mean what it meant before. */
import path from "node:path";
import { isError } from "../api/diagnostic.ts";
import type { Project } from "../api/project.ts";
import { getOrCreate } from "../base/collections.ts";
import { applyEdits, type Edit } from "../base/edit.ts";
import type { Location, Source, Span } from "../base/source.ts";
import { type Occurrence, occurrencesIn, renameGroupsOf } from "./occurrences.ts";

export function placeOf({ source, span }: Location): string {
  return `${path.basename(source.path)}:${source.positionAt(span.start).line + 1}`;
}

interface Meaning {
  /** The occurrences of the names in order. Each has the index of the first that means the same. */
  readonly uses: readonly { readonly place: Location; readonly first: number }[];
  readonly errors: readonly { readonly place: Location; readonly code: string; readonly message: string }[];
}

/** By a file's path, the offsets of the names in it that are left out of the comparison. */
type Unsure = ReadonlyMap<string, ReadonlySet<number>>;

/**
 * Gives what is wrong with a set of edits, as the end of a sentence. The new name is the last of `names`. A use that was
 * uncertain may well become certain, once two members no longer share a name, so it proves nothing.
 */
export function trialOf(
  project: Project,
  paths: readonly string[],
  names: readonly string[],
  uncertain: readonly Location[],
): (changes: ReadonlyMap<Source, Edit[]>) => string | undefined {
  const files = paths.map((file) => project.analyze(file));
  const guesses = names.flatMap((name) => occurrencesIn(files, name)).filter(({ isGuess }) => isGuess);
  const unsureAfter = (changes: ReadonlyMap<Source, Edit[]>): Unsure => {
    const found = new Map<string, Set<number>>();
    for (const { source, span } of [...uncertain, ...guesses]) {
      const { start, end } = movedBy(changes.get(source) ?? [], span);
      for (let offset = start; offset < end; offset++) getOrCreate(found, source.path, () => new Set()).add(offset);
    }
    return found;
  };
  const newName = names.at(-1) ?? "";
  // An uncertain use may be all that ties two groups together. A name that is nowhere yet cannot clash, though.
  const compared = uncertain.length > 0 && occurrencesIn(files, newName).length === 0 ? [] : names;
  const before = meaningOf(project, paths, compared, unsureAfter(new Map()));
  return (changes) => {
    const texts = new Map([...changes].map(([source, edits]) => [source.path, applyEdits(source, edits)]));
    const unsure = unsureAfter(changes);
    return project.withOverlay(texts, () => differenceOf(before, meaningOf(project, paths, compared, unsure), newName));
  };
}

/** It takes in what is put at its ends, as the key is when a shorthand is written out. */
function movedBy(edits: readonly Edit[], span: Span): Span {
  let { start, end } = span;
  for (const edit of edits) {
    const growth = edit.text.length - (edit.span.end - edit.span.start);
    if (edit.span.end < span.start) start += growth;
    else if (edit.span.start < span.start) start -= span.start - edit.span.start;
    if (edit.span.start <= span.end) end += growth;
  }
  return { start, end };
}

function meaningOf(project: Project, paths: readonly string[], names: readonly string[], unsure: Unsure): Meaning {
  const files = paths.map((file) => project.analyze(file));
  const rank = ({ symbol }: Occurrence): number => (symbol.kind === "variable" || symbol.isLocal ? 1 : 0);
  const all = files.flatMap((file) =>
    names
      .flatMap((name) => occurrencesIn([file], name))
      .filter(({ isGuess, span }) => !isGuess && !unsure.get(file.source.path)?.has(span.start))
      // A shorthand is written out as its key, and then its variable.
      .sort((a, b) => a.span.start - b.span.start || rank(a) - rank(b)),
  );
  const groups = renameGroupsOf(all);
  const firsts = new Map<string, number>();
  return {
    uses: all.map((place, index) => ({
      place,
      first: getOrCreate(firsts, groups(place.symbol).join(), () => index),
    })),
    errors: files.flatMap(({ source, diagnostics }) =>
      diagnostics.filter(isError).map(({ span, code, message }) => ({ place: { source, span }, code, message })),
    ),
  };
}

function differenceOf(before: Meaning, after: Meaning, newName: string): string | undefined {
  const known = new Set(before.errors.map(({ place, code }) => `${placeOf(place)} ${code}`));
  const error = after.errors.find(({ place, code }) => !known.has(`${placeOf(place)} ${code}`));
  if (error) return `that would give an error at ${placeOf(error.place)}. ${error.message}`;
  const changed =
    after.uses.find(({ first }, index) => first !== before.uses[index]?.first) ?? before.uses[after.uses.length];
  return (
    changed &&
    `it would clash with another '${newName}', and the name at ${placeOf(changed.place)} would change its meaning.`
  );
}
