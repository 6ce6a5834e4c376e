import path from "node:path";
import type { AnalyzedFile } from "../api/language.ts";
import type { Project } from "../api/project.ts";
import type { Reference } from "../api/symbol.ts";
import { getOrCreate } from "../base/collections.ts";
import type { Edit } from "../base/edit.ts";
import type { Location, Source } from "../base/source.ts";
import { distinct, keyOf, linkedDeclarations, searchedFiles, usesIn } from "./occurrences.ts";
import { placeOf, trialOf } from "./rename-trial.ts";

/** Why a rename cannot be done, for the user. */
export class Refusal extends Error {}

const MAX_PLACES = 10;

function placesOf(locations: readonly Location[]): string {
  const places = [...new Set(locations.map(placeOf))];
  const more = places.length > MAX_PLACES ? ` and ${places.length - MAX_PLACES} more` : "";
  return places.slice(0, MAX_PLACES).join(", ") + more;
}

/** Why the user must confirm an edit. */
export interface Doubt {
  readonly label: string;
  /** As the end of a sentence. */
  readonly reason: string;
}

export interface RenameEdit extends Edit {
  readonly doubt?: Doubt;
}

type Use = Location & Pick<Reference, "rewrite">;

interface Plan {
  readonly target: Reference;
  readonly certain: readonly Use[];
  readonly uncertain: readonly Use[];
  /** Why even the certain edits may break something. */
  readonly risk: string | undefined;
}

/** The name at the cursor, and all its uses. */
export function prepareRename(project: Project, file: AnalyzedFile, offset: number, canConfirm = false): Plan {
  const target = file.referenceAt(offset);
  if (!target) throw new Refusal("There is no name here that can be renamed.");
  const { name } = target.symbol;
  const refuse = (reason: string): never => {
    throw new Refusal(`'${name}' cannot be renamed: ${reason}.`);
  };
  if (target.isGuess) refuse("it is not certain what it means here");
  const files = searchedFiles(project, file, target.symbol);
  const uses = usesIn(files, target);
  const symbols = new Set([target, ...uses].filter(({ isGuess }) => !isGuess).map(({ symbol }) => symbol));
  const declarations = distinct([...symbols].flatMap(linkedDeclarations));
  if (declarations.some(({ source }) => project.isLibrary(source.path))) refuse("it comes from a library");
  for (const symbol of symbols) {
    const reason = symbol.renameBlocker?.();
    if (reason !== undefined) refuse(reason);
  }
  if (declarations.length === 0) refuse("the project does not declare it");
  const known = new Set(uses.map(keyOf));
  const unseen = declarations.find((declaration) => !known.has(keyOf(declaration)));
  if (unseen) refuse(`its declaration at ${placeOf(unseen)} is outside the workspace, or does not spell the name`);
  if (!uses.some((use) => use.source === file.source && use.span.start === target.span.start))
    refuse("this is another word for it");

  const broken = files.find(({ diagnostics }) => diagnostics.some(({ code }) => code === "syntax-error"));
  if (broken) refuse(`${path.basename(broken.source.path)} has a syntax error, so a use there may be missed`);

  const possible = files.flatMap((other) =>
    (other.possibleReferences?.(target.symbol) ?? []).map((span) => ({
      source: other.source,
      span,
      rewrite: span.rewrite,
    })),
  );
  // A language may resolve a use by its best guess, and still list it as only possible.
  const possibleKeys = new Set(possible.map(keyOf));
  const certain = uses.filter((use) => !use.isGuess && !possibleKeys.has(keyOf(use)));
  const certainKeys = new Set(certain.map(keyOf));
  const uncertain = distinct<Use>([...possible, ...uses]).filter((use) => !certainKeys.has(keyOf(use)));
  const risk = [...symbols].map((symbol) => symbol.renameRisk?.()).find((reason) => reason !== undefined);
  if (!canConfirm && risk !== undefined) refuse(risk);
  if (!canConfirm && uncertain.length > 0)
    refuse(`it may also be meant at ${placesOf(uncertain)}, where that cannot be told for sure`);
  return { target, certain, uncertain, risk };
}

/** `canConfirm` tells whether the user will be asked about each edit that has a `doubt`. */
export function rename(
  project: Project,
  file: AnalyzedFile,
  offset: number,
  newName: string,
  canConfirm = false,
): Map<Source, RenameEdit[]> {
  const { target, certain, uncertain, risk } = prepareRename(project, file, offset, canConfirm);
  const { symbol } = target;
  const { lexicon, language } = project;
  if (!lexicon.namePattern.test(newName)) throw new Refusal(`'${newName}' is not a name in ${language.name}.`);
  if (lexicon.reserved.has(lexicon.ignoresCase ? newName.toLowerCase() : newName))
    throw new Refusal(`'${newName}' is a keyword.`);
  if (newName === symbol.name) return new Map();

  const paths = searchedFiles(project, file, symbol, newName).map(({ source }) => source.path);
  const names =
    lexicon.ignoresCase && newName.toLowerCase() === symbol.name.toLowerCase() ? [newName] : [symbol.name, newName];
  const problemWith = trialOf(project, paths, names, uncertain);

  const doubtful = new Set(uncertain);
  const doubtOf = (use: Use): Doubt | undefined =>
    doubtful.has(use)
      ? { label: `May not be this '${symbol.name}'`, reason: "what it means here cannot be told for sure" }
      : risk === undefined
        ? undefined
        : { label: `Code that is out of sight may rely on '${symbol.name}'`, reason: risk };
  const changes = editsFor([...certain, ...uncertain], newName, doubtOf);
  const problem = problemWith(changes);
  // A clash shows whichever of the uncertain edits are made.
  if (problem === undefined || (uncertain.length > 0 && !problemWith(editsFor(certain, newName, doubtOf))))
    return changes;
  throw new Refusal(`'${symbol.name}' cannot be renamed to '${newName}': ${problem}`);
}

function editsFor(
  uses: readonly Use[],
  newName: string,
  doubtOf: (use: Use) => Doubt | undefined,
): Map<Source, RenameEdit[]> {
  const changes = new Map<Source, RenameEdit[]>();
  // Where one word is two uses, as in a shorthand, and both are renamed, it stays one word.
  const byPlace = new Map<string, Use[]>();
  for (const use of uses) getOrCreate(byPlace, keyOf(use), () => []).push(use);
  for (const [use, other] of byPlace.values() as Iterable<[Use, Use?]>) {
    const edit = (other ? undefined : use.rewrite?.(newName)) ?? { span: use.span, text: newName };
    getOrCreate(changes, use.source, () => []).push({ ...edit, doubt: doubtOf(use) });
  }
  return changes;
}
