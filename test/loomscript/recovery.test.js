import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { completion } from "../../server/src/features/completion.ts";
import { definition } from "../../server/src/features/definition.ts";
import { documentSymbols } from "../../server/src/features/document-symbols.ts";
import { hover } from "../../server/src/features/hover.ts";
import { signatureHelp } from "../../server/src/features/signature-help.ts";
import { REPOSITORY } from "../support/command.js";
import { at, MAIN, project } from "../support/project.js";
import { program } from "./support.js";

/** The broken line is line 7, and a typo two lines below shows that the rest is still understood. */
const around = (line) => program(`var a = 1;\n${line}\ntrace(a, [a]);\ntrace(typo);`);

test.for([
  ["trace(a", "Expected ')' after 'a'."],
  ["trace(trace()", "Expected ')' after ')'."],
  ["trace(a;", "Expected ')' after 'a'."],
  ["trace(a));", "Unexpected ')'."],
  ["trace(a a);", "Expected ',' after 'a'."],
  ["trace(a, );", "Expected a name or a value after ','."],
  ["a = 1 a = 2;", "Expected ';' after '1'."],
  ["a = a +;", "Expected a name or a value after '+'."],
  ["a.;", "Expected a name after '.'."],
  ["var v:Vector.<", "Expected a name or a value after '.<'."],
  ["var b = [1, {k: (", "Expected a name or a value after '('."],
  ["for each (var", "Expected a name after 'var'."],
  ["if (a == 1 {}", "Expected ')' after '1'."],
  ['trace("open);', "This string has no closing quote."],
  ["a = 1; @", "Unexpected '@'."],
  ["a = \u200b1;", "This is a zero-width space (U+200B), which cannot be seen. Delete it."],
  ["var class = 1;", "'class' is a keyword, so it cannot be a name."],
])("one mistake gives one diagnostic: %s", async ([line, message]) => {
  expect(await project(around(line)).diagnostics()).toMatchObject([
    { line: 7, code: "syntax-error", message },
    { line: 9, text: "typo" },
  ]);
});

test.for([
  ["a missing `}`", "function f() {\n  if (true) {\n    trace(1);\n}\npublic function g() { typo; }"],
  ["a missing `{`", "function f()\n  var a = 1;\n  trace(a);\n}\npublic function g() { typo; }"],
  ["an extra `}`", "function f() {\n  trace(1);\n}}\npublic function g() { typo; }"],
  ["a half-typed member", "public function \npublic function g() { typo; }"],
])("%s costs one diagnostic", async ([, members]) => {
  expect(await project(program("", { members })).diagnostics()).toMatchObject([
    { code: "syntax-error" },
    { text: "typo" },
  ]);
});

test("each of many mistakes is reported", async () => {
  const found = await project(
    program("trace(1;\nvar ok = 1;\n".replace("var ok = 1", "trace(2)").repeat(10)),
  ).diagnostics();
  expect(found.map(({ message }) => message)).toEqual(Array(10).fill("Expected ')' after '1'."));
});

test("a file cut short is still checked", async () => {
  expect(await project("package { class A { function f() { typo;\n trace(1").problems()).toEqual([
    "error unknown-name typo",
    "error syntax-error 1",
  ]);
});

test("nesting past the limit is one diagnostic", async () => {
  expect(await project(program(`trace(${"(".repeat(5000)}1${")".repeat(5000)});`)).problems()).toEqual([
    "error too-deep (",
  ]);
});

test("after random edits, the incremental result equals a fresh one and every request answers", async () => {
  const original = fs.readFileSync(path.join(REPOSITORY, "examples", "orbits.ls"), "utf8");
  const insert = fc.constantFrom(
    "",
    ".",
    "(",
    ")",
    "{",
    "}",
    '"',
    "/*",
    ";",
    "\n",
    "var ",
    "function ",
    ".<",
    "😀",
    "x",
    ":",
    "class ",
  );
  const edit = fc.record({ start: fc.nat(original.length), length: fc.nat(12), insert });
  const edited = project(original);
  edited.workspace.open(at(MAIN), original);

  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      let text = original;
      for (const { start, length, insert } of edits) {
        text = text.slice(0, start) + insert + text.slice(start + length);
        edited.workspace.store.setOpenText(at(MAIN), text);
        const file = await edited.workspace.analyze(at(MAIN));
        documentSymbols(file);
        for (let offset = Math.max(start - 15, 0); offset < Math.min(start + 15, text.length); offset++) {
          for (const feature of [hover, definition, completion, signatureHelp]) feature(file, offset, "");
        }
      }
      expect(await edited.diagnostics()).toEqual(await project(text).diagnostics());
    }),
    { seed: 1, numRuns: 60 },
  );
});
