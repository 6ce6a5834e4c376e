// What the specification asks of the server, for clients that can do less or more.
import { spawn } from "node:child_process";
import { describe, expect, onTestFinished, test } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { COMMAND, folderWith } from "../support/command.js";
import { CAPABLE, eventually, startEditor } from "../support/editor.js";
import { editing } from "../support/features.js";

const MAIN = `package {
  class Main {
    /** Takes a \`Vector.<Car>\` or a List<Car>, *quickly*. */
    static function size(count:Number):Number { return count; }
    static function main() {
      var total = size(1 + 2);
      trace(total, totl);
    }
  }
  struct Point {}
}
`;
const at = (line, character) => ({ line, character });
const range = (line, start, end) => ({ start: at(line, start), end: at(line, end) });

async function opened(capabilities, files = { "Main.ls": MAIN }) {
  const editor = await startEditor(folderWith(files), { capabilities });
  const [name] = Object.keys(files);
  await editor.open(name);
  const send = (method, params) =>
    editor.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: editor.uri(name) }, ...params });
  const actions = (where, context) => send("codeAction", { range: where, context: { diagnostics: [], ...context } });
  return { ...editor, send, actions };
}

test("a plain client gets plain text, whole labels, the first kinds, and commands for actions", async () => {
  const plain = ["plaintext"];
  const editor = await opened({
    workspace: { applyEdit: true },
    textDocument: {
      hover: { contentFormat: plain },
      completion: { completionItem: { documentationFormat: plain } },
      signatureHelp: { signatureInformation: { documentationFormat: plain } },
    },
  });
  const documentation = { kind: "plaintext", value: "Takes a Vector.<Car> or a List<Car>, quickly." };
  expect((await editor.send("hover", { position: at(5, 19) })).contents).toEqual({
    kind: "plaintext",
    value: expect.stringMatching(/^[^`]*size\(count:Number\):Number\n\nTakes a Vector.<Car> or a List<Car>, quickly.$/),
  });
  expect((await editor.send("signatureHelp", { position: at(5, 23) })).signatures).toMatchObject([
    { documentation, parameters: [{ label: "count:Number" }] },
  ]);
  const list = await editor.send("completion", { position: at(5, 20) });
  const item = (list.items ?? list).find(({ label }) => label === "size");
  expect(await editor.connection.sendRequest("completionItem/resolve", item)).toMatchObject({ documentation });
  expect((await editor.send("documentSymbol")).find(({ name }) => name === "Point").kind).toBe(5);
  expect(await editor.send("declaration", { position: at(5, 19) })).toEqual([
    { uri: editor.uri("Main.ls"), range: range(3, 20, 24) },
  ]);

  const [fix] = await editor.actions(range(6, 20, 20));
  expect(fix).toEqual({ title: "Change to 'total'", command: "pentaglot.applyEdit", arguments: [expect.any(String)] });
  expect(await editor.execute(fix.command, ...fix.arguments)).toBe(true);
  expect(editor.messages("workspace/applyEdit")).toEqual([
    { edit: { changes: { [editor.uri("Main.ls")]: [{ range: range(6, 19, 23), newText: "total" }] } } },
  ]);
  await expect(editor.execute(fix.command, "{")).rejects.toMatchObject({ code: -32602 });
});

test("requests before initialize and after shutdown get the specified errors", async () => {
  const server = spawn(process.execPath, [COMMAND, "lsp"]);
  const connection = createMessageConnection(server.stdout, server.stdin);
  onTestFinished(() => connection.dispose());
  connection.listen();
  const search = () => connection.sendRequest("workspace/symbol", { query: "" });
  const initialize = () => connection.sendRequest("initialize", { processId: null, capabilities: {} });
  const textDocument = { uri: "untitled:a", languageId: "loomscript", version: 1, text: MAIN };
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  await expect(search()).rejects.toMatchObject({ code: -32002 });
  await initialize();
  await expect(initialize()).rejects.toMatchObject({ code: -32600 });
  expect(await search()).toEqual([]);
  await connection.sendRequest("shutdown");
  await expect(search()).rejects.toMatchObject({ code: -32600 });
  const exited = new Promise((resolve) => server.on("exit", resolve));
  await connection.sendNotification("exit");
  expect(await exited).toBe(0);
});

test("a file whose URI the client spells otherwise has its diagnostics under one of them", async () => {
  const name = "a+b@c,d/Main.ls";
  const editor = await startEditor(folderWith({ [name]: MAIN }));
  const showing = () => {
    const latest = new Map(
      editor.messages("textDocument/publishDiagnostics").map(({ uri, diagnostics }) => [uri, diagnostics]),
    );
    return [...latest].flatMap(([uri, diagnostics]) => (diagnostics.length > 0 ? uri : []));
  };
  await eventually(() => expect(showing()).toEqual([expect.stringContaining("a%2Bb%40c%2Cd")]));
  await editor.open(name);
  await eventually(() => expect(showing()).toEqual([editor.uri(name)]));
  await editor.close(name);
  await eventually(() => expect(editor.messages("textDocument/publishDiagnostics").at(-1).version).toBeUndefined());
  expect(showing()).toEqual([editor.uri(name)]);
});

describe("a rename with an uncertain use", () => {
  const FILES = {
    "a.moon": "class Car\n  drive: => 1\nCar!\\drive!\n(thing) -> thing\\drive!\n(other) -> other\\drive!\n",
  };
  const renaming = { position: at(1, 3), newName: "roll" };

  test("asks a capable client to confirm that use, and says which version the edits are for", async () => {
    const editor = await opened(
      { workspace: { workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} } } },
      FILES,
    );
    expect(await editor.send("prepareRename", renaming)).toMatchObject({ placeholder: "drive" });
    const { documentChanges, changeAnnotations } = await editor.send("rename", renaming);
    expect(documentChanges.map(({ textDocument }) => textDocument)).toEqual([
      { uri: editor.uri("a.moon"), version: 1 },
    ]);
    const needsConfirmation = ({ annotationId }) => changeAnnotations[annotationId]?.needsConfirmation ?? false;
    expect(documentChanges[0].edits.map((edit) => [edit.range.start.line, needsConfirmation(edit)])).toEqual([
      [1, false],
      [2, false],
      [3, true],
      [4, true],
    ]);
    await editor.change("a.moon", { range: range(2, 0, 0), text: "  roll: => 2\n" });
    await expect(editor.send("rename", renaming)).rejects.toThrow("cannot be renamed to 'roll'");
  });

  test("is no clash for becoming certain, once two members no longer share a name", async () => {
    const text = (name, use) =>
      `class A { method ${name}() {} } class B { method f() {} } function g(x) { x.${use}(); }`;
    const editor = await editing({ "a.lss": text("‸f", "f") });
    expect(editor.renamed("other", { canConfirm: true })).toEqual({ "a.lss": text("other", "¿other?") });
  });

  test("is refused for another client, with the places", async () => {
    await expect((await opened({}, FILES)).send("rename", renaming)).rejects.toThrow("at a.moon:4, a.moon:5, where");
  });
});

test("a refactoring is tried out at once if it is asked for, and else when it is picked", async () => {
  const codeAction = {
    ...CAPABLE.textDocument.codeAction,
    dataSupport: true,
    resolveSupport: { properties: ["edit"] },
  };
  const editor = await opened({ textDocument: { codeAction } });
  const sum = range(5, 23, 28);
  const edit = {
    changes: {
      [editor.uri("Main.ls")]: [
        { range: range(5, 6, 6), newText: "var value = 1 + 2;\n      " },
        { range: sum, newText: "value" },
      ],
    },
  };
  expect(await editor.actions(sum, { triggerKind: 1 })).toEqual([
    { title: "Extract into a variable", kind: "refactor.extract", edit },
  ]);
  const [deferred] = await editor.actions(sum, { triggerKind: 2 });
  expect(deferred.edit).toBeUndefined();
  expect(await editor.connection.sendRequest("codeAction/resolve", deferred)).toMatchObject({ edit });
  expect(await editor.actions(range(5, 11, 11), { only: ["refactor.inline"] })).toMatchObject([
    { title: "Inline 'total'" },
  ]);
  await editor.change("Main.ls", { range: range(0, 0, 0), text: "\n" });
  await expect(editor.connection.sendRequest("codeAction/resolve", deferred)).rejects.toMatchObject({ code: -32801 });
});

test("the editor's indentation counts unless it is just the language's usual one", async () => {
  const editor = await opened({});
  const edits = (tabSize) => editor.send("formatting", { options: { tabSize, insertSpaces: true } });
  expect(await edits(4)).toEqual([]);
  expect((await edits(3))[0]).toEqual({ range: range(1, 0, 2), newText: "   " });
});

test("a file's name makes no link in a message", async () => {
  const editor = await opened({}, { "[a](command:quit).lss": "function f( {" });
  await editor.send("formatting", { options: { tabSize: 4, insertSpaces: true } });
  expect(editor.messages("window/showMessage")).toMatchObject([
    { message: expect.stringMatching(/^\[a\] \(command:quit\)/) },
  ]);
});
