/** Renaming and formatting. */
import path from "node:path";
import * as lsp from "vscode-languageserver/node";
import { format } from "../../features/format.ts";
import { moveFiles } from "../../features/move-files.ts";
import { prepareRename, Refusal, rename } from "../../features/rename.ts";
import { formatOptions } from "../../workspace/editor-config.ts";
import { toRange, toSpan, toTextEdit } from "../convert.ts";
import { pathOf } from "../documents.ts";
import { showMessage } from "../messages.ts";
import { FAILS_WITH_REASON } from "../protocol.ts";
import type { RequestContext } from "./context.ts";
import { canConfirm, toWorkspaceEdit } from "./workspace-edit.ts";

export function answerEditing(cx: RequestContext): void {
  const { connection, workspace } = cx;

  connection.onPrepareRename(
    cx.atCursor((file, offset, project) => {
      const { span } = refusing(() => prepareRename(project, file, offset, canConfirm(cx))).target;
      return { range: toRange(file.source, span), placeholder: file.source.slice(span) };
    }),
  );

  connection.onRenameRequest(
    cx.aboutFile((file, { position, newName }: lsp.RenameParams, project) => {
      const offset = file.source.offsetAt(position);
      const note = file.referenceAt(offset)?.symbol.renameNote?.();
      const changes = refusing(() => rename(project, file, offset, newName, canConfirm(cx)));
      if (note !== undefined && changes.size > 0) showMessage(connection, lsp.MessageType.Warning, note);
      // VS Code's preview does not show why an edit is unticked, which is not plain when all of them are.
      const edits = [...changes.values()].flat();
      const doubt = edits.every((edit) => edit.doubt) ? edits[0]?.doubt : undefined;
      if (doubt) showMessage(connection, lsp.MessageType.Warning, `${doubt.label}: ${doubt.reason}.`);
      return toWorkspaceEdit(cx, changes, file.source);
    }),
  );

  connection.workspace.onWillRenameFiles(async ({ files }) => {
    const moves = files.map(({ oldUri, newUri }) => ({ from: pathOf(oldUri), to: pathOf(newUri) }));
    const changes = (await workspace.projects()).flatMap((project) => [...moveFiles(project, moves)]);
    return changes.length > 0 ? toWorkspaceEdit(cx, changes) : null;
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
