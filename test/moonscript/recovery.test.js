import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { REPOSITORY } from "../support/command.js";
import { at } from "../support/project.js";
import { MAIN, moonProject } from "./support.js";

test.for([
  ["x =", "Expected a value after '='."],
  ["t.", "Expected a name after '.'."],
  ["print t\\", "Expected a name after '\\'."],
  ["print t,", "Expected a value after ','."],
  ["print(t, 1", "This '(' is not closed."],
  ["x = {1, 2", "This '{' is not closed."],
  ["x = [n for n in *t", "This '[' is not closed."],
  ['print "abc', "This string is not closed."],
  [`print "${"#{t} ".repeat(40)}`.trimEnd(), "This string is not closed."],
  ['print "a#{t"', "An interpolation in this string lacks its '}'."],
  ['print "a#{}"', "Expected a value inside '#{}'."],
  ["if t", "This 'if' lacks a body."],
  ["for n", "This 'for' lacks the values to loop over."],
  ["switch t", "This 'switch' lacks a 'when'."],
  ["import a", "This 'import' lacks 'from' and a table."],
  ["x = {a = 1}", "A key takes a colon, as in 'key: value'."],
  ["local x = 1", "'local' takes no value. Assigning a new name makes it local."],
  ["print (t, t)", "A list in parentheses needs an arrow after it, or a function directly before it."],
  ["  print t", "This line's indentation matches no block around it."],
  ["print t)", "Unexpected ')'."],
  ["print t $", "Unexpected '$'."],
])("%j is one error, and the rest is understood", async ([line, message]) => {
  const code = `f = (t) ->\n  y = 1\n  ${line}\n  print "y", y\ng = -> f "s"\nprint g, unheard`;
  const found = await moonProject(code).diagnostics(MAIN);
  expect(found.map((each) => [each.line, each.message])).toEqual([
    [3, message],
    [6, "Nothing defines the global 'unheard'."],
  ]);
});

test("several half-typed lines are each mended", async () => {
  const code = "class A\n  m: =\n    @n(\n  n: =>\n    @x\\\nt = A!\nprint t[\nprint 'a";
  const found = await moonProject(code).diagnostics(MAIN);
  expect(found.map(({ line }) => line)).toEqual([2, 3, 5, 7, 8]);
});

test("after any edit, analysis answers, and agrees with a fresh parse", async () => {
  const original = fs.readFileSync(path.join(REPOSITORY, "examples", "routes.moon"), "utf8");
  const [edited, fresh] = [moonProject(original), moonProject(original)];
  const inserted = fc.constantFrom(
    "",
    "\n",
    " ",
    "  ",
    "(",
    "}",
    '"',
    "[[",
    ".",
    "\\",
    "@",
    ":",
    ",",
    "->",
    " if ",
    "#{",
    "é",
  );
  const edit = fc.asyncProperty(fc.nat(original.length), fc.nat(12), inserted, async (offset, length, text) => {
    const changed = original.slice(0, offset) + text + original.slice(offset + length);
    edited.workspace.open(at(MAIN), changed);
    fresh.write(MAIN, changed);
    expect(await edited.diagnostics(MAIN)).toEqual(await fresh.diagnostics(MAIN));
    const file = await edited.workspace.analyze(at(MAIN));
    for (const symbol of [...file.completionsAt(offset).symbols, file.referenceAt(offset)?.symbol]) symbol?.describe();
    file.callAt(offset);
    file.outline();
    for (const { symbol, rewrite } of file.references().filter(({ span }) => Math.abs(span.start - offset) < 60)) {
      for (const question of ["typeDeclarations", "bases", "namesakes", "pinned"]) symbol[question]?.();
      file.doubtsAbout(symbol);
      rewrite?.("other");
    }
    for (const found of file.diagnostics) file.fixesFor(found);
    file.inlayHints({ start: 0, end: changed.length });
    file.links();
    file.entryPoints();
  });
  await fc.assert(edit, { seed: 3, numRuns: 80 });
});

test.for(["(", "{", "-> ", "f ", '"#{'])("%j nested very deeply is an error, not a crash", async (opener) => {
  const closer = { "(": ")", "{": "}", '"#{': '}"' }[opener] ?? "";
  const found = await moonProject(`f = print\nx = ${opener.repeat(1500)}1${closer.repeat(1500)}`).diagnostics(MAIN);
  expect(found.map(({ code }) => code)).toContain("too-deep");
});
