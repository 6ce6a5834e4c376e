import type { AnalyzedFile } from "../api/language.ts";
import type { Project } from "../api/project.ts";
import type { OutlineItem, Symbol } from "../api/symbol.ts";
import type { Source, Span } from "../base/source.ts";

/** A declaration as a row in a list or a tree. It is found again by its `nameSpan`. */
export interface Item extends Omit<OutlineItem, "children"> {
  readonly source: Source;
}

/** The outline's items around an offset, outermost first. */
export function outlineAround(items: readonly OutlineItem[], offset: number): OutlineItem[] {
  const item = items.find(({ span }) => span.start <= offset && offset < span.end);
  return item ? [item, ...outlineAround(item.children, offset)] : [];
}

export function isCallable({ kind }: { readonly kind: Symbol["kind"] }): boolean {
  return ["function", "method", "constructor", "operator", "property"].includes(kind);
}

export function itemsOf(project: Project, symbol: Symbol): Item[] {
  return symbol.declarations().map(({ source, span }) => {
    const around = outlineAround(project.analyze(source.path).outline(), span.start);
    const listed = around.find(({ nameSpan }) => overlap(nameSpan, span));
    return {
      name: symbol.name,
      kind: symbol.kind,
      detail: "",
      span,
      ...listed,
      nameSpan: listed?.nameSpan ?? span,
      source,
    };
  });
}

/** The symbol that an item stands for. A name such as `Class.method` means its last part. */
export function symbolOfItem(file: AnalyzedFile, nameSpan: Span): ReturnType<AnalyzedFile["referenceAt"]> {
  return nameSpan.end > nameSpan.start ? file.referenceAt(nameSpan.end - 1) : undefined;
}

function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}
