// A language client for the built server.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished, vi } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { COMMAND } from "./command.js";

export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 30_000, interval: 10 });

/** What the tests' editor says of itself, unless a test says otherwise. */
export const CAPABLE = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  },
};

/** Starts a server on a folder, for the length of one test. Files are named relative to that folder. */
export async function startEditor(
  root,
  { capabilities = CAPABLE, initializationOptions, configuration, node, env, choice } = {},
) {
  const server = spawn(node ?? process.execPath, [COMMAND, "lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit"],
    env: { ...process.env, ...env },
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const received = [];
  const uri = (name) => (name.startsWith("untitled:") ? name : pathToFileURL(path.join(root, name)).href);
  const messages = (wanted) => received.filter(({ method }) => method === wanted).map(({ params }) => params);
  let version = 0;

  connection.onNotification((method, params) => received.push({ method, params }));
  connection.onUnhandledProgress((params) => received.push({ method: "$/progress", params }));
  connection.onRequest((method, params) => {
    received.push({ method, params });
    if (method === "window/showMessageRequest") return params.actions.find(({ title }) => title === choice) ?? null;
    if (method === "workspace/applyEdit") return { applied: true };
    return method === "workspace/configuration" ? [configuration] : null;
  });
  connection.listen();
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });
  const workspaceFolders = [{ uri: uri(""), name: "root" }];
  const initialized = await connection.sendRequest("initialize", {
    processId: null,
    workspaceFolders,
    capabilities,
    initializationOptions,
  });
  await connection.sendNotification("initialized", {});

  return {
    server,
    connection,
    initialized,
    uri,
    messages,
    open: (name, languageId = "", text = fs.readFileSync(path.join(root, name), "utf8")) =>
      connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri: uri(name), languageId, version: ++version, text },
      }),
    change: (name, ...contentChanges) =>
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri: uri(name), version: ++version },
        contentChanges,
      }),
    close: (name) => connection.sendNotification("textDocument/didClose", { textDocument: { uri: uri(name) } }),
    ask: (method, name, position, ...token) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(name) }, position }, ...token),
    execute: (command, ...args) => connection.sendRequest("workspace/executeCommand", { command, arguments: args }),
    /** The last that were published for the file, less hints; undefined if none were. */
    diagnostics: (name) =>
      messages("textDocument/publishDiagnostics")
        .findLast((params) => decodeURIComponent(params.uri) === decodeURIComponent(uri(name)))
        ?.diagnostics.filter(({ severity }) => severity < 4),
  };
}
