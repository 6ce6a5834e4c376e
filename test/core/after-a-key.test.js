// What an editor asks by itself after each key, through the built server.
import { expect, test } from "vitest";
import { LSPErrorCodes } from "vscode-languageserver/node";
import { folderWith } from "../support/command.js";
import { eventually, startEditor } from "../support/editor.js";

const HEADER = "FeatureScript 2909;\n";
const functionNumbered = (index) =>
  `export function f${index}(count)\n{\n    const half = count / 2;\n    if (half > 1)\n    {\n        return [half, count, { "a" : half }];\n    }\n    return half;\n}\n`;
const TEXT = HEADER + Array.from({ length: 12 }, (_, index) => functionNumbered(index)).join("");
const at = (line, character) => ({ start: { line, character }, end: { line, character } });

function framed(message) {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

async function start(text = TEXT) {
  const editor = await startEditor(folderWith({ "a.fs": text }));
  await editor.open("a.fs");
  const send = (method, params, name = "a.fs") =>
    editor.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: editor.uri(name) }, ...params });
  return { editor, send };
}

test("after edits, the deltas add up to a fresh file's tokens, and the folds are a fresh file's too", async () => {
  const { editor, send } = await start();
  let { data, resultId } = await send("semanticTokens/full");
  await send("foldingRange");
  const lines = TEXT.split("\n");
  for (const [line, added] of [
    [30, "    var more = count;\n\n"],
    [1, "const FIRST = 1;\n"],
    [60, " "],
  ]) {
    await editor.change("a.fs", { range: at(line, 0), text: added });
    lines.splice(line, 1, ...(added + lines[line]).split("\n"));
    const delta = await send("semanticTokens/full/delta", { previousResultId: resultId });
    for (const edit of delta.edits) data = data.toSpliced(edit.start, edit.deleteCount, ...edit.data);
    ({ resultId } = delta);
    expect(delta.edits.flatMap((edit) => edit.data).length).toBeLessThan(20);

    await editor.open(`${line}.fs`, "", lines.join("\n"));
    expect(data).toEqual((await send("semanticTokens/full", {}, `${line}.fs`)).data);
    expect(await send("foldingRange")).toEqual(await send("foldingRange", {}, `${line}.fs`));
  }
  expect(await send("semanticTokens/full/delta", { previousResultId: "unknown" })).toMatchObject({ data });
});

test("a diagnostic comes with its related places", async () => {
  const { editor, send } = await start(`${HEADER}export const A = 1;\nexport const A = 2;`);
  expect((await send("diagnostic")).items).toMatchObject([
    {
      code: "duplicate-name",
      range: { start: { line: 2 } },
      relatedInformation: [{ location: { uri: editor.uri("a.fs"), range: { start: { line: 1, character: 13 } } } }],
    },
  ]);
});

test.for(["inlayHint", "foldingRange", "semanticTokens/full"])(
  "%s is given up for an edit that is already on its way, and then answers for the new text",
  async (method) => {
    const { editor, send } = await start(`${TEXT}export const ONE = f1(2);`);
    const range = { start: at(0, 0).start, end: at(200, 0).end };
    const before = await send(method, { range });
    let output = "";
    editor.server.stdout.on("data", (chunk) => (output += chunk));
    const textDocument = { uri: editor.uri("a.fs"), version: 9 };
    const contentChanges = [{ range: at(1, 0), text: "\n" }];
    editor.server.stdin.write(
      framed({ id: "stale", method: `textDocument/${method}`, params: { textDocument, range } }) +
        framed({ method: "textDocument/didChange", params: { textDocument, contentChanges } }),
    );
    await eventually(() => expect(output).toContain('"id":"stale"'));
    expect(output).toContain(`"id":"stale","error":{"code":${LSPErrorCodes.ContentModified}`);
    expect(await send(method, { range })).not.toEqual(before);
  },
);
