/** The requests about one document. */
import * as lsp from "vscode-languageserver/node";
import { type Completion, completion } from "../features/completion.ts";
import { definition } from "../features/definition.ts";
import { documentSymbols } from "../features/document-symbols.ts";
import { hover } from "../features/hover.ts";
import { renderDocumentation } from "../features/markdown.ts";
import { signatureHelp } from "../features/signature-help.ts";
import type { AnalyzedFile } from "../model/language.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { flatten, toCompletionKind, toDocumentSymbol, toMarkdown, toRange, toSignature } from "./convert.ts";
import { type Documents, pathOf } from "./documents.ts";

export function answerRequests(
  connection: lsp.Connection,
  workspace: Workspace,
  documents: Documents,
  client: () => lsp.ClientCapabilities,
): void {
  function aboutFile<P extends { textDocument: lsp.TextDocumentIdentifier }, R>(
    answer: (file: AnalyzedFile, params: P) => R,
  ): (params: P, token: lsp.CancellationToken) => Promise<R | null> {
    return async (params, token) => {
      throwIfCancelled(token);
      const file = await workspace.analyze(pathOf(params.textDocument.uri));
      throwIfCancelled(token);
      return file ? answer(file, params) : null;
    };
  }

  function atCursor<R>(
    answer: (file: AnalyzedFile, offset: number) => R,
  ): (params: lsp.TextDocumentPositionParams, token: lsp.CancellationToken) => Promise<R | null> {
    return aboutFile((file, { position }) => answer(file, file.source.offsetAt(position)));
  }

  connection.onHover(
    atCursor((file, offset) => {
      const found = hover(file, offset, workspace.languageOf(file.source.path)?.id ?? "");
      return found ? { contents: toMarkdown(found.markdown), range: toRange(file.source, found.span) } : null;
    }),
  );

  connection.onDefinition(
    atCursor((file, offset) =>
      definition(file, offset).map(({ source, span }) => ({
        uri: documents.uriOf(source.path),
        range: toRange(source, span),
      })),
    ),
  );

  connection.onSignatureHelp(
    atCursor((file, offset) => {
      const signatures = signatureHelp(file, offset).map(toSignature);
      return signatures[0] ? { signatures, activeSignature: 0, activeParameter: signatures[0].activeParameter } : null;
    }),
  );

  connection.onDocumentSymbol(
    aboutFile((file, { textDocument }: lsp.DocumentSymbolParams) => {
      const tree = documentSymbols(file).map((item) => toDocumentSymbol(file.source, item));
      return client().textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? tree
        : flatten(tree, textDocument.uri);
    }),
  );

  let offered: readonly Completion[] = [];
  connection.onCompletion(
    atCursor((file, offset) => {
      offered = completion(file, offset);
      return offered.map(({ label, symbol }, index) => ({
        label,
        kind: toCompletionKind(symbol?.kind),
        detail: symbol?.describe(),
        tags: symbol?.deprecated ? [lsp.CompletionItemTag.Deprecated] : undefined,
        sortText: String(index).padStart(5, "0"),
      }));
    }),
  );
  connection.onCompletionResolve((item) => {
    const documentation = offered.find(({ label }) => label === item.label)?.symbol?.documentation();
    return documentation ? { ...item, documentation: toMarkdown(renderDocumentation(documentation)) } : item;
  });
}

function throwIfCancelled(token: lsp.CancellationToken): void {
  if (token.isCancellationRequested) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, "Cancelled.");
}
