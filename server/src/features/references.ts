import type { AnalyzedFile } from "../api/language.ts";
import type { Project } from "../api/project.ts";
import type { Reference } from "../api/symbol.ts";
import { contains, type Location, type Span } from "../base/source.ts";
import { distinct, type Occurrence, usesIn, usesOf } from "./occurrences.ts";

/** Those of overrides count too, and so do uses on a receiver of unknown type. */
export function references(
  project: Project,
  file: AnalyzedFile,
  offset: number,
  withDeclarations: boolean,
): Location[] {
  const target = file.referenceAt(offset);
  if (!target) return [];
  const uses = usesOf(project, file, target);
  return distinct(
    withDeclarations ? [...target.symbol.declarations(), ...uses] : uses.filter(({ role }) => role !== "declaration"),
  );
}

export function highlights(file: AnalyzedFile, offset: number): Occurrence[] {
  const target = file.referenceAt(offset);
  return target ? distinct(usesIn([file], target)) : [];
}

export function referencesWithin(file: AnalyzedFile, range: Span): Reference[] {
  const near = file.parts?.(range).flatMap((part) => part.references()) ?? file.references();
  return near.filter(({ span }) => contains(range, span));
}
