import type { AnalyzedFile, Language, Lexicon } from "../api/language.ts";
import type { Completions, Symbol } from "../api/symbol.ts";
import { type Edit, lineAround } from "../base/edit.ts";
import type { Source, Span } from "../base/source.ts";

export interface Completion {
  readonly label: string;
  /** Absent for a keyword, a snippet or a path. */
  readonly symbol?: Symbol;
  /** What is inserted, if that is not the label. */
  readonly text?: string;
  /** The same with tab stops. */
  readonly snippet?: string;
  /** The text that it replaces, if that is not the word at the cursor. */
  readonly replaces?: Span;
  readonly isGuess?: boolean;
  /** Of a symbol that must be imported: where from, and how. */
  readonly origin?: { readonly name: string; readonly edit: Edit };
}

/**
 * Best first: what fits the expected type, then the nearest, and then guesses. Of symbols with one name, the nearest hides
 * the rest. Without `snippets`, no item has tab stops.
 */
export function completion(file: AnalyzedFile, offset: number, snippets?: Lexicon["snippets"]): Completion[] {
  const found = file.completionsAt(offset);
  const { symbols, keywords, fits, template, paths, insertions = [], guesses = [], importable = [] } = found;
  const byLabel = new Map<string, Completion>();
  for (const { label, span, text, snippet, symbol } of insertions)
    byLabel.set(label, { label, symbol, text, replaces: span, snippet: snippets && snippet });
  for (const symbol of symbols) if (!byLabel.has(symbol.name)) byLabel.set(symbol.name, { label: symbol.name, symbol });
  for (const label of keywords) if (!byLabel.has(label)) byLabel.set(label, { label });
  for (const symbol of guesses)
    if (!byLabel.has(symbol.name)) byLabel.set(symbol.name, { label: symbol.name, symbol, isGuess: true });
  const ranks = Array.from({ length: RANKS }, (): Completion[] => []);
  for (const item of byLabel.values()) {
    const items = ranks[rankOf(item, fits)] as Completion[];
    const snippet = snippets && item.symbol && !item.replaces ? template?.(item.symbol) : undefined;
    items.push(item);
    if (snippet !== undefined) items.push({ ...item, label: `${item.label}(…)`, text: item.label, snippet });
  }
  return [
    ...(paths?.choices.map((label) => ({ label, replaces: paths.span })) ?? []),
    ...ranks.flat(),
    ...keywords.flatMap((label) =>
      snippets && Object.hasOwn(snippets, label) ? { label, snippet: snippets[label] } : [],
    ),
    ...importable
      .filter(({ symbol }) => !byLabel.has(symbol.name))
      .map(({ symbol, from, edit }) => ({ label: symbol.name, symbol, origin: { name: from, edit } })),
  ];
}

const RANKS = 5;

function rankOf({ symbol, replaces, isGuess }: Completion, fits: Completions["fits"]): number {
  if (replaces) return 0;
  if (isGuess) return 4;
  if (symbol?.deprecated) return 3;
  return symbol && fits?.(symbol) ? 1 : 2;
}

/** How much of a line is looked at. */
const LOOK_BEHIND = 400;

function lineBefore(source: Source, offset: number): string {
  return source.text.slice(Math.max(lineAround(source, offset).start, offset - LOOK_BEHIND), offset);
}

/** Whether a list may open there although the user did not ask for one. */
export function opensByItself({ completionTriggers }: Language, source: Source, offset: number): boolean {
  const line = lineBefore(source, offset);
  return /\w$/.test(line) || (completionTriggers[line.slice(-1)]?.test(line) ?? false);
}

export interface CompletionList {
  readonly items: readonly Completion[];
  /** Whether the first item is the very word that has been typed, so that taking it changes nothing. */
  readonly startsWithTyped: boolean;
  /** Whether more letters may bring an item that is not in the list. */
  readonly isIncomplete: boolean;
}

/**
 * Enter takes the first item, so after a whole word that item must be the word. A keyword is whole also where it is
 * not legal yet, as an `else` is before it has gone back to its `if`.
 */
export function forTypedWord(
  items: readonly Completion[],
  source: Source,
  offset: number,
  lexicon: Lexicon,
): CompletionList {
  const line = lineBefore(source, offset);
  const isAheadOfWord = /\w/.test(source.text.charAt(offset));
  const sigil = isAheadOfWord ? undefined : lexicon.wholeSigils?.find((candidate) => line.endsWith(candidate));
  const word = sigil ?? /\w*$/.exec(line)?.[0] ?? "";
  const isMember = /[.\\@$]$/.test(line.slice(0, line.length - word.length));
  const keywords = isMember || word === "" || items.length === 0 ? [] : [...lexicon.reserved];
  const own = items.find(
    ({ label, text = label, snippet, origin, replaces }) =>
      text === (replaces ? source.slice(replaces) : word) && snippet === undefined && !origin,
  );
  const typed =
    sigil !== undefined && items.length > 0
      ? { label: sigil, replaces: { start: offset - sigil.length, end: offset } }
      : (own ?? (keywords.includes(word) ? { label: word } : undefined));
  const isOffered = (keyword: string): boolean => items.some(({ label }) => label === keyword);
  return {
    items: typed ? [typed, ...items.filter((item) => item !== typed)] : items,
    startsWithTyped: typed !== undefined,
    isIncomplete: keywords.some((keyword) => keyword !== word && keyword.startsWith(word) && !isOffered(keyword)),
  };
}
