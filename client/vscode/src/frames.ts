/** The panel that shows a running program's pictures. */
import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { FRAME_EVENT } from "../../../server/src/dap/protocol.ts";
import { FRAME_NOTIFICATION, type FrameParams } from "../../../server/src/lsp/protocol.ts";
import { DEBUG_TYPE } from "./debug.ts";

function page(): string {
  const nonce = randomUUID();
  return `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<style nonce="${nonce}">
  body { margin: 0; padding: 0; height: 100vh; display: flex; align-items: center; justify-content: center; }
  img { max-width: 100%; max-height: 100%; }
</style>
<img alt="The program's latest frame">
<script nonce="${nonce}">
  addEventListener("message", ({ data }) => (document.images[0].src = "data:image/png;base64," + data));
  acquireVsCodeApi().postMessage("ready");
</script>`;
}

/** The result is to be called when a run starts: a panel that the user closed stays closed until then. */
export function registerFramePanel(context: vscode.ExtensionContext, client: LanguageClient): () => void {
  let panel: vscode.WebviewPanel | undefined;
  let isWanted = true;
  let latest = "";

  function open(): vscode.WebviewPanel {
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const made = vscode.window.createWebviewPanel("pentaglot.frames", "Frames", beside, {
      enableScripts: true,
      localResourceRoots: [],
    });
    // The page loads again each time that it comes into view.
    made.webview.onDidReceiveMessage(() => made.webview.postMessage(latest));
    made.onDidDispose(() => ([panel, isWanted] = [undefined, false]));
    made.webview.html = page();
    return made;
  }

  function show({ png }: Pick<FrameParams, "png">): void {
    latest = png;
    if (isWanted) void (panel ??= open()).webview.postMessage(png);
  }

  const onStart = (): void => void (isWanted = true);
  context.subscriptions.push(
    client.onNotification(FRAME_NOTIFICATION, show),
    vscode.debug.onDidStartDebugSession(onStart),
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
      if (session.type === DEBUG_TYPE && event === FRAME_EVENT) show(body as FrameParams);
    }),
  );
  return onStart;
}
