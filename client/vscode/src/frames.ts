/** The panel that shows a running program's pictures, and passes it the mouse. */
import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { MouseEvent } from "../../../server/src/api/program.ts";
import { FRAME_EVENT, INPUT_REQUEST } from "../../../server/src/dap/protocol.ts";
import { FRAME_NOTIFICATION, type FrameParams, INPUT_NOTIFICATION } from "../../../server/src/lsp/protocol.ts";
import { DEBUG_TYPE } from "./debug.ts";

function page(): string {
  const nonce = randomUUID();
  return `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<style nonce="${nonce}">
  body { margin: 0; padding: 0; height: 100vh; display: flex; align-items: center; justify-content: center; }
  img { max-width: 100%; max-height: 100%; }
</style>
<img draggable="false" alt="The program's latest frame">
<script nonce="${nonce}">
  addEventListener("message", ({ data }) => (document.images[0].src = "data:image/png;base64," + data));
  const editor = acquireVsCodeApi();
  const [picture] = document.images;
  function report(kind, { clientX, clientY }, more) {
    const { left, top, width } = picture.getBoundingClientRect();
    const [x, y] = [clientX - left, clientY - top].map((place) => Math.floor((place * picture.naturalWidth) / width));
    if (width > 0) editor.postMessage({ kind, x, y, ...more });
  }
  const buttonOf = ({ button }) => ({ button: ["left", "middle", "right"][button] ?? "left" });
  picture.addEventListener("pointermove", (event) => report("move", event));
  picture.addEventListener("pointerdown", ({ pointerId }) => picture.setPointerCapture(pointerId));
  picture.addEventListener("mousedown", (event) => report("press", event, buttonOf(event)));
  picture.addEventListener("mouseup", (event) => report("release", event, buttonOf(event)));
  picture.addEventListener("wheel", (event) => report("wheel", event, { steps: Math.sign(event.deltaY) }));
  picture.addEventListener("contextmenu", (event) => event.preventDefault());
  editor.postMessage("ready");
</script>`;
}

/** The result is to be called when a run starts: a panel that the user closed stays closed until then. */
export function registerFramePanel(context: vscode.ExtensionContext, client: LanguageClient): () => void {
  let panel: vscode.WebviewPanel | undefined;
  let isWanted = true;
  let latest = "";
  /** Passes the mouse to the program that drew last. */
  let toProgram: ((mouse: MouseEvent) => void) | undefined;

  function open(): vscode.WebviewPanel {
    // It must not cover the dialog whose values it shows.
    const withPanel = vscode.window.tabGroups.all.findLast(
      ({ activeTab }) => activeTab?.input instanceof vscode.TabInputWebview,
    );
    const beside = { viewColumn: withPanel ? withPanel.viewColumn + 1 : vscode.ViewColumn.Beside, preserveFocus: true };
    const made = vscode.window.createWebviewPanel("pentaglot.frames", "Frames", beside, {
      enableScripts: true,
      localResourceRoots: [],
    });
    // The page loads again each time that it comes into view.
    made.webview.onDidReceiveMessage((message: "ready" | MouseEvent) =>
      message === "ready" ? made.webview.postMessage(latest) : toProgram?.(message),
    );
    made.onDidDispose(() => ([panel, isWanted] = [undefined, false]));
    made.webview.html = page();
    return made;
  }

  function show({ png }: Pick<FrameParams, "png">, send: (mouse: MouseEvent) => Thenable<unknown>): void {
    latest = png;
    // The program may have ended.
    toProgram = (mouse) => void send(mouse).then(undefined, () => undefined);
    if (isWanted) void (panel ??= open()).webview.postMessage(png);
  }

  const onStart = (): void => void (isWanted = true);
  context.subscriptions.push(
    client.onNotification(FRAME_NOTIFICATION, (frame: FrameParams) =>
      show(frame, (mouse) => client.sendNotification(INPUT_NOTIFICATION, { uri: frame.uri, mouse })),
    ),
    vscode.debug.onDidStartDebugSession(onStart),
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
      if (session.type === DEBUG_TYPE && event === FRAME_EVENT)
        show(body as FrameParams, (mouse) => session.customRequest(INPUT_REQUEST, { mouse }));
    }),
  );
  return onStart;
}
