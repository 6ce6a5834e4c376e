/** The requests that change text. */
import path from "node:path";
import * as lsp from "vscode-languageserver/node";
import type { Edit } from "../../base/edit.ts";
import type { Source } from "../../base/source.ts";
import { codeActions } from "../../features/code-actions.ts";
import { format } from "../../features/format.ts";
import { moveFiles } from "../../features/move-files.ts";
import { prepareRename, Refusal, rename } from "../../features/rename.ts";
import { formatOptions } from "../../workspace/editor-config.ts";
import { withoutTwins } from "../../workspace/twins.ts";
import { toRange, toSpan, toTextEdit } from "../convert.ts";
import { pathOf } from "../documents.ts";
import { showMessage } from "../messages.ts";
import { DOWNLOAD_COMMAND, FAILS_WITH_REASON } from "../protocol.ts";
import { type RequestContext, whileWanted } from "./context.ts";

export function answerEditing(cx: RequestContext): void {
  const { connection, workspace, documents } = cx;

  function toWorkspaceEdit(changes: Iterable<readonly [Source, readonly Edit[]]>, current?: Source): lsp.WorkspaceEdit {
    const entries = withoutTwins(workspace.store, changes, current?.path).map(([source, edits]) => [
      documents.uriOf(source.path),
      edits.map((edit) => toTextEdit(source, edit)),
    ]);
    return { changes: Object.fromEntries(entries) as Record<string, lsp.TextEdit[]> };
  }

  connection.onPrepareRename(
    cx.atCursor((file, offset, project) => {
      const { span } = refusing(() => prepareRename(project, file, offset)).target;
      return { range: toRange(file.source, span), placeholder: file.source.slice(span) };
    }),
  );

  connection.onRenameRequest(
    cx.aboutFile((file, { position, newName }: lsp.RenameParams, project) => {
      const offset = file.source.offsetAt(position);
      const note = file.referenceAt(offset)?.symbol.renameNote?.();
      const changes = refusing(() => rename(project, file, offset, newName));
      if (note !== undefined && changes.size > 0) showMessage(connection, lsp.MessageType.Warning, note);
      return toWorkspaceEdit(changes, file.source);
    }),
  );

  connection.workspace.onWillRenameFiles(async ({ files }) => {
    const moves = files.map(({ oldUri, newUri }) => ({ from: pathOf(oldUri), to: pathOf(newUri) }));
    const changes = (await workspace.projects()).flatMap((project) => [...moveFiles(project, moves)]);
    return changes.length > 0 ? toWorkspaceEdit(changes) : null;
  });

  connection.onCodeAction(async ({ textDocument: { uri }, range, context }, token) => {
    const diagnostics = await whileWanted(
      token,
      workspace.diagnostics(pathOf(uri), () => token.isCancellationRequested),
    );
    const isWanted = (kind: string): boolean =>
      context?.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
    return cx.withFile(uri, token, (file, project) =>
      (project.isLibrary(file.source.path) ? [] : codeActions(project, file, toSpan(file.source, range), diagnostics))
        .filter(({ kind }) => isWanted(kind))
        .map(({ title, kind, isPreferred, diagnostic, download, edits, path = file.source.path }) => ({
          title,
          kind,
          isPreferred,
          diagnostics: diagnostic && [documents.toDiagnostic(file.source, diagnostic)],
          ...(download === undefined
            ? { edit: toWorkspaceEdit([[workspace.store.source(path) ?? file.source, edits]]) }
            : { command: { title, command: DOWNLOAD_COMMAND, arguments: [project.language.id, download] } }),
        })),
    );
  });

  /** Files whose user has been told. A client may format at each save, so once must do until the file is fixed. */
  const unformatted = new Set<string>();
  const formatting = cx.aboutFile(
    ({ source }, { options, range }: lsp.DocumentFormattingParams & { range?: lsp.Range }, project) => {
      const usual = {
        indent: options.insertSpaces ? " ".repeat(Math.max(options.tabSize, 1)) : "\t",
        trimsLines: options.trimTrailingWhitespace ?? true,
        endsWithLineBreak: options.insertFinalNewline ?? true,
      };
      // An editor that asks for the language's usual indentation may just have no opinion.
      const isChosen = usual.indent !== project.lexicon.indent;
      const result = format(
        project,
        source,
        {
          ...formatOptions(workspace.store, source.path, usual),
          ...(isChosen && { keepsStyle: false, keepsSize: false }),
        },
        range && toSpan(source, range),
      );
      if ("edits" in result) {
        unformatted.delete(source.path);
        return result.edits.map((edit) => toTextEdit(source, edit));
      }
      connection.console.info(`${source.path} is not formatted: ${result.refusal}.`);
      const message = `${path.basename(source.path)} is not formatted: ${result.refusal}.`;
      if (options[FAILS_WITH_REASON] === true) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, message);
      if (!unformatted.has(source.path)) showMessage(connection, lsp.MessageType.Warning, message);
      unformatted.add(source.path);
      return [];
    },
  );
  connection.onDocumentFormatting(formatting);
  connection.onDocumentRangeFormatting(formatting);
}

function refusing<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof Refusal ? new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message) : error;
  }
}
