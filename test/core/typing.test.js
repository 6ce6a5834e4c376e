// What happens at the cursor, through the built server.
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../server/src/base/edit.ts";
import { Source } from "../../server/src/base/source.ts";
import { folderWith } from "../support/command.js";
import { eventually, startEditor } from "../support/editor.js";

const FS = 'FeatureScript 2909;\nimport(path : "onshape/std/common.fs", version : "");\n';
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
const loom = (body) => `package { class A { var size:Number; function f(n:Number) {\n${body}\n} } }`;
const feature = (body) => `${FS}enum Side { LEFT }\nfunction f(n)\n{\n${body}\n}`;
const lite = (body) => `class A { property size; method f(n) {\n${body}\n} }`;

/** Opens a text with a ‸, and asks there. */
async function asking(options) {
  const editor = await startEditor(folderWith({ "tool.moon": "{}", "tool.fs": FS }), options);
  let count = 0;
  return async (method, extension, marked, more) => {
    const [name, offset] = [`file${count++}.${extension}`, marked.indexOf("‸")];
    const source = new Source(name, marked.replace("‸", ""));
    await editor.open(name, "", source.text);
    const params = { textDocument: { uri: editor.uri(name) }, position: source.positionAt(offset) };
    const answer = await editor.connection.sendRequest(`textDocument/${method}`, { ...params, ...more });
    await editor.close(name);
    return { answer, source };
  };
}

describe("completion", () => {
  async function completing() {
    const ask = await asking({
      capabilities: { textDocument: { completion: { completionItem: { snippetSupport: true } } } },
    });
    return async (extension, marked, triggerKind = 1) => {
      const context = { triggerKind, triggerCharacter: marked[marked.indexOf("‸") - 1] };
      const { answer } = await ask("completion", extension, marked, { context });
      return answer.items ? answer : { items: answer };
    };
  }

  test("no list opens by itself where the line may end", async () => {
    const complete = await completing();
    for (const [extension, marked] of [
      ["moon", "class A\n  push: (item) =>‸"],
      ["moon", "f = (item) ->‸"],
      ["moon", 'print "hello"‸'],
      ["moon", 'require "tool"‸'],
      ["moon", "config = {}\nt =\n  server:‸"],
      ["moon", 'x = "a" ..‸'],
      ["moon", "f = (...) -> print ...‸"],
      ["ls", loom("switch (n) {\ncase 1:‸\n}")],
      ["ls", loom("var b = n >‸")],
      ["ls", loom("var b = 1.‸")],
      ["ls", loom('var b = "a"‸')],
      ["fs", feature('const m = { "a" :‸')],
      ["fs", feature('const m = "a"‸')],
      ["fs", feature("const m = n /‸")],
      ["fs", feature("const m = x =>‸")],
      ["fs", feature("const m = n->size()->‸")],
      ["lss", lite("foreach (var a :‸")],
      ["LOOF", 'Name = "Bob"‸'],
      ["LOOF", 'Name = "Bob \\" "‸'],
      ["LOOF", "function F args:‸"],
      ["LOOF", 'Name = "a" ..‸'],
    ]) {
      for (const triggerKind of [2, 3])
        expect((await complete(extension, marked, triggerKind)).items, marked).toEqual([]);
    }
  });

  test("a list opens by itself where a name or a path must follow", async () => {
    const complete = await completing();
    for (const [extension, marked, label] of [
      ["moon", "t2 = {size: 1}\nt2.‸", "size"],
      ["moon", '("a")\\‸', "upper"],
      ["moon", 'require "‸"', "tool"],
      ["ls", loom("this.‸"), "size"],
      ["ls", loom("var b:‸"), "String"],
      ["fs", feature("Side.‸"), "LEFT"],
      ["fs", feature("n->‸"), "size"],
      ["fs", feature("n->size()\n  ->‸"), "size"],
      ["fs", feature("n->size()->s‸"), "size"],
      ["fs", `${FS}import(path : "‸", version : "");`, "tool.fs"],
      ["lss", lite("this.‸"), "size"],
      ["lss", lite("console::‸"), "println"],
      ["LOOF", 'callOutside "‸"', "console"],
      ["LOOF", "#‸", "include"],
    ]) {
      expect(
        (await complete(extension, marked, 2)).items.map((item) => item.label),
        marked,
      ).toContain(label);
    }
  });

  test("a whole word comes first, and taking it changes nothing", async () => {
    const complete = await completing();
    for (const [extension, marked, label] of [
      ["moon", "falsely = 1\nf = ->\n  return false‸", "false"],
      ["moon", "elsewhere = 1\nif elsewhere\n  print 1\n  else‸", "else"],
      ["moon", "item = 1\nitems = 2\nprint item‸", "item"],
      ["LOOF", "endless = 1\nskip\nend‸", "end"],
      ["fs", `${FS}function f(a)\nprecondition‸`, "precondition"],
      ["ls", loom("var nullable;\nreturn null‸"), "null"],
    ]) {
      const [{ insertText, textEdit, ...first }] = (await complete(extension, marked)).items;
      expect([first, insertText, textEdit], marked).toMatchObject([
        { label, preselect: true, sortText: "00000" },
        undefined,
        undefined,
      ]);
    }
  });

  test("a bare @ is itself first, and then its members", async () => {
    const { items } = await (await completing())("moon", "class A\n  size: 1\n  f: =>\n    return @‸", 2);
    const range = { start: { line: 3, character: 11 }, end: { line: 3, character: 12 } };
    expect(items[0]).toMatchObject({ preselect: true, textEdit: { range, newText: "@" } });
    expect(items.map(({ label }) => label)).toContain("size");
  });

  test("the editor is told to ask again while the word may become a keyword that is not listed", async () => {
    const complete = await completing();
    expect((await complete("moon", "if true\n  print 1\n  el‸")).isIncomplete).toBe(true);
    expect((await complete("moon", "if true\n  pr‸")).isIncomplete).toBeUndefined();
  });
});

test("on-type formatting moves a line to where it belongs, and no other", async () => {
  const ask = await asking();
  const FEATURE = `${FS}export const a = defineFeature(function(context, id, definition)\n`;
  for (const [extension, marked, expected] of [
    ["moon", "if a\n  b!\n  else\n    ‸", "if a\n  b!\nelse\n  "],
    [
      "moon",
      "f = ->\n  x = if a\n    for b in *c\n      d!\n      elseif ‸",
      "f = ->\n  x = if a\n    for b in *c\n      d!\n  elseif ",
    ],
    ["moon", "switch a\n  when 1\n    b!\n    when ‸", "switch a\n  when 1\n    b!\n  when "],
    ["moon", "switch a\n  when 1\n    b!\n    else\n    ‸", "switch a\n  when 1\n    b!\n  else\n    "],
    ["moon", "switch a\n  when 1\n    switch b\n      when ‸"],
    ["moon", "switch a\n  when 1 then b!\n  when ‸"],
    ["moon", "if a\n  if b\n    c!\nelse\n  ‸"],
    ["moon", "if a\n  f if b\n    c!\n  else\n    ‸"],
    ["moon", "if a\n  elsewhere ‸"],
    ["moon", "if a\n  t =\n    else: 1\n    ‸"],
    ["moon", "if a\n  t = [[\n  else\n  ‸]]"],
    ["moon", "f = ->\n‸", "f = ->\n  "],
    ["fs", `${FEATURE}precondition\n‸)`, `${FEATURE}  precondition\n  )`],
    ["fs", `${FS}function f(a) returns map\n  precondition ‸`, `${FS}function f(a) returns map\nprecondition `],
    ["ls", "package {\n  class A {\n    var a;\n    }‸", "package {\n  class A {\n    var a;\n  }"],
    ["ls", "package {\n  class A { // {\n  ‸", "package {\n  class A { // {\n    "],
    [
      "ls",
      loom("switch (n) {\n  case 1:\n    break;\n    default:\n      ‸"),
      loom("switch (n) {\n  case 1:\n    break;\n  default:\n    "),
    ],
    ["ls", loom("switch (n) {\n  case 1:\n    switch (n) {\n      case ‸")],
    ["ls", "package {\n  /*\n    }‸ */ }"],
    [
      "lss",
      "function f() {\n\tif (a &&\n\t\t\tb) {\n\t\tc();\n\t\t}‸",
      "function f() {\n\tif (a &&\n\t\t\tb) {\n\t\tc();\n\t}",
    ],
    [
      "LOOF",
      "function F\n\tloop i, 0, 3\n\t\tx = i\n\t\trepeat\n\t\t‸",
      "function F\n\tloop i, 0, 3\n\t\tx = i\n\trepeat\n\t",
    ],
    ["LOOF", "function F\n\treturn\nend\n‸"],
  ]) {
    const before = marked.slice(0, marked.indexOf("‸"));
    const ch = /\n\s*$/.test(before) ? "\n" : before.at(-1);
    const { answer, source } = await ask("onTypeFormatting", extension, marked, {
      ch,
      options: { insertSpaces: true, tabSize: 2 },
    });
    const edits = answer.map(({ range, newText }) => ({
      span: { start: source.offsetAt(range.start), end: source.offsetAt(range.end) },
      text: newText,
    }));
    expect(applyEdits(source, edits), marked).toBe(expected ?? source.text);
  }
});

describe("inlay hints", () => {
  async function labels(extension, text, initializationOptions) {
    const { answer } = await (
      await asking({ initializationOptions })
    )("inlayHint", extension, `${text}‸`, { range: WHOLE });
    return answer.map(({ label }) => label);
  }

  test("tell only what the code does not", async () => {
    const body = `const wanted = 12; const list = [-1]; const side = Side.LEFT; const v = vector(1, 2);
      const twice = wanted * 2; println("a"); setWidth(3); hide(true); place(wanted, 3, itemCount(), 4);`;
    const helpers = `function setWidth(width) {} function hide(isForGood) {} function itemCount() {}
      function place(wantedRow, column, count, value) {}`;
    expect(await labels("fs", feature(body) + helpers)).toEqual(["is number", "isForGood:", "column:"]);
  });

  test("each kind can be turned off", async () => {
    const text = loom("var twice = n * 2; var one = 1; var a = new A(); f(2);\n} function g(row, column) { g(1, 2);");
    expect(await labels("ls", text, { inlayHints: { types: false } })).toEqual(["row:", "column:"]);
    expect(await labels("ls", text, { inlayHints: { parameters: false } })).toEqual([":Number"]);
  });

  test("they and the tokens are asked for again when another file changes them, and only then", async () => {
    const root = folderWith({
      "main.lss": "function main() { var made = make(); }",
      "tool.lss": "function make() { return 1; }",
    });
    const refreshing = { refreshSupport: true };
    const editor = await startEditor(root, {
      capabilities: { workspace: { inlayHint: refreshing, semanticTokens: refreshing } },
    });
    const textDocument = { uri: editor.uri("main.lss") };
    const counts = () =>
      ["inlayHint", "semanticTokens"].map((kind) => editor.messages(`workspace/${kind}/refresh`).length);
    await editor.open("main.lss");
    await editor.open("tool.lss");
    await editor.connection.sendRequest("textDocument/inlayHint", { textDocument, range: WHOLE });
    await editor.connection.sendRequest("textDocument/semanticTokens/full", { textDocument });

    await editor.change("tool.lss", { text: "function make() { typo; return 2; }" });
    await eventually(() => expect(editor.diagnostics("tool.lss")).not.toEqual([]));
    expect(counts()).toEqual([0, 0]);
    await editor.change("tool.lss", { text: 'function make() { return "a"; }' });
    await eventually(() => expect(counts()).toEqual([1, 0]));
    await editor.change("tool.lss", { text: "function other() {}" });
    await eventually(() => expect(counts()).toEqual([1, 1]));
  });
});

test("the server knows the place of an edit, from a range or from the whole text", async () => {
  const before = loom("  trace(n);\n  trace(size);");
  const editor = await startEditor(folderWith({ "A.ls": before }));
  const messages = async () =>
    (await editor.ask("diagnostic", "A.ls")).items.map(({ range, message }) => `${range.start.line} ${message}`);
  const range = { start: { line: 1, character: 2 }, end: { line: 1, character: 11 } };
  await editor.open("A.ls");
  await editor.change("A.ls", { range, text: "this." });
  expect(await messages()).toEqual(["1 Expected a name after '.'."]);
  await editor.change("A.ls", { text: before });
  await editor.change("A.ls", { text: before.replace("trace(n);", "this.") });
  expect(await messages()).toEqual(["1 Expected a name after '.'."]);
});
