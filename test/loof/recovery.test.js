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
import { expectCompilationToAgreeWithCheck } from "../support/compilation.js";
import { at } from "../support/project.js";
import { MAIN, OWN_BASICS, program, projectOf, upstream } from "./support.js";

/** The broken line is line 3, and a typo two lines below shows that the rest is still understood. */
const around = (line, closer = "") =>
  program(`function F  args: mut A\n${line}\nC = {A}${closer}\nreturn C, Typo\nend`);

test.for([
  ...`A = |A = 1 +|A = (1|A = 1)|A = {1,|A = {K:|A = {1 2}|A = {{1}, (|A = A[|A = A["|A["k"]|A[|A = "open|A = {"open
    |A == 1|A = F(1)|A = 1 1|A = 'a'|A = !A|A = $|A = A.|A = @|A = é|call F,|call F 1|call F, 1,, 2|call F, 1  -> A,|:|:print 1,
    |:print "a {\`A"|:print "{\`A +\`}"|default|default A|push (1, 2)|$link|$function|#include "A|= 1|)|A = 1 then`
    .split(/\n? *\|(?=.)/)
    .map((line) => [line]),
  ...["if A + then", "if A = 1 then", "if (A then", "if A A then", "if_ A", "if A, A then"].map((line) => [
    line,
    "; end",
  ]),
  ...["while A >", "loop I, 0,", "forEach X, {1,"].map((line) => [line, "; repeat"]),
])("one mistake gives one diagnostic: %s", async ([line, closer]) => {
  expect(await projectOf(around(line, closer), "upstream").diagnostics(MAIN)).toMatchObject([
    { line: 3, code: "syntax-error" },
    { line: 5, text: "Typo" },
  ]);
});

test.for([
  ["call Shapes.\n:print Area", 3],
  ['callOutside "Files", "get pro\n:print Folder', 3],
  ["Wid\n:print Width", 3],
  ["A = 1\nif A ==\n:print A\nend", 4],
  ["func\nreturn\nend", 3],
  ["function F  args\nreturn Size\nend", 3],
  ['A = {"open\n:print A["key"]', 3],
  ["$link Other.\ncall Alias.Area", 3],
])("the half-typed line of %j takes the blame alone", async ([body, line]) => {
  const shapes = program("function Area\nreturn 1\nend");
  const files = { [MAIN]: program(`$link Shapes.LOOF\n${body}`), "Shapes.LOOF": shapes };
  expect(await projectOf(files, "upstream").diagnostics(MAIN)).toMatchObject([{ line }]);
});

test("a half-typed include of Basics is one error", async () => {
  expect(await projectOf("#include Basics.\n:print 1; :exit").problems(MAIN)).toEqual(["error unknown-file Basics."]);
});

test("nesting beyond the limit is one error", async () => {
  expect(await upstream.problems(`A = ${"(".repeat(3000)}1${")".repeat(3000)}`)).toEqual(["error too-deep ("]);
});

test("deep loops and growing types stay quick to check", async () => {
  const loops = "while chance 1; A = {A}; B = {L: B, R: A}; push A\n".repeat(60);
  const { workspace } = projectOf(program(`A = 1; B = 1\n${loops}${"repeat\n".repeat(60)}`));
  const file = await workspace.analyze(at(MAIN));
  expect(file.diagnostics).toEqual([]);
  expect(hover(file, file.source.text.lastIndexOf("A"), "loof").markdown).toContain("A: table");
});

const EXAMPLE = fs.readFileSync(path.join(REPOSITORY, "examples", "sandpile.LOOF"), "utf8");
const INSERTED = fc.constantFrom(
  ...["", ".", "(", "}", "{", '"', "\n", ";", ":", "$", "`", "{`", "/*", "  -> ", "\nend\n", "\nloop\n", "\\", "\n#"],
  ...['\n#replace "+" "\\n"\n', '\n#replaceMultiLine "\\n" ""\n', "\n#include Main\n", "\n#if_equal a b\n"],
);

test.for([
  ["the built-in Basics", {}],
  ["a project's own", OWN_BASICS.upstream],
])("with %s, nothing throws on damaged code, and an edit gives what a fresh start does", async ([, others]) => {
  const { workspace } = projectOf({ ...others, [MAIN]: EXAMPLE });
  await fc.assert(
    fc.asyncProperty(fc.nat(EXAMPLE.length), fc.nat(30), INSERTED, async (offset, length, insert) => {
      const text = EXAMPLE.slice(0, offset) + insert + EXAMPLE.slice(offset + length);
      workspace.open(at(MAIN), text);
      const file = await workspace.analyze(at(MAIN));
      for (const ask of [completion, definition, hover, signatureHelp, documentSymbols]) ask(file, offset, "loof");
      expect(file.diagnostics.filter(({ span }) => span.start > span.end || span.end > text.length)).toEqual([]);
      const whole = { start: 0, end: text.length };
      for (const { span, symbol } of file.references()) expect(text.slice(span.start, span.end)).toBe(symbol.name);
      const symbol = file.referenceAt(offset)?.symbol;
      if (symbol) {
        file.possibleReferences(symbol);
        file.references(symbol.name);
        symbol.renameBlocker?.();
        symbol.typeDeclarations?.();
      }
      for (const ask of ["inlayHints", "links", "entryPoints", "organizeImports", "blocks"]) file[ask](whole);
      for (const diagnostic of file.diagnostics) file.fixesFor(diagnostic);
      await expectCompilationToAgreeWithCheck(workspace, at(MAIN));
      const fresh = await projectOf({ ...others, [MAIN]: text }).workspace.analyze(at(MAIN));
      expect(file.diagnostics).toEqual(fresh.diagnostics);
    }),
    { seed: 6, numRuns: 25 },
  );
});

test("a page of many faults reports each, and suggests names for the first", async () => {
  const lines = Array.from({ length: 300 }, (_, index) => `Name${index} = Nme${index}`);
  const found = await projectOf(program(lines.join("\n"))).diagnostics(MAIN);
  expect([found.length, found.filter(({ message }) => message.includes("Did you mean")).length]).toEqual([300, 100]);
});

test("text that is not LooF is read up to a limit", async () => {
  const found = await projectOf("A = 1 )\n".repeat(5000)).diagnostics(MAIN);
  expect(found.length).toBeLessThan(250);
  expect(found.at(-1).message).toContain("100 syntax errors");
});
