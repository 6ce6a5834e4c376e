// An open file is lowered and checked member by member.
import { expect, test } from "vitest";
import { at, MAIN, project } from "../support/project.js";

const LIBRARY = { "shapes/Box.ls": "package shapes { public class Box {} }" };
const TEXT = `package {
import shapes.Box;
class Main {
  var count = 0;
  var onTick = function() { /* closure */ };
  function first() { /* first */ }
  function second() { var total = 1; trace(totol); trace(count) }
  function third(size:Number = 1):Number { return size; }
}
}`;

/** Opens a text, and checks after each edit that it has the diagnostics of a closed file. */
async function open(text, others = LIBRARY) {
  const editor = project({ ...others, [MAIN]: text });
  editor.workspace.open(at(MAIN), text);
  const state = async () => {
    const diagnostics = await editor.diagnostics(MAIN, { hints: true });
    expect(diagnostics).toEqual(await project({ ...others, [MAIN]: text }).diagnostics(MAIN, { hints: true }));
    const file = await editor.workspace.analyze(at(MAIN));
    return { file, diagnostics, parts: file.parts({ start: 0, end: text.length }) };
  };
  const replace = (old, by) => {
    text = text.replace(old, by);
    editor.workspace.store.setOpenText(at(MAIN), text);
    return state();
  };
  return { editor, before: await state(), replace };
}

/** For each member. The first part is the headings'. */
const keptVersions = (before, after) =>
  after.parts.slice(1).map(({ version }, index) => version === before.parts[index + 1].version);

test("an edit in one body leaves the other parts as they are, and their diagnostics move with them", async () => {
  const { before, replace } = await open(TEXT);
  const after = await replace("/* first */", "\n\ntrace(1);\n");
  expect(keptVersions(before, after)).toEqual([true, true, false, true, true]);
  const places = ({ diagnostics }) => diagnostics.map(({ code, text, line }) => `${line} ${code} ${text}`);
  expect(places(before).slice(1)).toEqual(["7 unused total", "7 unknown-name totol", "7 missing-semicolon )"]);
  expect(places(after).slice(1)).toEqual(["10 unused total", "10 unknown-name totol", "10 missing-semicolon )"]);
});

test("a closure's body is no part of its field's heading", async () => {
  const { before, replace } = await open(TEXT);
  expect(keptVersions(before, await replace("/* closure */", "trace(1);"))).toEqual([true, false, true, true, true]);
});

test.each([
  ["count = 0", 'count = ""'],
  ["size:Number = 1", "size:Number"],
  ["):Number", "):String"],
  ["function first", "static function first"],
  ["shapes.Box", "shapes.*"],
])("changing %s to %s checks every member again", async (old, by) => {
  const { before, replace } = await open(TEXT);
  expect(keptVersions(before, await replace(old, by))).not.toContain(true);
});

test("an import is used while any body names its type", async () => {
  const { before, replace } = await open(TEXT);
  const isUnused = ({ diagnostics }) => diagnostics.some(({ text }) => text === "import shapes.Box;");
  expect(isUnused(before)).toBe(true);
  expect(isUnused(await replace("/* first */", "new Box();"))).toBe(false);
  expect(isUnused(await replace("return size", "return size + 1"))).toBe(false);
  expect(isUnused(await replace("new Box();", ""))).toBe(true);
});

test("the parts have each of the file's references once, where they now are", async () => {
  const { replace } = await open(TEXT);
  const { file, parts } = await replace("/* first */", "new Box();");
  const starts = (references) => references.map(({ span }) => span.start).sort((a, b) => a - b);
  expect(starts(parts.flatMap((part) => part.references()))).toEqual(starts(file.references()));
  const offset = file.source.text.indexOf("return size");
  expect(file.parts({ start: offset, end: offset })).toHaveLength(2);
});

test("a duplicate points to the other declaration, wherever an edit has put that", async () => {
  const { replace } = await open(`package { class Main {
function twice() {}
function between() { /* here */ }
function twice() { var a = 1; var a = 2; }
} }`);
  const { file, diagnostics } = await replace("/* here */", "\n\n");
  const lineOf = ({ span }) => file.source.positionAt(span.start).line + 1;
  const duplicates = diagnostics.filter(({ code }) => code === "duplicate-name");
  expect(duplicates.map(({ related }) => related.map(lineOf))).toEqual([[2], [6]]);
  expect(duplicates[1].message).toContain("on line 6");
});

test("a duplicate in another file is followed there", async () => {
  const other = "package { class Main {} }";
  const { editor, before } = await open(other, { "other.ls": other });
  editor.write("other.ls", `\n${other}`);
  const [{ related }] = await editor.diagnostics();
  expect(related).toMatchObject([
    { path: at("other.ls"), span: { start: before.diagnostics[0].related[0].span.start + 1 } },
  ]);
});
