/** The requests that lead from one place to others. */
import * as lsp from "vscode-languageserver/node";
import type { Source } from "../../base/source.ts";
import { type Calls, incomingCalls, outgoingCalls, prepareCallHierarchy } from "../../features/call-hierarchy.ts";
import { definition, typeDefinition } from "../../features/definition.ts";
import { documentSymbols } from "../../features/document-symbols.ts";
import type { Item } from "../../features/hierarchy-item.ts";
import { highlights, references } from "../../features/references.ts";
import { implementations, prepareTypeHierarchy, subtypes, supertypes } from "../../features/type-hierarchy.ts";
import { workspaceSymbols } from "../../features/workspace-symbols.ts";
import { flatten, toDocumentSymbol, toRange, toSpan, toSymbolKind } from "../convert.ts";
import type { RequestContext } from "./context.ts";

export function answerNavigation(cx: RequestContext): void {
  const { connection, documents, toLocation } = cx;

  // None of the languages declares a thing apart from its definition.
  const definitions = cx.atCursor((file, offset) => definition(file, offset).map(toLocation));
  connection.onDefinition(definitions);
  connection.onDeclaration(definitions);
  connection.onTypeDefinition(cx.atCursor((file, offset) => typeDefinition(file, offset).map(toLocation)));
  connection.onImplementation(
    cx.atCursor((file, offset, project) => implementations(project, file, offset).map(toLocation)),
  );

  connection.onReferences(
    cx.aboutFile((file, { position, context }: lsp.ReferenceParams, project) =>
      references(project, file, file.source.offsetAt(position), context?.includeDeclaration ?? true).map(toLocation),
    ),
  );

  connection.onDocumentHighlight(
    cx.atCursor((file, offset) =>
      highlights(file, offset).map(({ span, role }) => ({
        range: toRange(file.source, span),
        kind:
          role === "write" || role === "declaration" ? lsp.DocumentHighlightKind.Write : lsp.DocumentHighlightKind.Read,
      })),
    ),
  );

  connection.onDocumentLinks(
    cx.aboutFile((file) =>
      (file.links?.() ?? []).map(({ span, path }) => ({
        range: toRange(file.source, span),
        target: documents.uriOf(path),
      })),
    ),
  );

  connection.onDocumentSymbol(
    cx.aboutFile((file, { textDocument }: lsp.DocumentSymbolParams) => {
      const client = cx.client().textDocument?.documentSymbol;
      const tree = documentSymbols(file).map((item) => toDocumentSymbol(file.source, item, client?.symbolKind));
      return client?.hierarchicalDocumentSymbolSupport ? tree : flatten(tree, textDocument.uri);
    }),
  );

  connection.onWorkspaceSymbol(async ({ query }) =>
    workspaceSymbols(await cx.workspace.projects(), query).map(({ name, kind, container, source, nameSpan }) => ({
      name,
      kind: toSymbolKind(kind, cx.client().workspace?.symbol?.symbolKind),
      containerName: container,
      location: toLocation({ source, span: nameSpan }),
    })),
  );

  answerHierarchies(cx);
}

function answerHierarchies(cx: RequestContext): void {
  const { callHierarchy, typeHierarchy } = cx.connection.languages;
  const toItem = ({ name, kind, detail, source, span, nameSpan }: Item): lsp.CallHierarchyItem => ({
    name,
    kind: toSymbolKind(kind, cx.client().textDocument?.documentSymbol?.symbolKind),
    detail,
    ...cx.toLocation({ source, span }),
    selectionRange: toRange(source, nameSpan),
  });
  const rangesOf = (source: Source, { spans }: Calls): lsp.Range[] => spans.map((span) => toRange(source, span));
  // An editor takes an empty list for an error.
  const orNull = (items: Item[]): lsp.CallHierarchyItem[] | null => (items.length > 0 ? items.map(toItem) : null);

  callHierarchy.onPrepare(cx.atCursor((file, offset, project) => orNull(prepareCallHierarchy(project, file, offset))));
  callHierarchy.onIncomingCalls(({ item }, token) =>
    cx.withFile(item.uri, token, (file, project) =>
      incomingCalls(project, file, toSpan(file.source, item.selectionRange)).map((calls) => ({
        from: toItem(calls.item),
        fromRanges: rangesOf(calls.item.source, calls),
      })),
    ),
  );
  callHierarchy.onOutgoingCalls(({ item }, token) =>
    cx.withFile(item.uri, token, (file, project) => {
      const caller = { span: toSpan(file.source, item.range), nameSpan: toSpan(file.source, item.selectionRange) };
      return outgoingCalls(project, file, caller).map((calls) => ({
        to: toItem(calls.item),
        fromRanges: rangesOf(file.source, calls),
      }));
    }),
  );

  const relatives =
    (find: typeof subtypes) =>
    ({ item }: { item: lsp.TypeHierarchyItem }, token: lsp.CancellationToken) =>
      cx.withFile(item.uri, token, (file, project) =>
        find(project, file, toSpan(file.source, item.selectionRange)).map(toItem),
      );
  typeHierarchy.onPrepare(cx.atCursor((file, offset, project) => orNull(prepareTypeHierarchy(project, file, offset))));
  typeHierarchy.onSupertypes(relatives(supertypes));
  typeHierarchy.onSubtypes(relatives(subtypes));
}
