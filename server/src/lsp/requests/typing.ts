/** Completion, signature help and indentation. */
import * as lsp from "vscode-languageserver/node";
import type { Source } from "../../base/source.ts";
import { type Completion, completion, forTypedWord, opensByItself } from "../../features/completion.ts";
import { renderDocumentation } from "../../features/markdown.ts";
import { formatOnType } from "../../features/on-type-format.ts";
import { signatureHelp } from "../../features/signature-help.ts";
import { toCompletionKind, toMarkup, toRange, toSignature, toTextEdit } from "../convert.ts";
import { pathOf } from "../documents.ts";
import type { RequestContext } from "./context.ts";

/** Describing a symbol may need its type, so beyond this many items that waits until one is looked at. */
const MAX_DESCRIBED = 100;
/** In a file with more characters than this, even a few types may take long to find. */
const MAX_DESCRIBED_FILE = 200_000;

export function answerTyping(cx: RequestContext, onCompleted: () => void): void {
  const { connection } = cx;
  const client = (): lsp.CompletionClientCapabilities | undefined => cx.client().textDocument?.completion;
  let offered: readonly Completion[] = [];

  connection.onCompletion(
    cx.aboutFile((file, { position, context }: lsp.CompletionParams, { language, lexicon }) => {
      const { source } = file;
      const offset = source.offsetAt(position);
      const isAskedFor = !context || context.triggerKind === lsp.CompletionTriggerKind.Invoked;
      if (!isAskedFor && !opensByItself(language, source, offset)) return [];
      const takesSnippets = client()?.completionItem?.snippetSupport;
      const found = completion(file, offset, takesSnippets ? lexicon.snippets : undefined);
      const list = forTypedWord(found, source, offset, lexicon);
      offered = list.items;
      const items = offered.map((item, index) => toCompletionItem(source, item, index, client()));
      if (items[0] && list.startsWithTyped) items[0].preselect = true;
      onCompleted();
      return list.isIncomplete ? { items, isIncomplete: true } : items;
    }),
  );

  connection.onCompletionResolve((item) => {
    const listed = offered[Number(item.sortText)];
    const found = listed?.label === item.label ? listed : offered.find(({ label }) => label === item.label);
    if (!found?.symbol) return item;
    const documentation = found.symbol.documentation();
    return {
      ...item,
      detail: detailOf(found, true),
      documentation:
        documentation && toMarkup(renderDocumentation(documentation), client()?.completionItem?.documentationFormat),
    };
  });

  // It needs no analysis, and must be quick: an editor drops the answer if the next key comes first.
  connection.onDocumentOnTypeFormatting(async ({ textDocument, position, ch, options }) => {
    const file = pathOf(textDocument.uri);
    const project = await cx.workspace.projectOf(file);
    const source = cx.workspace.store.source(file);
    if (!project?.indenter || !source) return null;
    const unit = options.insertSpaces ? " ".repeat(Math.max(options.tabSize, 1)) : "\t";
    const edits = formatOnType(project.indenter, source, source.offsetAt(position), ch, unit);
    return edits.map((edit) => toTextEdit(source, edit));
  });

  connection.onSignatureHelp(
    cx.atCursor((file, offset) => {
      const wishes = cx.client().textDocument?.signatureHelp?.signatureInformation;
      const signatures = signatureHelp(file, offset).map((signature) => toSignature(signature, wishes));
      return signatures[0] ? { signatures, activeSignature: 0, activeParameter: signatures[0].activeParameter } : null;
    }),
  );
}

function toCompletionItem(
  source: Source,
  item: Completion,
  index: number,
  client: lsp.CompletionClientCapabilities | undefined,
): lsp.CompletionItem {
  const { label, symbol, text = label, snippet, replaces, origin, isGuess } = item;
  const newText = snippet ?? text;
  const description = origin?.name ?? (isGuess ? "guess" : undefined);
  const isDescribed = index < MAX_DESCRIBED && source.text.length < MAX_DESCRIBED_FILE;
  return {
    label,
    sortText: String(index).padStart(5, "0"),
    kind: kindOf(item, client?.completionItemKind),
    detail: detailOf(item, isDescribed),
    tags: symbol?.deprecated ? [lsp.CompletionItemTag.Deprecated] : undefined,
    labelDetails: description === undefined ? undefined : { description },
    // An editor matches it with all that is replaced, which may start with a quote.
    filterText: text === label ? undefined : replaces && !/^\W/.test(source.slice(replaces)) ? label : text,
    insertText: replaces || newText === label ? undefined : newText,
    insertTextFormat: snippet === undefined ? undefined : lsp.InsertTextFormat.Snippet,
    textEdit: replaces && { range: toRange(source, replaces), newText },
    additionalTextEdits: origin && [toTextEdit(source, origin.edit)],
  };
}

function kindOf(
  { label, symbol, text, snippet, replaces }: Completion,
  known: lsp.CompletionClientCapabilities["completionItemKind"],
): lsp.CompletionItemKind {
  if (!replaces) return snippet === undefined ? toCompletionKind(symbol?.kind, known) : lsp.CompletionItemKind.Snippet;
  if (symbol) return toCompletionKind(symbol.kind, known);
  if (text !== undefined) return lsp.CompletionItemKind.Value;
  return /\w/.test(label) ? lsp.CompletionItemKind.File : lsp.CompletionItemKind.Keyword;
}

/** A guess is marked here too, since not every editor shows a label's details. */
function detailOf({ symbol, snippet, isGuess }: Completion, isDescribed: boolean): string | undefined {
  if (isGuess) return `(guess) ${isDescribed ? (symbol?.describe() ?? "") : ""}`.trim();
  if (symbol) return isDescribed ? symbol.describe() : undefined;
  return snippet
    ?.replace(/\$\{\d+:([^}]*)\}/g, "$1")
    .replace(/\$\d+/g, "…")
    .replace(/\s+/g, " ");
}
