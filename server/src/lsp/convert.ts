/** From the model's words to the protocol's. */
import * as lsp from "vscode-languageserver/node";
import type { Diagnostic, Severity } from "../api/diagnostic.ts";
import type { InlayHint } from "../api/inlay-hint.ts";
import type { OutlineItem, SymbolKind } from "../api/symbol.ts";
import { type Edit, insertion, withLineBreaksOf } from "../base/edit.ts";
import type { Source, Span } from "../base/source.ts";
import type { SignatureHelp } from "../features/signature-help.ts";

const { SymbolKind: Outline, CompletionItemKind: Item } = lsp;

const KINDS: Readonly<Record<SymbolKind, readonly [lsp.SymbolKind, lsp.CompletionItemKind]>> = {
  module: [Outline.Package, Item.Module],
  class: [Outline.Class, Item.Class],
  interface: [Outline.Interface, Item.Interface],
  struct: [Outline.Struct, Item.Struct],
  enum: [Outline.Enum, Item.Enum],
  enumMember: [Outline.EnumMember, Item.EnumMember],
  functionType: [Outline.Event, Item.Event],
  constructor: [Outline.Constructor, Item.Constructor],
  method: [Outline.Method, Item.Method],
  function: [Outline.Function, Item.Function],
  operator: [Outline.Operator, Item.Operator],
  field: [Outline.Field, Item.Field],
  property: [Outline.Property, Item.Property],
  variable: [Outline.Variable, Item.Variable],
  constant: [Outline.Constant, Item.Constant],
  parameter: [Outline.Variable, Item.Variable],
};

const SEVERITIES: Readonly<Record<Severity, lsp.DiagnosticSeverity>> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  information: lsp.DiagnosticSeverity.Information,
  hint: lsp.DiagnosticSeverity.Hint,
};

const TAGS = { unnecessary: lsp.DiagnosticTag.Unnecessary, deprecated: lsp.DiagnosticTag.Deprecated };

export function toRange(source: Source, span: Span): lsp.Range {
  return { start: source.positionAt(span.start), end: source.positionAt(span.end) };
}

export function toSpan(source: Source, { start, end }: lsp.Range): Span {
  return { start: source.offsetAt(start), end: source.offsetAt(end) };
}

export function toTextEdit(source: Source, edit: Edit): lsp.TextEdit {
  return { range: toRange(source, edit.span), newText: withLineBreaksOf(source, edit).text };
}

export function toInlayHint(source: Source, { offset, kind, label, isInsertable }: InlayHint): lsp.InlayHint {
  return {
    position: source.positionAt(offset),
    label: label.trim(),
    kind: kind === "type" ? lsp.InlayHintKind.Type : lsp.InlayHintKind.Parameter,
    paddingLeft: label.startsWith(" "),
    paddingRight: kind === "parameter",
    textEdits: isInsertable ? [toTextEdit(source, insertion(offset, label))] : undefined,
  };
}

export function toSymbolKind(kind: SymbolKind): lsp.SymbolKind {
  return KINDS[kind][0];
}

export function toMarkdown(value: string): lsp.MarkupContent {
  return { kind: lsp.MarkupKind.Markdown, value };
}

export function toCompletionKind(kind: SymbolKind | undefined): lsp.CompletionItemKind {
  return kind ? KINDS[kind][1] : Item.Keyword;
}

export function toDiagnostic(source: Source, { span, severity, code, message, tag }: Diagnostic): lsp.Diagnostic {
  const range = toRange(source, span);
  return { range, severity: SEVERITIES[severity], code, source: "pentaglot", message, tags: tag && [TAGS[tag]] };
}

export function toSignature({ label, markdown, parameters, activeParameter }: SignatureHelp): lsp.SignatureInformation {
  const documentation = (text: string | undefined): lsp.MarkupContent | undefined =>
    text ? toMarkdown(text) : undefined;
  return {
    label,
    documentation: documentation(markdown),
    parameters: parameters.map((parameter) => ({
      label: [parameter.span.start, parameter.span.end],
      documentation: documentation(parameter.markdown),
    })),
    activeParameter,
  };
}

export function toDocumentSymbol(source: Source, item: OutlineItem): lsp.DocumentSymbol {
  return {
    name: item.name,
    detail: item.detail,
    kind: toSymbolKind(item.kind),
    range: toRange(source, item.span),
    selectionRange: toRange(source, item.nameSpan),
    children: item.children.map((inner) => toDocumentSymbol(source, inner)),
  };
}

/** For clients that take no tree. */
export function flatten(symbols: lsp.DocumentSymbol[], uri: string, containerName?: string): lsp.SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(children, uri, name),
  ]);
}
