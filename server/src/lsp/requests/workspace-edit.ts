import type * as lsp from "vscode-languageserver/node";
import { getOrCreate } from "../../base/collections.ts";
import type { Source } from "../../base/source.ts";
import type { Doubt, RenameEdit } from "../../features/rename.ts";
import { withoutTwins } from "../../workspace/twins.ts";
import { toTextEdit } from "../convert.ts";
import type { RequestContext } from "./context.ts";

/** Whether the client asks its user about an edit that has a doubt. */
export function canConfirm(cx: RequestContext): boolean {
  return Boolean(cx.client().workspace?.workspaceEdit?.changeAnnotationSupport);
}

/** Where the client takes that, each open file's edits say which version they are for. */
export function toWorkspaceEdit(
  cx: RequestContext,
  changes: Iterable<readonly [Source, readonly RenameEdit[]]>,
  current?: Source,
): lsp.WorkspaceEdit {
  const annotations = new Map<string, lsp.ChangeAnnotation>();
  const annotate = ({ label, reason }: Doubt): string => {
    const description = `${reason.charAt(0).toUpperCase()}${reason.slice(1)}.`;
    getOrCreate(annotations, label, () => ({ label, description, needsConfirmation: true }));
    return label;
  };
  const documentChanges = withoutTwins(cx.workspace.store, changes, current?.path).map(([source, edits]) => ({
    textDocument: { uri: cx.documents.uriOf(source.path), version: cx.documents.versionOf(source.path) ?? null },
    edits: edits.map((edit) => ({
      ...toTextEdit(source, edit),
      ...(edit.doubt && { annotationId: annotate(edit.doubt) }),
    })),
  }));
  if (annotations.size > 0) return { documentChanges, changeAnnotations: Object.fromEntries(annotations) };
  if (cx.client().workspace?.workspaceEdit?.documentChanges) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map(({ textDocument: { uri }, edits }) => [uri, edits])) };
}
