import type { OutlineItem, SymbolKind } from "../../../api/symbol.ts";
import type { Span } from "../../../base/source.ts";
import type { FunctionLabel } from "../ast.ts";
import { matchConditionals } from "../preprocess/paste.ts";
import { quoted } from "../strings.ts";
import { functionSignature } from "./symbols.ts";
import { typedSpan, type View } from "./view.ts";

export function outlineOf(view: View): OutlineItem[] {
  const { project, page, bound, source } = view;
  const item = (
    name: string,
    kind: SymbolKind,
    detail: string,
    whole: Span | undefined,
    nameSpan: Span | undefined,
  ): OutlineItem[] => {
    if (!nameSpan) return [];
    const span = {
      start: Math.min(whole?.start ?? Infinity, nameSpan.start),
      end: Math.max(whole?.end ?? 0, nameSpan.end),
    };
    return [{ name, kind, detail, span, nameSpan, children: [] }];
  };
  const macros = page.expansion.macros.flatMap(({ from, to, directive, source: typedIn }) =>
    typedIn === source ? item(quoted(from), "constant", quoted(to), directive, directive.args[0]) : [],
  );
  const variables = [...(bound.scopes[0]?.variables.values() ?? [])].flatMap(({ name, declaration, index }) => {
    const span = typedSpan(view, declaration);
    const statement = page.statements[index];
    return span && statement && source.slice(span) === name
      ? item(name, "variable", "", typedSpan(view, statement), span)
      : [];
  });
  const functions = [...bound.functions].flatMap(([name, label]) => {
    const detail = functionSignature(project, { path: page.path, name }).label.slice(`function ${name}`.length).trim();
    return item(name, "function", detail, typedSpan(view, extentOf(view, label)), typedSpan(view, label.name));
  });
  return [...macros, ...variables, ...functions].sort((a, b) => a.span.start - b.span.start);
}

/** From a function's label to its last statement, or to the next label that it falls into. */
function extentOf({ page, bound }: View, label: FunctionLabel): Span {
  const scope = bound.scopes[label.index];
  const next = scope?.labels.find(({ index }) => index > label.index)?.index ?? page.statements.length;
  const last = scope?.indexes.findLast((index) => index < next) ?? -1;
  return { start: label.start, end: Math.max(page.statements[last]?.end ?? 0, label.end) };
}

/** From each statement that opens a block to the one that closes it, and each condition of the preprocessor. */
export function blocksOf(view: View): Span[] {
  const { page, bound, scanned } = view;
  const blocks = [...bound.control.partners].flatMap(([opener, closer]) => {
    const [first, last] = [opener, closer]
      .map((index) => page.statements[index])
      .map((statement) => statement && typedSpan(view, statement));
    return opener < closer && first && last ? { start: first.start, end: last.end } : [];
  });
  const conditions = [...matchConditionals(scanned.directives, () => undefined)];
  return [...blocks, ...conditions.map(([{ start }, { end }]) => ({ start, end }))];
}
