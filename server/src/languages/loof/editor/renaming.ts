/** What keeps a name from being changed. A macro can make a name that nobody typed, and hide one that somebody did. */
import type { Symbol } from "../../../api/symbol.ts";
import type { Source, Span } from "../../../base/source.ts";
import type { Bound } from "../bind/page.ts";
import type { Variable } from "../bind/scopes.ts";
import { REPLACE_DIRECTIVES } from "../words.ts";
import { usageIn, wordsIn } from "./occurrences.ts";
import type { View } from "./view.ts";

export function renameBlockerOf(bound: Bound, variable: Variable): string | undefined {
  const { name, declaration, scope } = variable;
  if (declaration.text !== name) return `'forEach' makes it from the name '${declaration.text}'`;
  const { named, generated } = usageIn(bound);
  if (generated.has(variable)) return "a macro or a form of Basics writes that name";
  const index = scope.variables.get(bound.page.edition === "reference" ? `_${name}` : `${name}_INDEX`);
  return index && named.has(index) ? `'forEach' makes the name '${index.name}' from it` : undefined;
}

/** What is left out of the page's own file is offered for renaming instead. */
export function renameRiskOf(bound: Bound, { name }: Variable): string | undefined {
  const isHidden = usageIn(bound).leftOut.included.has(name);
  return isHidden ? "it is also in included text that a condition leaves out" : undefined;
}

/** Uses in the replace directives of this file, and in text that a condition leaves out of any of its pages. */
export function possibleReferences(views: readonly View[], symbol: Symbol): Span[] {
  const { name, kind } = symbol;
  const [view] = views;
  if (!view) return [];
  const { source, scanned } = view;
  const hidden = views
    .flatMap(({ page }) => page.expansion.inactive.filter((left) => left.source === source))
    .flatMap(({ span }) => wordsIn(source, span, name));
  if (kind === "variable" || kind === "parameter") return hidden;
  const isDeclaration = (span: Span): boolean =>
    symbol.declarations().some((place) => place.source === source && place.span.start === span.start);
  const inMacros = scanned.directives
    .filter((directive) => REPLACE_DIRECTIVES.some((word) => word === directive.name.text))
    .flatMap(({ args }) =>
      args.flatMap((text, position) => {
        if (kind !== "constant") return wordsIn(source, text, name);
        return position === 0 && text.text === name ? [] : partsIn(source, text, name);
      }),
    );
  return [...inMacros, ...hidden].filter((span) => !isDeclaration(span));
}

/** A macro matches parts of words too. */
function partsIn(source: Source, span: Span, name: string): Span[] {
  const text = source.slice(span);
  const found: Span[] = [];
  for (let at = text.indexOf(name); at >= 0 && name !== ""; at = text.indexOf(name, at + name.length))
    found.push({ start: span.start + at, end: span.start + at + name.length });
  return found;
}
