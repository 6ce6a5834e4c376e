import type { AnalyzedFile } from "../model/language.ts";
import type { Symbol } from "../model/symbol.ts";

export interface Completion {
  readonly label: string;
  /** Absent for a keyword. */
  readonly symbol?: Symbol;
}

/** Best first. Of symbols with one name, the nearest hides the rest. */
export function completion(file: AnalyzedFile, offset: number): Completion[] {
  const { symbols, keywords } = file.completionsAt(offset);
  const byLabel = new Map<string, Completion>();
  for (const symbol of symbols) if (!byLabel.has(symbol.name)) byLabel.set(symbol.name, { label: symbol.name, symbol });
  for (const label of keywords) if (!byLabel.has(label)) byLabel.set(label, { label });
  return [...byLabel.values()];
}
