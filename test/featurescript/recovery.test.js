import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { completion } from "../../server/src/features/completion.ts";
import { definition } from "../../server/src/features/definition.ts";
import { hover } from "../../server/src/features/hover.ts";
import { signatureHelp } from "../../server/src/features/signature-help.ts";
import { REPOSITORY } from "../support/command.js";
import { at } from "../support/project.js";
import { MAIN, problems, program, projectOf } from "./support.js";

/** The broken line is line 6, and a typo two lines below shows that the rest is still understood. */
const around = (line) => program(`var a = {};\n${line}\nvar c = [a];\nprintln([c, typo]);`);

test.for([
  "println(a",
  "println(a;",
  "println(a));",
  "println(a a);",
  "a = a +;",
  "a = 1",
  "a.",
  "a.;",
  "a?.",
  "a->",
  "a->size",
  "a++;",
  "a = +1;",
  "a = { 'k' : };",
  "a = { 'k' 1 };",
  "a = [1, { 'k' : (",
  "a = n =>",
  "var b is",
  "var box = 1;",
  "for (var k in",
  "for (var k in ) {}",
  "if (a == 1 {}",
  "annotation { 'Name' : ",
  "println('open);",
  "println('\\d');",
  "{ 'k' : 1 }.k;",
  "function inner() {}",
])("one mistake gives one diagnostic: %s", async (line) => {
  expect(await projectOf(around(line)).diagnostics(MAIN)).toMatchObject([
    { line: 6, code: "syntax-error" },
    { line: 8, text: "typo" },
  ]);
});

test("nesting beyond the limit is one error", async () => {
  expect(await problems(`${"[".repeat(3000)}${"]".repeat(3000)};`)).toEqual(["error too-deep ["]);
});

test("deep loops and growing types stay quick to check", async () => {
  const loops = "while (PI > 3) { a = [a]; b = { 'l' : b, 'r' : b }; ".repeat(60);
  expect(await problems(`var a = 1; var b = 1; ${loops}${"}".repeat(60)}`)).toEqual([]);
});

test("nothing throws on damaged code", async () => {
  const text = fs.readFileSync(path.join(REPOSITORY, "examples", "gear-train.fs"), "utf8");
  const { workspace } = projectOf(text);
  const inserted = fc.constantFrom("", ".", "(", "}", "{", "::", "=>", '"', " is ", "?[", "@", "/*");
  await fc.assert(
    fc.asyncProperty(fc.nat(text.length), fc.nat(30), inserted, async (offset, length, insert) => {
      workspace.open(at(MAIN), text.slice(0, offset) + insert + text.slice(offset + length));
      const file = await workspace.analyze(at(MAIN));
      for (const ask of [completion, definition, hover, signatureHelp]) ask(file, offset, "fs");
      const whole = { start: 0, end: file.source.text.length };
      const references = file.references();
      const target = file.referenceAt(offset)?.symbol ?? references[offset % references.length].symbol;
      for (const ask of ["typeDeclarations", "namesakes", "pinned"]) target[ask]?.();
      const spans = [
        ...[...references, ...file.links()].map(({ span }) => span),
        ...file.doubtsAbout(target),
        ...file.entryPoints(),
        ...file.inlayHints(whole).map((hint) => ({ start: hint.offset, end: hint.offset })),
        ...[...file.diagnostics.flatMap(file.fixesFor).flatMap(({ edits }) => edits), ...file.organizeImports()].map(
          ({ span }) => span,
        ),
      ];
      expect(spans.filter(({ start, end }) => start > end || end > whole.end)).toEqual([]);
      expect(
        file.diagnostics.filter(({ span }) => span.start > span.end || span.end > file.source.text.length),
      ).toEqual([]);
      expect(await workspace.compile(at(MAIN))).toBeDefined();
    }),
    { seed: 4, numRuns: 100 },
  );
});
