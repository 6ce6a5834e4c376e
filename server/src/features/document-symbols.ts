import type { AnalyzedFile } from "../api/language.ts";
import type { OutlineItem } from "../api/symbol.ts";

export function documentSymbols(file: AnalyzedFile): OutlineItem[] {
  return named(file.outline());
}

/** Editors reject a whole outline over one empty name, which half-typed code has. */
function named(items: readonly OutlineItem[]): OutlineItem[] {
  return items.flatMap((item) => (item.name ? [{ ...item, children: named(item.children) }] : named(item.children)));
}
