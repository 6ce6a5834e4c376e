/** Says why a file was not formatted: aloud if the user asked for it, and in the status bar after a save or a paste. */
import { setTimeout as delay } from "node:timers/promises";
import * as vscode from "vscode";
import {
  DocumentFormattingRequest,
  type DocumentFormattingParams,
  DocumentRangeFormattingRequest,
  LSPErrorCodes,
  type Middleware,
  ResponseError,
} from "vscode-languageclient/node";
import { withoutLinks } from "../../../server/src/base/printable.ts";
import { FAILS_WITH_REASON } from "../../../server/src/lsp/protocol.ts";

const METHODS: readonly string[] = [DocumentFormattingRequest.method, DocumentRangeFormattingRequest.method];
/** VS Code does not say what set a formatter off. It tells of a save just before or just after. */
const SAVE_MILLISECONDS = 2000;
const STATUS_MILLISECONDS = 8000;

export function explainingFormat(context: vscode.ExtensionContext): Middleware["sendRequest"] {
  let savedAt = -Infinity;
  context.subscriptions.push(vscode.workspace.onWillSaveTextDocument(() => (savedAt = Date.now())));

  async function wasAsked(isRange: boolean, startedAt: number): Promise<boolean> {
    const editor = vscode.window.activeTextEditor;
    const settings = vscode.workspace.getConfiguration("editor", editor?.document);
    // A paste leaves nothing selected.
    if (isRange && settings.get("formatOnPaste") && editor?.selection.isEmpty) return false;
    if (settings.get("formatOnSave")) await delay(SAVE_MILLISECONDS);
    return !settings.get("formatOnSave") || savedAt < startedAt - SAVE_MILLISECONDS;
  }

  return async (type, params, token, next) => {
    const method = typeof type === "string" ? type : type.method;
    if (!METHODS.includes(method)) return next(type, params, token);
    const startedAt = Date.now();
    const options = { ...(params as DocumentFormattingParams).options, [FAILS_WITH_REASON]: true };
    try {
      return await next(type, { ...params, options } as typeof params, token);
    } catch (error) {
      if (!(error instanceof ResponseError) || error.code !== LSPErrorCodes.RequestFailed) throw error;
      void wasAsked(method === DocumentRangeFormattingRequest.method, startedAt).then((isAsked) => {
        if (isAsked) void vscode.window.showWarningMessage(withoutLinks(error.message));
        else vscode.window.setStatusBarMessage(error.message, STATUS_MILLISECONDS);
      });
      return [] as never;
    }
  };
}
