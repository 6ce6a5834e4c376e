import * as lsp from "vscode-languageserver/node";
import { withoutLinks } from "../base/printable.ts";

/** As a notification. The library's own functions send a request, which waits for the user. */
export function showMessage(connection: lsp.Connection, type: lsp.MessageType, message: string): void {
  void connection.sendNotification(lsp.ShowMessageNotification.type, { type, message: withoutLinks(message) });
}
