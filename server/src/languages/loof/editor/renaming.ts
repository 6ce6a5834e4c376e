/** What keeps a name from being changed. A macro can make a name that nobody typed, and hide one that somebody did. */
import type { Symbol } from "../../../api/symbol.ts";
import type { Span } from "../../../base/source.ts";
import type { Bound } from "../bind/page.ts";
import type { Variable } from "../bind/scopes.ts";
import { REPLACE_DIRECTIVES } from "../words.ts";
import { occurrencesOf, wordsIn } from "./occurrences.ts";
import type { View } from "./view.ts";

export function renameBlockerOf(bound: Bound, variable: Variable): string | undefined {
  const { name, declaration, scope } = variable;
  if (declaration.text !== name) return `'forEach' makes it from the name '${declaration.text}'`;
  const all = occurrencesOf(bound);
  const usesOf = (wanted: Variable): typeof all =>
    all.filter(({ binding }) => binding.kind === "variable" && binding.variable === wanted);
  if (usesOf(variable).some(({ isTyped }) => !isTyped)) return "a macro or a form of Basics writes that name";
  const index = scope.variables.get(bound.page.edition === "reference" ? `_${name}` : `${name}_INDEX`);
  if (index && usesOf(index).length > 0) return `'forEach' makes the name '${index.name}' from it`;
  const isHidden = bound.page.expansion.inactive.some(({ source, span }) => wordsIn(source, span, name).length > 0);
  return isHidden ? "it is also in text that a condition leaves out" : undefined;
}

/** Uses in the replace directives of this file, and in text that a condition leaves out of any of its pages. */
export function possibleReferences(views: readonly View[], symbol: Symbol): Span[] {
  const { name, kind } = symbol;
  const [view] = views;
  if (!view || kind === "variable" || kind === "parameter") return [];
  const { source, scanned } = view;
  const isDeclaration = (span: Span): boolean =>
    symbol.declarations().some((place) => place.source === source && place.span.start === span.start);
  const macros = scanned.directives.filter((directive) =>
    REPLACE_DIRECTIVES.some((word) => word === directive.name.text),
  );
  const texts = macros.flatMap(({ args }) => args);
  // A macro matches parts of words too.
  const inMacros = texts.flatMap((text) => {
    const isPart = kind === "constant" && text.text.includes(name) && text.text !== name;
    const words = isPart ? [text] : wordsIn(source, text, name);
    return kind === "constant" && macros.some(({ args }) => args[0] === text) && !isPart ? [] : words;
  });
  const hidden = views.flatMap(({ page }) => page.expansion.inactive.filter((left) => left.source === source));
  return [...inMacros, ...hidden.flatMap(({ span }) => wordsIn(source, span, name))].filter(
    (span) => !isDeclaration(span),
  );
}
