import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { program } from "../loomscript/support.js";
import { folderWith, writeFile } from "../support/command.js";
import { CAPABLE, eventually, startEditor } from "../support/editor.js";

const MAIN = program('trace("😀", Tool.size(1));');
const TOOL = "package { class Tool {\n/** How big. */ public static function size(n:int):int { return n; } } }";
const FILES = { "my é/main.ls": MAIN, "my é/tool.ls": TOOL };
const [main, tool] = Object.keys(FILES);
const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });
const codes = (editor, name, expected) =>
  eventually(() => expect(editor.diagnostics(name)?.map(({ code }) => code)).toEqual(expected));

async function started(options, files = FILES) {
  const root = folderWith(files);
  const editor = await startEditor(root, options);
  await editor.open(main);
  return { root, editor };
}

test("answers each request, in UTF-16 positions", async () => {
  const { editor } = await started({
    capabilities: {
      textDocument: { ...CAPABLE.textDocument, documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
    },
  });
  const position = { line: 5, character: 18 };
  expect(await editor.ask("hover", main, position)).toEqual({
    range: range(5, 17, 21),
    contents: {
      kind: "markdown",
      value: "```loomscript\npublic static function Tool.size(n:Number):Number\n```\n\nHow big.",
    },
  });
  expect(await editor.ask("definition", main, position)).toEqual([{ uri: editor.uri(tool), range: range(1, 39, 43) }]);
  expect(await editor.ask("signatureHelp", main, { line: 5, character: 22 })).toMatchObject({
    activeParameter: 0,
    signatures: [{ label: "size(n:Number):Number", parameters: [{ label: [5, 13] }] }],
  });
  expect(await editor.ask("documentSymbol", main)).toMatchObject([
    { name: "Main", kind: 5, children: [{ name: "main", kind: 6 }] },
  ]);
  const items = await editor.ask("completion", main, position);
  expect(items).toMatchObject([{ label: "size", kind: 2 }]);
  expect((await editor.connection.sendRequest("completionItem/resolve", items[0])).documentation.value).toBe(
    "How big.",
  );
});

test("a definition in the built-in library is a real file, with no diagnostics when opened", async () => {
  const { root, editor } = await started();
  const [{ uri }] = await editor.ask("definition", main, { line: 5, character: 1 });
  const name = path.relative(root, fileURLToPath(uri));
  await editor.open(name);
  await codes(editor, name, []);
});

test("applies incremental changes in order", async () => {
  const { editor } = await started();
  await editor.change(main, { range: range(5, 9, 9), text: "😀" }, { range: range(5, 19, 23), text: "sise" });
  await eventually(() =>
    expect(editor.diagnostics(main)).toMatchObject([{ code: "unknown-member", severity: 1, range: range(5, 19, 23) }]),
  );
});

test("refreshes dependents for an unsaved edit, and again when it is abandoned", async () => {
  const root = folderWith(FILES);
  const editor = await startEditor(root);
  await editor.open(tool);
  await editor.change(tool, { text: TOOL.replace("n:int", "n:int, m:int") });
  await codes(editor, main, ["argument-count"]);
  await editor.close(tool);
  await codes(editor, main, []);
});

describe.for([
  ["its own watching", false],
  ["the editor's watching", true],
])("follows the disk by %s", ([, dynamicRegistration]) => {
  async function watching() {
    const { root, editor } = await started({
      capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration } } },
    });
    await codes(editor, main, []);
    expect(editor.messages("client/registerCapability")).toHaveLength(dynamicRegistration ? 1 : 0);
    const change = (name, content) => {
      if (content === undefined) fs.rmSync(path.join(root, name), { recursive: true });
      else writeFile(root, name, content);
      const changes = [{ uri: editor.uri(name), type: 2 }];
      if (dynamicRegistration) editor.connection.sendNotification("workspace/didChangeWatchedFiles", { changes });
    };
    return { editor, change };
  }

  test("as files and folders change, go and come", async () => {
    const { editor, change } = await watching();
    change(tool, TOOL.replace("size", "area"));
    await codes(editor, main, ["unknown-member"]);
    change(tool, undefined);
    await codes(editor, main, ["unknown-name"]);
    for (let round = 0; round < 2; round++) {
      change("new/deep/tool.ls", TOOL.replace("return n", "return m"));
      await codes(editor, main, []);
      await codes(editor, "new/deep/tool.ls", ["unknown-name"]);
      change("new", undefined);
      await codes(editor, main, ["unknown-name"]);
      await codes(editor, "new/deep/tool.ls", []);
    }
  });

  test("as the settings change", async () => {
    const { editor, change } = await watching();
    change("pentaglot.json", { exclude: ["tool.ls"], nonsense: 1 });
    await codes(editor, main, ["unknown-name"]);
    await codes(editor, "pentaglot.json", ["bad-setting"]);
    change("pentaglot.json", {});
    await codes(editor, main, []);
    await codes(editor, "pentaglot.json", []);
  });
});

test("takes settings from the editor, and warns of bad ones", async () => {
  const { editor } = await started({
    capabilities: { workspace: { configuration: true } },
    configuration: { exclude: ["tool.ls"] },
  });
  await codes(editor, main, ["unknown-name"]);
  await editor.connection.sendNotification("workspace/didChangeConfiguration", {
    settings: { pentaglot: { exclude: 5 } },
  });
  await codes(editor, main, []);
  expect(editor.messages("window/showMessage")).toMatchObject([
    { message: "Pentaglot settings: 'exclude' must be an array, not 5." },
  ]);
});

test("shows progress while it indexes", async () => {
  const { editor } = await started({ capabilities: { window: { workDoneProgress: true } } });
  await eventually(() =>
    expect(
      editor
        .messages("$/progress")
        .map(({ value }) => value.kind)
        .join(),
    ).toMatch(/^begin(,report)+,end$/),
  );
});

test("gives up a cancelled request", async () => {
  const { editor } = await started();
  const source = new CancellationTokenSource();
  source.cancel();
  await expect(editor.ask("hover", main, { line: 5, character: 18 }, source.token)).rejects.toMatchObject({
    code: -32800,
  });
});

test("serves a buffer with no file, and answers null for what it cannot read", async () => {
  const { editor } = await started();
  await editor.open("untitled:one", "loomscript", program("trace(nothing);"));
  await codes(editor, "untitled:one", ["unknown-name"]);
  for (const name of ["gone.ls", "notes.txt"])
    expect(await editor.ask("hover", name, { line: 0, character: 0 })).toBeNull();
  expect(await editor.ask("hover", main, { line: 999, character: 999 })).toBeNull();
});

test("exits with 0 after a shutdown", async () => {
  const { editor } = await started();
  await editor.connection.sendRequest("shutdown");
  await editor.connection.sendNotification("exit");
  expect(await once(editor.server, "exit")).toEqual([0, null]);
});

describe("running", () => {
  const heard = (editor, wanted) =>
    editor
      .messages("pentaglot/output")
      .filter(({ stream }) => stream === wanted)
      .map(({ text }) => text)
      .join("");

  test("uses the unsaved text, and reports output, failure and exit code", async () => {
    const { root, editor } = await started();
    await editor.change(main, { text: program("trace('é', CommandLine.getArg(0));\nDebug.assert(false, 'stop');") });
    expect(await editor.execute("pentaglot.run", editor.uri(main), "arg")).toEqual({ exitCode: 1 });
    expect([heard(editor, "stdout"), heard(editor, "stderr")]).toEqual([
      "é arg\n",
      `error: Assertion failed: stop\n    at Main.main (${path.join(root, main)}:7:7)\n`,
    ]);
  });

  test("says why a program cannot start", async () => {
    const { editor } = await started(undefined, { [main]: MAIN });
    expect(await editor.execute("pentaglot.run", editor.uri(main))).toEqual({ exitCode: 1 });
    expect(heard(editor, "stderr")).toContain("Unknown name 'Tool'.");
    await expect(editor.execute("pentaglot.run", editor.uri("gone.ls"))).rejects.toThrow("Cannot run");
  });

  test("streams from an endless program, answers meanwhile, and stops it", async () => {
    const { editor } = await started(undefined, { [main]: program("trace('go'); while (true) {}") });
    const result = editor.execute("pentaglot.run", editor.uri(main));
    await eventually(() => expect(heard(editor, "stdout")).toBe("go\n"));
    expect(await editor.ask("documentSymbol", main)).toHaveLength(2);
    await editor.execute("pentaglot.stop");
    expect(await result).toEqual({ exitCode: null });
  });
});
