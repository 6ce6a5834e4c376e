import type { Edit } from "../model/edit.ts";
import type { AnalyzedFile, Lexicon } from "../model/language.ts";
import type { Span } from "../model/source.ts";
import type { Symbol } from "../model/symbol.ts";

export interface Completion {
  readonly label: string;
  /** Absent for a keyword, a snippet or a path. */
  readonly symbol?: Symbol;
  /** With tab stops. */
  readonly snippet?: string;
  /** Of a path: the text that it replaces. */
  readonly replaces?: Span;
  /** Of a symbol that must be imported: where from, and how. */
  readonly origin?: { readonly name: string; readonly edit: Edit };
}

/** Best first: what fits the expected type, and then the nearest. Of symbols with one name, the nearest hides the rest. */
export function completion(file: AnalyzedFile, offset: number, snippets: Lexicon["snippets"] = {}): Completion[] {
  const { symbols, keywords, fits, importable = [], paths } = file.completionsAt(offset);
  const byLabel = new Map<string, Completion>();
  for (const symbol of symbols) if (!byLabel.has(symbol.name)) byLabel.set(symbol.name, { label: symbol.name, symbol });
  for (const label of keywords) if (!byLabel.has(label)) byLabel.set(label, { label });
  const rank = ({ symbol }: Completion): number => (symbol?.deprecated ? 2 : symbol && fits?.(symbol) ? 0 : 1);
  const ranked = [...byLabel.values()].map((item) => ({ item, rank: rank(item) })).sort((a, b) => a.rank - b.rank);
  return [
    ...(paths?.choices.map((label) => ({ label, replaces: paths.span })) ?? []),
    ...ranked.map(({ item }) => item),
    ...keywords.filter((label) => Object.hasOwn(snippets, label)).map((label) => ({ label, snippet: snippets[label] })),
    ...importable
      .filter(({ symbol }) => !byLabel.has(symbol.name))
      .map(({ symbol, from, edit }) => ({ label: symbol.name, symbol, origin: { name: from, edit } })),
  ];
}
