/** Fixes and refactorings. */
import * as lsp from "vscode-languageserver/node";
import type { AnalyzedFile } from "../../api/language.ts";
import type { Project } from "../../api/project.ts";
import type { Span } from "../../base/source.ts";
import { type Action, codeActions } from "../../features/code-actions.ts";
import { refactorings } from "../../features/refactorings.ts";
import { toSpan } from "../convert.ts";
import { pathOf } from "../documents.ts";
import { APPLY_COMMAND, DOWNLOAD_COMMAND } from "../protocol.ts";
import { type RequestContext, whileWanted } from "./context.ts";
import { toWorkspaceEdit } from "./workspace-edit.ts";

/** What finds a refactoring again, once the user has picked it. */
interface Deferred {
  readonly uri: string;
  readonly version: number | undefined;
  readonly span: Span;
}

export function answerActions(cx: RequestContext): void {
  const { connection, workspace, documents } = cx;

  function toAction({ source }: AnalyzedFile, project: Project, action: Action): lsp.CodeAction {
    const { title, kind, isPreferred, diagnostic, download, edits, path = source.path } = action;
    return {
      title,
      kind,
      isPreferred,
      diagnostics: diagnostic && [documents.toDiagnostic(source, diagnostic)],
      ...(download === undefined
        ? { edit: toWorkspaceEdit(cx, [[workspace.store.source(path) ?? source, edits]]) }
        : { command: { title, command: DOWNLOAD_COMMAND, arguments: [project.language.id, download] } }),
    };
  }

  /** A client that cannot be sent an edit either has no use for the command, so it still gets the rest. */
  function toCommand(action: lsp.CodeAction): lsp.Command {
    const { title, command, edit } = action;
    const plain = command ?? { title, command: APPLY_COMMAND, arguments: [JSON.stringify(edit)] };
    return cx.client().workspace?.applyEdit ? plain : { ...action, ...plain };
  }

  connection.onCodeAction(async ({ textDocument: { uri }, range, context }, token) => {
    const client = cx.client().textDocument?.codeAction;
    const diagnostics = await whileWanted(
      token,
      workspace.diagnostics(pathOf(uri), () => token.isCancellationRequested),
    );
    const isWanted = ({ kind }: { readonly kind: string }): boolean =>
      context?.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
    const isAskedFor = context?.triggerKind === lsp.CodeActionTriggerKind.Invoked || context?.only !== undefined;
    // An editor asks by itself whenever the cursor moves, and trying a refactoring out takes as long as an edit.
    const defers =
      context?.triggerKind === lsp.CodeActionTriggerKind.Automatic &&
      client?.codeActionLiteralSupport &&
      client.dataSupport &&
      client.resolveSupport?.properties.includes("edit");

    return cx.withFile(uri, token, (file, project) => {
      const { source } = file;
      if (project.isLibrary(source.path)) return [];
      const span = toSpan(source, range);
      const actions = codeActions(project, file, span, diagnostics).filter(isWanted);
      const all = actions.map((action) => toAction(file, project, action));
      for (const { title, kind } of refactorings(project, file, span, isAskedFor).filter(isWanted)) {
        const data: Deferred = { uri, version: documents.versionOf(source.path), span };
        const edit = defers ? undefined : editFor(project, data, kind);
        if (defers || edit) all.push(edit ? { title, kind, edit } : { title, kind, data });
      }
      return client?.codeActionLiteralSupport ? all : all.map(toCommand);
    });
  });

  /** A trial replaces the file's analysis, so each starts afresh. */
  function editFor(project: Project, { uri, span }: Deferred, kind: string | undefined): lsp.WorkspaceEdit | undefined {
    const file = project.analyze(pathOf(uri));
    const edits = refactorings(project, file, span, true)
      .find((found) => found.kind === kind)
      ?.edits();
    return edits && toWorkspaceEdit(cx, [[file.source, edits]]);
  }

  connection.onCodeActionResolve(async (action, token) => {
    const data = action.data as Deferred | undefined;
    if (typeof data?.uri !== "string") return action;
    if (documents.versionOf(pathOf(data.uri)) !== data.version)
      throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, "The file has changed.");
    const edit = await cx.withFile(data.uri, token, (_, project) => editFor(project, data, action.kind));
    if (edit) return { ...action, edit };
    throw new lsp.ResponseError(
      lsp.LSPErrorCodes.RequestFailed,
      "That would change what the code means, so it is not done.",
    );
  });
}
