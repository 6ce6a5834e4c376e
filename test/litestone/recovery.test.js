import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { completion } from "../../server/src/features/completion.ts";
import { definition } from "../../server/src/features/definition.ts";
import { hover } from "../../server/src/features/hover.ts";
import { signatureHelp } from "../../server/src/features/signature-help.ts";
import { REPOSITORY } from "../support/command.js";
import { expectCompilationToAgreeWithCheck } from "../support/compilation.js";
import { at } from "../support/project.js";
import { MAIN, problems, program, projectOf, withList } from "./support.js";

/** The broken line is line 4, and a typo two lines below shows that the rest is still understood. */
const around = (line, next = "var c = [a];") =>
  withList(program(`var a = ns::get(); var c0;\n${line}\n${next}\nns::put([c0, typo]);`, "function f(x) {}"));

const MISTAKES = [
  "f(a",
  "f(a;",
  "f(a));",
  "f(a a);",
  "f(a,);",
  "a = a +;",
  "a = 1",
  "a = +1;",
  "a = a = 1;",
  "a = .5;",
  "a = 0x10;",
  "a = 'c';",
  "a = [1, [(",
  "a = new",
  "a = new A",
  "a.",
  "a.;",
  "a.$",
  "a[",
  "ns::",
  "ns::f(",
  ";",
  "var",
  "var b =",
  "var new = 1;",
  "do",
  "do { } while (",
  "if",
  "if (a == 1 {}",
  "if (a.",
  "while (a <",
  "else {}",
  "foreach",
  "foreach (var",
  "foreach (var k",
  "foreach (var k :",
  "foreach (var k in a) {}",
  'f("open);',
  'f("a\\\\");',
  "function inner() {}",
];

test.for(MISTAKES)("one mistake gives one diagnostic: %s", async (line) => {
  expect(await projectOf(around(line)).diagnostics(MAIN)).toMatchObject([
    { line: 4, code: "syntax-error" },
    { line: 6, text: "typo" },
  ]);
});

test.for([
  ["a += 1;", "There is no '+='. Write 'x = x + y'."],
  ["a++;", "There is no '++'. Write 'x = x + 1'."],
  ["a--;", "There is no '--'. Write 'x = x - 1'."],
  ["f(a ? 1 : 2);", "There is no '?:'. Use 'if' and 'else'."],
  ["foreach (var k in a) f(k);", "There is no 'in'. Write 'foreach (var x : array)'."],
  ["foreach (k in a) f(k);", "There is no 'in'. Write 'foreach (var x : array)'."],
  ["f('c');", 'A String has double quotes, and there is no type for a character. Write "c".'],
  ["a = 'two words';", 'A String has double quotes, and there is no type for a character. Write "two words".'],
  ["a = 0x10;", "Numbers are written in decimal. Write 16."],
  ["...", "'...' stands for code that is left out. Write that code, or remove it."],
  ["var b, d;", "'var' declares one name. Repeat it for the next."],
  ["for (var i = 0; i < f(3); i++) { f(i); }", "There is no 'for'. Use 'while', or 'foreach (var x : array)'."],
])("a habit from C is named: %s", async ([line, message]) => {
  expect(await projectOf(around(line)).diagnostics(MAIN)).toMatchObject([{ line: 4, message }, { text: "typo" }]);
});

test.for([
  "property",
  "property q",
  "property q = 1;",
  "method",
  "method g",
  "method g(a,",
  "method g() {",
  "var q;",
  "function g() {}",
  "g() {}",
])("a broken member leaves the rest of its class: %s", async (line) => {
  const text = `class A {\n    property p;\n    ${line}\n    method f() {\n        this.p = 1; return [this.p, this.f(), typo];\n    }\n}\n`;
  expect(await projectOf(text).diagnostics(MAIN)).toMatchObject([
    { line: 3, code: "syntax-error" },
    { line: 5, text: "typo" },
  ]);
});

const TIDY = `class A {
    property p;
    method f(a) {
        if (a) {
            a = [
                this.g(1),
                this.g(2),
                this.g(3)];
        }
        this.p = a;
        return a;
    }
    method g(a) {
        var b = this.p;
        this.p = 1; return [b, typo];
    }
}
`;

test.for([
  ["        }\n", "\n", 8, "Expected '}' after ';'."],
  ["if (a) {", "if (a)", 4, "Expected '{' after ')'."],
  ["this.g(1),", "this.g(", 6, "Expected ')' after '('."],
  ["this.g(1),", "this.g(1", 6, "Expected ')' after '1'."],
  ["this.p = a;", "a.\n        this.p = a;", 10, "Expected a name after '.'."],
  ["return a;", "a =\n        return;", 11, "Expected a name or a value after '='."],
  ["        }\n        this.p = a;\n        return a;\n    }", "\n\n\n", 8, "Expected 2 closing braces after ';'."],
  ["method g", '" method g', 13, "This string has no closing quote."],
  ["method g", "g", 13, "Here a declaration starts with 'method'."],
  ["method g", "function g", 13, "Here a declaration starts with 'method'."],
  ["property p", "int p", 2, "Here a declaration starts with 'property', and has no type."],
  ["var b", "int b", 14, "Here a declaration starts with 'var', and has no type."],
])("%j written as %j is blamed on its own line", async ([from, to, line, message]) => {
  expect(await projectOf(TIDY.replace(from, to)).diagnostics(MAIN)).toMatchObject([
    { line, message },
    { text: "typo" },
  ]);
});

test("nesting up to the limit checks and compiles, and beyond it is one error", async () => {
  for (const [open, close] of ["[]", ["f(", ")"], ["!", ""], ["", ".p"]]) {
    const depth = open === "f(" ? 540 : 1090;
    const project = projectOf(
      program(`${open.repeat(depth)}g${close.repeat(depth)};`, "global g; function f(x) {} class A { property p; }"),
    );
    expect((await project.problems(MAIN)).filter((found) => found.startsWith("error"))).toEqual([]);
    expect(await project.workspace.compile(at(MAIN))).toHaveProperty("program");
  }
  expect(await problems(`${"[".repeat(3000)}${"]".repeat(3000)};`)).toEqual(["error too-deep ["]);
});

test("nothing throws on damaged code", async () => {
  const text = fs.readFileSync(path.join(REPOSITORY, "examples", "ferry.lss"), "utf8");
  const { workspace } = projectOf(text);
  const inserted = fc.constantFrom("", ".", "(", "}", "{", "::", ".$", '"', " new ", "[", " class ", "/*");
  await fc.assert(
    fc.asyncProperty(fc.nat(text.length), fc.nat(30), inserted, async (offset, length, insert) => {
      workspace.open(at(MAIN), text.slice(0, offset) + insert + text.slice(offset + length));
      const file = await workspace.analyze(at(MAIN));
      for (const ask of [completion, definition, hover, signatureHelp]) ask(file, offset + insert.length, "lss");
      expect(
        file.diagnostics.filter(({ span }) => span.start > span.end || span.end > file.source.text.length),
      ).toEqual([]);
      for (const { span, symbol } of file.references()) {
        expect(file.source.slice(span)).toBe(symbol.name);
        for (const ask of ["typeDeclarations", "bases", "relatedDeclarations"]) symbol[ask]?.();
      }
      const symbol = file.referenceAt(offset)?.symbol;
      symbol?.renameBlocker?.();
      if (symbol) file.possibleReferences(symbol);
      file.inlayHints({ start: 0, end: file.source.text.length });
      file.entryPoints();
      file.diagnostics.forEach(file.fixesFor);
      await expectCompilationToAgreeWithCheck(workspace, at(MAIN));
    }),
    { seed: 5, numRuns: 60 },
  );
});
