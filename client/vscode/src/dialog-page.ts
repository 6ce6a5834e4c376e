/** The page around a dialog's form. It shows the HTML that it is sent, and reports what the user does. */
import { randomUUID } from "node:crypto";

export type PageMessage =
  | { readonly kind: "ready" | "run" | "debug" | "reset" }
  | { readonly kind: "value"; readonly name: string; readonly value: string };

const STYLE = `
  body { max-width: 26em; padding: 0.8em 1em; }
  h1 { margin: 0 0 0.6em; font-size: 1.15em; }
  .row { display: flex; flex-wrap: wrap; align-items: center; gap: 0.1em 0.5em; margin: 0.45em 0; }
  .row > span:not(.note) { flex: 1; }
  .note { flex-basis: 100%; font-size: 0.85em; color: var(--vscode-descriptionForeground); }
  .quantity .note { text-align: right; }
  .selection, .other { padding: 0.35em 0.5em; border: 1px dashed var(--vscode-descriptionForeground); }
  input[type=text], select { width: 50%; box-sizing: border-box; padding: 0.2em 0.4em; font: inherit;
    color: var(--vscode-input-foreground); background: var(--vscode-input-background); border: 1px solid var(--vscode-input-border, transparent); }
  button { padding: 0.25em 0.8em; font: inherit; border: 1px solid var(--vscode-button-border, transparent); cursor: pointer;
    color: var(--vscode-button-secondaryForeground); background: var(--vscode-button-secondaryBackground); }
  .choice button { flex: 1; }
  button[aria-pressed=true], #run { color: var(--vscode-button-foreground); background: var(--vscode-button-background); }
  :disabled { opacity: 0.6; cursor: default; }
  summary { font-weight: 600; cursor: pointer; margin: 0.45em 0; }
  details > :not(summary), .item, .unsure { margin-left: 1em; }
  .item, .unsure { padding-left: 0.6em; border-left: 1px solid var(--vscode-descriptionForeground); }
  .unsure { border-left-style: dotted; }
  footer { margin-top: 1em; }`;

const SCRIPT = `
  const editor = acquireVsCodeApi();
  const form = document.querySelector("main");
  const opened = new Map();
  const report = ({ name, type, checked, value }) =>
    editor.postMessage({ kind: "value", name, value: type === "checkbox" ? String(checked) : value });

  form.addEventListener("input", ({ target }) => report(target));
  form.addEventListener("click", ({ target }) => {
    if (target.matches("button")) report(target);
    if (target.matches("summary")) opened.set(target.parentNode.dataset.key, !target.parentNode.open);
  });
  for (const button of document.querySelectorAll("footer button"))
    button.addEventListener("click", () => editor.postMessage({ kind: button.id }));

  addEventListener("message", ({ data }) => {
    const { name, value, type, selectionStart, selectionEnd } = document.hasFocus() ? document.activeElement : {};
    form.innerHTML = data;
    for (const group of form.querySelectorAll("details")) group.open = opened.get(group.dataset.key) ?? group.open;
    const focused = name && [...form.querySelectorAll("[name]")].find((other) => other.name === name);
    if (!focused) return;
    focused.focus();
    // The user may have typed on since this was made.
    if (type === "text") Object.assign(focused, { value }).setSelectionRange(selectionStart, selectionEnd);
  });
  editor.postMessage({ kind: "ready" });`;

export function dialogPage(): string {
  const nonce = randomUUID();
  return `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<style nonce="${nonce}">${STYLE}</style>
<main></main>
<footer><button id="run">Run</button> <button id="debug">Debug</button> <button id="reset">Reset</button></footer>
<script nonce="${nonce}">${SCRIPT}</script>`;
}
