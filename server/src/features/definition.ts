import type { AnalyzedFile } from "../api/language.ts";
import type { Location } from "../base/source.ts";

export function definition(file: AnalyzedFile, offset: number): Location[] {
  return file.referenceAt(offset)?.symbol.declarations() ?? [];
}

export function typeDefinition(file: AnalyzedFile, offset: number): Location[] {
  return file.referenceAt(offset)?.symbol.typeDeclarations?.() ?? [];
}
