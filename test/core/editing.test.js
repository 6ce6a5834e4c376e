// The editor's features through the protocol, where positions, URIs and line ends can go wrong.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { checkJson, folderWith, pentaglot } from "../support/command.js";
import { eventually, startEditor } from "../support/editor.js";

const CAR =
  "package parts {\r\n  public class Car {\r\n    /* 😀 */ public function drive(miles:Number) {}\r\n  }\r\n}\r\n";
const MAIN = `package {
  import parts.Car;
  class Main extends Car {
    static function main() {
      var car = new Main();
      trace("😀"); car.drive(3);
    }
  }
}
`;
const FILES = { "é dir/Car.ls": CAR, "Main.ls": MAIN };
const DRIVE = { line: 5, character: 24 };
const range = (line, start, end) => ({ start: { line, character: start }, end: { line, character: end } });
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };

async function start(files = FILES, options) {
  const root = folderWith(files);
  const editor = await startEditor(root, options);
  const send = (method, name, params) =>
    editor.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: editor.uri(name) }, ...params });
  return { ...editor, root, send };
}

function applied(text, edits) {
  const lines = text.split(/(?<=\n)/);
  const offset = ({ line, character }) => lines.slice(0, line).join("").length + character;
  return edits
    .toSorted((a, b) => offset(b.range.start) - offset(a.range.start))
    .reduce(
      (done, { range: { start, end }, newText }) => done.slice(0, offset(start)) + newText + done.slice(offset(end)),
      text,
    );
}

describe("the server", () => {
  test("renames across CRLF, emoji, and a folder with a space and an accent", async () => {
    const editor = await start();
    await editor.open("Main.ls");
    expect(await editor.ask("prepareRename", "Main.ls", DRIVE)).toEqual({
      range: range(5, 23, 28),
      placeholder: "drive",
    });
    const { changes } = await editor.send("rename", "Main.ls", { position: DRIVE, newName: "go" });
    expect(Object.keys(changes).sort()).toEqual(Object.keys(FILES).map(editor.uri).sort());
    for (const [name, text] of Object.entries(FILES))
      expect(applied(text, changes[editor.uri(name)])).toBe(text.replace("drive", "go"));
    await expect(editor.send("rename", "Main.ls", { position: DRIVE, newName: "if" })).rejects.toThrow(
      "'if' is a keyword.",
    );
    await expect(editor.ask("prepareRename", "Main.ls", { line: 5, character: 7 })).rejects.toThrow(
      "it comes from a library",
    );
  });

  test("navigates", async () => {
    const editor = await start();
    const request = (method, params) => editor.connection.sendRequest(method, params);
    const use = { uri: editor.uri("Main.ls"), range: range(5, 23, 28) };
    expect(
      await editor.send("references", "Main.ls", { position: DRIVE, context: { includeDeclaration: false } }),
    ).toEqual([use]);
    expect(await editor.ask("documentHighlight", "Main.ls", { line: 4, character: 11 })).toEqual([
      { range: range(4, 10, 13), kind: 3 },
      { range: range(5, 19, 22), kind: 2 },
    ]);
    expect(await editor.ask("typeDefinition", "Main.ls", { line: 4, character: 11 })).toEqual([
      { ...use, range: range(2, 8, 12) },
    ]);
    expect(await editor.ask("implementation", "Main.ls", { line: 2, character: 22 })).toEqual([
      { ...use, range: range(2, 8, 12) },
    ]);
    expect(await editor.send("documentLink", "Main.ls")).toEqual([
      { range: range(1, 9, 18), target: editor.uri("é dir/Car.ls") },
    ]);
    expect(await request("workspace/symbol", { query: "drv" })).toMatchObject([
      { name: "drive", containerName: "Car", location: { range: range(2, 29, 34) } },
    ]);

    const [drive] = await editor.ask("prepareCallHierarchy", "Main.ls", DRIVE);
    const [caller] = await request("callHierarchy/incomingCalls", { item: drive });
    expect(caller).toMatchObject({ from: { name: "main" }, fromRanges: [use.range] });
    expect((await request("callHierarchy/outgoingCalls", { item: caller.from })).map(({ to }) => to.name)).toEqual([
      "Main",
      "trace",
      "drive",
    ]);
    const [car] = await editor.ask("prepareTypeHierarchy", "Main.ls", { line: 2, character: 22 });
    const [below] = await request("typeHierarchy/subtypes", { item: car });
    expect([below.name, await request("typeHierarchy/supertypes", { item: below })]).toEqual(["Main", [car]]);
  });

  test("decorates", async () => {
    const editor = await start();
    const { tokenTypes } = editor.initialized.capabilities.semanticTokensProvider.legend;
    const { data } = await editor.send("semanticTokens/range", "Main.ls", { range: range(5, 19, 40) });
    expect(data).toEqual([5, 19, 3, tokenTypes.indexOf("variable"), 0, 0, 4, 5, tokenTypes.indexOf("method"), 0]);
    await editor.open("Main.ls", "", MAIN.replace("drive(3);", "drive(3); var same = car;"));
    expect(await editor.send("inlayHint", "Main.ls", { range: WHOLE })).toMatchObject([
      { position: { line: 5, character: 29 }, label: "miles:" },
      { position: { line: 5, character: 41 }, label: ":Main", textEdits: [{ newText: ":Main" }] },
    ]);
    expect(await editor.send("foldingRange", "Main.ls")).toContainEqual({ startLine: 3, endLine: 5 });
    expect(await editor.send("selectionRange", "Main.ls", { positions: [DRIVE] })).toMatchObject([
      { range: range(5, 23, 28), parent: { range: range(5, 19, 28) } },
    ]);
    const context = { frameId: 1, stoppedLocation: range(4, 6, 6) };
    expect(await editor.send("inlineValue", "Main.ls", { range: WHOLE, context })).toMatchObject([
      { variableName: "car" },
    ]);
  });

  test("offers lenses whose commands any client can send back", async () => {
    const editor = await start();
    await editor.open("Main.ls", "loomscript", MAIN.replace("😀", "unsaved"));
    const [run, debug] = (await editor.send("codeLens", "Main.ls")).map(({ command }) => command);
    expect(await editor.execute(run.command, ...run.arguments)).toEqual({ exitCode: 0 });
    expect(editor.messages("pentaglot/output")).toMatchObject([{ text: "unsaved\n" }]);
    expect(await editor.execute(debug.command, ...debug.arguments)).toMatchObject({
      program: path.join(editor.root, "Main.ls"),
      documents: [{ text: expect.stringContaining("unsaved") }],
    });
    expect(await editor.execute("pentaglot.compile", editor.uri("Main.ls"))).toEqual({
      languageId: "javascript",
      code: expect.stringContaining('"unsaved"'),
    });
  });

  test("completes with an import in the file's line ends, and with snippets only for a client that takes them", async () => {
    const files = { ...FILES, "Van.ls": "package {\r\n  class Van {\r\n    function f() {  }\r\n  }\r\n}" };
    const items = async (snippetSupport) =>
      (
        await start(files, { capabilities: { textDocument: { completion: { completionItem: { snippetSupport } } } } })
      ).ask("completion", "Van.ls", { line: 2, character: 19 });
    const [rich, plain] = [await items(true), await items(false)];
    expect(rich.find(({ label }) => label === "Car").additionalTextEdits).toEqual([
      { range: range(0, 9, 9), newText: "\r\n  import parts.Car;\r\n" },
    ]);
    expect(
      [rich, plain].map((list) =>
        list.filter(({ label }) => label === "while").map(({ insertTextFormat }) => insertTextFormat),
      ),
    ).toEqual([[undefined, 2], [undefined]]);
  });

  test("gives the actions of the kinds that are asked for", async () => {
    const editor = await start({
      ...FILES,
      "Main.ls": MAIN.replace("drive", "drvie").replace("import parts.Car;", "import parts.Car; import parts.Car;"),
    });
    const titles = async (only) =>
      (await editor.send("codeAction", "Main.ls", { range: range(5, 24, 24), context: { diagnostics: [], only } })).map(
        ({ title }) => title,
      );
    expect([await titles(["quickfix"]), await titles(["source"])]).toEqual([
      ["Change to 'drive'", "Ignore 'unknown-member' on this line"],
      ["Organise imports"],
    ]);
  });

  test("formats by the editor's options, unless .editorconfig has its own", async () => {
    const editor = await start({
      "Main.ls": MAIN,
      "own/Main.ls": MAIN,
      "own/.editorconfig": "[*.ls]\nindent_style = space\nindent_size = 1",
    });
    const formatted = async (name, more) =>
      applied(
        MAIN,
        await editor.send(more ? "rangeFormatting" : "formatting", name, {
          options: { tabSize: 8, insertSpaces: false },
          ...more,
        }),
      );
    expect(await formatted("Main.ls")).toBe(MAIN.replaceAll("  ", "\t"));
    expect(await formatted("own/Main.ls")).toBe(MAIN.replaceAll("  ", " "));
    expect(await formatted("Main.ls", { range: range(1, 3, 4) })).toBe(MAIN.replace("  import", "\timport"));
  });

  test("says once why it does not format a file, or fails each time for a client that asks for that", async () => {
    const editor = await start({ "a.moon": "" });
    const format = (more) =>
      editor.send("formatting", "a.moon", { options: { tabSize: 2, insertSpaces: true, ...more } });
    const message = "a.moon is not formatted: it has a syntax error on line 2.";
    const BROKEN = "x = 1\ny = = 2\n";
    await editor.open("a.moon", "moonscript", BROKEN);
    await expect(format({ "pentaglot.failsWithReason": true })).rejects.toThrow(message);
    expect([await format(), await format()]).toEqual([[], []]);
    await editor.change("a.moon", { text: "x = 1\n" });
    await format();
    expect(editor.messages("window/showMessage")).toEqual([{ type: 2, message }]);
    await editor.change("a.moon", { text: BROKEN });
    await format();
    await eventually(() => expect(editor.messages("window/showMessage")).toHaveLength(2));
  });

  test("answers pulls, then leaves that file to them, and asks for another when a different file changes it", async () => {
    const capabilities = { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };
    const editor = await start(FILES, { capabilities });
    await editor.open("Main.ls");
    expect(await editor.send("diagnostic", "Main.ls")).toEqual({ kind: "full", items: [] });
    await editor.open("é dir/Car.ls", "loomscript", CAR.replace("drive", "fly"));
    await eventually(() => expect(editor.messages("workspace/diagnostic/refresh")).toHaveLength(1));
    expect((await editor.send("diagnostic", "Main.ls")).items).toMatchObject([{ code: "unknown-member" }]);
    expect(editor.diagnostics("Main.ls") ?? []).toEqual([]);
    await editor.close("Main.ls");
    await eventually(() => expect(editor.diagnostics("Main.ls")).toMatchObject([{ code: "unknown-member" }]));
  });

  test("follows workspace folders as they come and go", async () => {
    const editor = await start(FILES, { capabilities: { workspace: { workspaceFolders: true } } });
    const folder = { uri: `file://${folderWith({ "gear.moon": "class Gearbox" })}`, name: "other" };
    const found = async (event) => {
      await editor.connection.sendNotification("workspace/didChangeWorkspaceFolders", {
        event: { added: [], removed: [], ...event },
      });
      return (await editor.connection.sendRequest("workspace/symbol", { query: "ar" })).map(({ name }) => name).sort();
    };
    expect([await found({ added: [folder] }), await found({ removed: [folder] })]).toEqual([
      ["Car", "Gearbox"],
      ["Car"],
    ]);
  });

  test.for(["Gone.ls", "notes.txt", "untitled:Closed"])("answers every request about %s with nothing", async (name) => {
    const editor = await start({ "notes.txt": "text" });
    const methods =
      `hover completion signatureHelp definition typeDefinition implementation references documentHighlight documentLink
      documentSymbol prepareCallHierarchy prepareTypeHierarchy inlayHint foldingRange selectionRange codeLens inlineValue
      prepareRename rename codeAction formatting rangeFormatting`.split(/\s+/);
    for (const method of methods)
      expect(await editor.send(method, name, { position: DRIVE, range: WHOLE }), method).toBeNull();
    expect([await editor.send("semanticTokens/full", name), await editor.send("diagnostic", name)]).toEqual([
      { data: [] },
      { kind: "full", items: [] },
    ]);
  });
});

describe("fmt", () => {
  const [UNTIDY, TIDY] = [
    'package {\r\nclass A { var s="é€"; }\r\n}',
    'package {\r\n    class A { var s = "é€"; }\r\n}\r\n',
  ];
  const read = (root, name) => fs.readFileSync(path.join(root, name));

  test("--check only tells, and a second run changes nothing", () => {
    const root = folderWith({ "A.ls": UNTIDY });
    expect(pentaglot(["fmt", "--check", "."], root)).toEqual({
      status: 1,
      stdout: "A.ls\n1 of 1 file would change\n",
      stderr: "",
    });
    expect(String(read(root, "A.ls"))).toBe(UNTIDY);
    expect(pentaglot(["fmt", "."], root).status).toBe(0);
    expect(pentaglot(["fmt", "--check", "."], root)).toMatchObject({ status: 0, stdout: "0 of 1 file would change\n" });
  });

  test("keeps each encoding, the mode, and a link", () => {
    const encodings = {
      "bom.ls": (text) => Buffer.from(`\ufeff${text}`),
      "le.ls": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
      "be.ls": (text) => Buffer.from(text, "utf16le").swap16(),
      "ansi.ls": (text) => Buffer.from(text.replace("€", "\x80"), "latin1"),
    };
    const root = folderWith(
      Object.fromEntries(Object.entries(encodings).map(([name, encode]) => [name, encode(UNTIDY)])),
    );
    fs.symlinkSync("le.ls", path.join(root, "a-link.ls"));
    fs.chmodSync(path.join(root, "bom.ls"), 0o750);
    expect(pentaglot(["fmt", "."], root)).toMatchObject({ status: 0, stderr: "" });
    for (const [name, encode] of Object.entries(encodings)) expect(read(root, name), name).toEqual(encode(TIDY));
    expect([
      fs.statSync(path.join(root, "bom.ls")).mode & 0o777,
      fs.readlinkSync(path.join(root, "a-link.ls")),
    ]).toEqual([0o750, "le.ls"]);
    expect(fs.readdirSync(root)).toHaveLength(5);
  });

  test("leaves alone what it cannot format, says why, and goes on", () => {
    const odd = Buffer.concat([Buffer.from(`\ufeff${UNTIDY}// `, "utf16le"), Buffer.from([0, 0xd8])]);
    const root = folderWith({ "broken.ls": "package {\nclass {", "locked.ls": UNTIDY, "odd.ls": odd, "z.ls": UNTIDY });
    fs.chmodSync(path.join(root, "locked.ls"), 0o444);
    const { status, stderr } = pentaglot(["fmt", "."], root);
    expect([status, ...stderr.trim().split("\n")]).toEqual([
      2,
      "broken.ls is left as it is: it has a syntax error on line 2.",
      "locked.ls is left as it is: it is read-only.",
      "odd.ls is left as it is: it has bytes that are not valid in its encoding.",
    ]);
    expect([read(root, "odd.ls"), String(read(root, "z.ls"))]).toEqual([odd, TIDY]);
  });

  test("follows the nearest .editorconfig sections, up to a root", () => {
    const root = folderWith({
      ".editorconfig": "[*]\ninsert_final_newline = false",
      "a/.editorconfig": "root = true\n[*]\nindent_size = 3\n[lib/**.{ls,moon}]\nindent_style = tab",
      ...Object.fromEntries(["A.ls", "a/A.ls", "a/lib/deep/A.ls"].map((name) => [name, UNTIDY])),
    });
    pentaglot(["fmt", "."], root);
    expect(["A.ls", "a/A.ls", "a/lib/deep/A.ls"].map((name) => String(read(root, name)))).toEqual([
      TIDY.trimEnd(),
      TIDY.replace("    ", "   "),
      TIDY.replace("    ", "\t"),
    ]);
  });
});

test("a comment turns a diagnostic off for check too, but not from inside a string, nor a syntax error", () => {
  const body = [
    "// pentaglot-ignore unknown-name: the host has it",
    "// More about it.",
    "trace(one);",
    "trace(two); // pentaglot-ignore",
    "trace(three); // pentaglot-ignore unused",
    'trace(four, "// pentaglot-ignore");',
    "trace(1 +); // pentaglot-ignore",
    "throw 1; /* pentaglot-ignore-file unused, fatal-throw */",
    "var five = 5;",
  ];
  const root = folderWith({ "A.ls": `package { class A { function f() {\n${body.join("\n")}\n} } }` });
  expect(checkJson(root, ".").map(({ line, code }) => `${line - 1} ${code}`)).toEqual([
    "5 unknown-name",
    "6 unknown-name",
    "7 syntax-error",
  ]);
});
