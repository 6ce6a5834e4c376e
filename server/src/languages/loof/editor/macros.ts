/** What a macro's use, or a form of Basics, becomes. */
import type { Reference, Symbol } from "../../../api/symbol.ts";
import { type Span, touches } from "../../../base/source.ts";
import { listingOf } from "../lower/listing.ts";
import type { Macro } from "../preprocess/context.ts";
import { quoted } from "../strings.ts";
import { commentAbove, summarized, symbolWith } from "./symbols.ts";
import { typedSpan, type View } from "./view.ts";

/** An expansion can be a million characters long. */
const MAX_SHOWN = 2000;
const cut = (text: string): string => (text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text);

export const isWord = ({ from }: Macro): boolean => /^\w+$/.test(from);

/** What a macro replaces, without its quotes. */
function nameSpanOf({ directive }: Macro): Span {
  const { start, end } = directive.args[0] ?? directive;
  return directive.args[0]?.isQuoted ? { start: start + 1, end: end - 1 } : { start, end };
}

export function macroSymbol({ project }: View, macro: Macro, expansion?: string): Symbol {
  const { kind, from, to, source } = macro;
  const declaration = { source, span: nameSpanOf(macro) };
  const definition = `${kind} ${quoted(from)} ${quoted(to)}`;
  return symbolWith(from.trim(), "constant", {
    describe: () =>
      expansion === undefined ? cut(definition) : `${cut(definition)}\n// expands to\n${cut(expansion)}`,
    documentation: () => commentAbove(project, declaration),
    declarations: () => [declaration],
    renameBlocker: () =>
      kind === "#replace_recursive"
        ? "it also matches its own output"
        : isWord(macro)
          ? undefined
          : "it matches more than a word",
  });
}

export function macroAt(view: View, offset: number): Reference | undefined {
  const { page, source } = view;
  const { atlas, uses, macros, text, origins } = page.expansion;
  const base = atlas.baseOf(source);
  const use = uses.find(({ start, end }) => start <= base + offset && base + offset < end);
  if (!use) {
    const macro = macros.find(
      (each) => each.source === source && touches(each.directive.args[0] ?? each.directive, offset),
    );
    return macro && { span: nameSpanOf(macro), symbol: macroSymbol(view, macro), role: "declaration" };
  }
  const isFromUse = (origin: number): boolean => {
    const { start, end } = atlas.spanOf(origin);
    return start < use.end && use.start < end;
  };
  const expansion = text.slice(Math.max(origins.findIndex(isFromUse), 0), origins.findLastIndex(isFromUse) + 1).trim();
  return { span: { start: use.start - base, end: use.end - base }, symbol: macroSymbol(view, use.macro, expansion) };
}

/** Of the macros that are one word. */
export function macroReferences(view: View, name: string | undefined): Reference[] {
  const { atlas, uses, macros } = view.page.expansion;
  const base = atlas.baseOf(view.source);
  const isWanted = (macro: Macro): boolean => isWord(macro) && (name ?? macro.from) === macro.from;
  const declared = macros.filter((macro) => macro.source === view.source && isWanted(macro));
  const used = uses.filter(
    ({ start, end, macro }) => isWanted(macro) && start >= base && end - base <= view.source.text.length,
  );
  return [
    ...declared.map((macro): Reference => ({
      span: nameSpanOf(macro),
      symbol: macroSymbol(view, macro),
      role: "declaration",
    })),
    ...used.map(({ start, end, macro }) => ({
      span: { start: start - base, end: end - base },
      symbol: macroSymbol(view, macro),
    })),
  ];
}

/** A word of the built-in Basics shows the statements that its line stands for. */
export function formAt(view: View, offset: number): Reference | undefined {
  const { page } = view;
  const calls = page.statements.flatMap((statement) => {
    const first = statement.kind === "call" || statement.kind === "try" ? statement.args[0] : undefined;
    return first?.kind === "pointer" && page.expansion.text[first.start] !== "$" ? statement.keyword : [];
  });
  for (const form of [...page.forms, ...calls]) {
    const span: Span | undefined = typedSpan(view, form);
    if (!span || offset < span.start || offset >= span.end) continue;
    const { text } = page.expansion;
    const lines = listingOf(page, text.lastIndexOf("\n", form.start) + 1, text.indexOf("\n", form.start));
    const symbol = symbolWith(form.text, "operator", {
      describe: () => cut(lines.join("\n")),
      documentation: () => summarized("This is what Basics.LOOF makes of the line."),
    });
    return { span, symbol };
  }
  return undefined;
}
