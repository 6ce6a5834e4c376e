import type { AnalyzedFile } from "../model/language.ts";
import type { Location } from "../model/source.ts";

export function definition(file: AnalyzedFile, offset: number): Location[] {
  return file.referenceAt(offset)?.symbol.declarations() ?? [];
}

export function typeDefinition(file: AnalyzedFile, offset: number): Location[] {
  return file.referenceAt(offset)?.symbol.typeDeclarations?.() ?? [];
}
