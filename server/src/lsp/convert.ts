/** From the model's words to the protocol's. */
import * as lsp from "vscode-languageserver/node";
import type { Diagnostic, Severity } from "../api/diagnostic.ts";
import type { InlayHint } from "../api/inlay-hint.ts";
import type { OutlineItem, SymbolKind } from "../api/symbol.ts";
import { type Edit, insertion, withLineBreaksOf } from "../base/edit.ts";
import type { Source, Span } from "../base/source.ts";
import { plainText } from "../features/markdown.ts";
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

/** For the kinds that the first version of the protocol lacks. */
const OLDER_KINDS = new Map<SymbolKind, SymbolKind>([
  ["struct", "class"],
  ["enumMember", "field"],
  ["functionType", "interface"],
  ["operator", "function"],
  ["constant", "variable"],
]);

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

/** What a client says of the kinds that it knows. With a list, it also copes with others. */
type KnownKinds = { readonly valueSet?: readonly number[] } | undefined;

export function toSymbolKind(kind: SymbolKind, known: KnownKinds): lsp.SymbolKind {
  const [own] = KINDS[kind];
  return known?.valueSet || own <= Outline.Array ? own : KINDS[OLDER_KINDS.get(kind) ?? kind][0];
}

export function toCompletionKind(kind: SymbolKind | undefined, known: KnownKinds): lsp.CompletionItemKind {
  const own = kind ? KINDS[kind][1] : Item.Keyword;
  return !kind || known?.valueSet || own <= Item.Reference ? own : KINDS[OLDER_KINDS.get(kind) ?? kind][1];
}

/** `formats` are the client's, the preferred one first. One that names none gets Markdown. */
export function toMarkup(markdown: string, formats: readonly lsp.MarkupKind[] | undefined): lsp.MarkupContent {
  return formats?.[0] === lsp.MarkupKind.PlainText
    ? { kind: lsp.MarkupKind.PlainText, value: plainText(markdown) }
    : { kind: lsp.MarkupKind.Markdown, value: markdown };
}

export function toDiagnostic(source: Source, { span, severity, code, message, tag }: Diagnostic): lsp.Diagnostic {
  const range = toRange(source, span);
  return { range, severity: SEVERITIES[severity], code, source: "pentaglot", message, tags: tag && [TAGS[tag]] };
}

export function toSignature(
  { label, markdown, parameters, activeParameter }: SignatureHelp,
  client: lsp.SignatureHelpClientCapabilities["signatureInformation"],
): lsp.SignatureInformation {
  const documentation = (text: string | undefined): lsp.MarkupContent | undefined =>
    text ? toMarkup(text, client?.documentationFormat) : undefined;
  return {
    label,
    documentation: documentation(markdown),
    parameters: parameters.map((parameter) => ({
      label: client?.parameterInformation?.labelOffsetSupport
        ? [parameter.span.start, parameter.span.end]
        : label.slice(parameter.span.start, parameter.span.end),
      documentation: documentation(parameter.markdown),
    })),
    activeParameter,
  };
}

export function toDocumentSymbol(source: Source, item: OutlineItem, known: KnownKinds): lsp.DocumentSymbol {
  return {
    name: item.name,
    detail: item.detail,
    kind: toSymbolKind(item.kind, known),
    range: toRange(source, item.span),
    selectionRange: toRange(source, item.nameSpan),
    children: item.children.map((inner) => toDocumentSymbol(source, inner, known)),
  };
}

/** For clients that take no tree. */
export function flatten(symbols: lsp.DocumentSymbol[], uri: string, containerName?: string): lsp.SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(children, uri, name),
  ]);
}
