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
import { COMMON, importOf, MAIN, printed, problems, program, projectOf } from "./support.js";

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

test("lambdas nested beyond their limit are one error", async () => {
  expect(await problems(`println(${"a => ".repeat(1000)}1);`)).toEqual(["error too-deep a"]);
});

test("a chain of 1,000 `else if`s runs", async () => {
  const chain = Array.from({ length: 1000 }, (_, n) => `if (x == ${n}) { println(${n}); }`).join(" else ");
  expect(await printed(`const x = 999; ${chain}`)).toBe("999");
});

test("types survive branches among many variables", async () => {
  const many = Array.from({ length: 100 }, (_, n) => `var v${n} = ${n}; if (v${n} > 1) v${n} = "s";`).join(" ");
  const body = `var first = inch; ${many} var last = inch; if (v99 == 1) last = foot; first + 1; last + degree; v70 + 1;`;
  expect(await problems(body)).toEqual(["warning unit-mismatch +", "warning unit-mismatch +"]);
});

test("JavaScript's own words stay data, as every kind of name", async () => {
  const declarations = `enum constructor { __proto__, toString } const runtime = "]]\u2028\`\${";
    function __proto__(eval, arguments) { const this = () => [eval, arguments]; return this(); }`;
  const body = `var dbg = { "__proto__" : constructor.__proto__ }; println(__proto__(dbg.__proto__ ~ dbg.constructor, runtime));`;
  expect(await printed(body, declarations)).toBe("[ __proto__undefined , ]]\u2028`${ ]");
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
      for (const ask of ["typeDeclarations", "relatedDeclarations", "renameBlocker"]) target[ask]?.();
      const spans = [
        ...[...references, ...file.links()].map(({ span }) => span),
        ...file.possibleReferences(target),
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
      await expectCompilationToAgreeWithCheck(workspace, at(MAIN));
    }),
    { seed: 4, numRuns: 100 },
  );
});

test("after random edits of a file and of its import, the incremental result equals a fresh one", async () => {
  const original = {
    "part.fs": `${COMMON}export enum Side { LEFT }\nexport const WIDTH = 2 * inch;\nexport function grow(by is number) { return { "size" : WIDTH * by }; }`,
    [MAIN]: program(
      "var part = grow(2);\nfor (var n in [1]) println([part.size + n, Side.LEFT, grow(true)]);",
      importOf("part.fs"),
    ),
  };
  const insert = fc.constantFrom("", ".", "(", "}", "?.", '"', "/*", ";", "\n", "export ", " is map", "😀", "x");
  const edit = fc.record({ name: fc.constantFrom("part.fs", MAIN), start: fc.nat(220), length: fc.nat(8), insert });
  const answers = async (project) => {
    const file = await project.workspace.analyze(at(MAIN));
    const offered = completion(file, file.source.text.indexOf("size") + 1).map(({ label }) => label);
    return [
      await project.diagnostics(MAIN),
      file.references().map(({ span, symbol }) => [span.start, symbol.describe()]),
      offered,
    ];
  };
  const edited = projectOf(original);
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const texts = { ...original };
      for (const { name, start, length, insert } of edits) {
        texts[name] = texts[name].slice(0, start) + insert + texts[name].slice(start + length);
        for (const [each, text] of Object.entries(texts)) edited.workspace.open(at(each), text);
        await answers(edited);
      }
      expect(await answers(edited)).toEqual(await answers(projectOf(texts)));
    }),
    { seed: 10, numRuns: 25 },
  );
});

test("an open file, whose bodies are lowered on demand, has the diagnostics of one on the disk", async () => {
  const folder = path.join(REPOSITORY, "test/cases/featurescript/check");
  const texts = [
    ...fs
      .readdirSync(folder)
      .filter((name) => name.endsWith(".fs"))
      .map((name) => fs.readFileSync(path.join(folder, name), "utf8")),
    program("const lone;\n1 = 2;\nvar x = (1 + ;", "const PAIR = function() { const inner; };"),
  ];
  for (const text of texts) {
    const opened = projectOf({});
    opened.workspace.open(at(MAIN), text);
    const onDisk = await projectOf(text).diagnostics(MAIN);
    expect(onDisk).not.toEqual([]);
    expect(await opened.diagnostics(MAIN)).toEqual(onDisk);
  }
});

test("an edit checks again only its own body and those that infer from it", async () => {
  const text = `${COMMON}function one() { return 1; }\nfunction user() { return one() + "a"; }\nfunction other() { typo; }`;
  const edited = projectOf({});
  const versions = async () =>
    (await edited.workspace.analyze(at(MAIN)))
      .parts({ start: 0, end: Infinity })
      .flatMap(({ version }) => version ?? []);
  edited.workspace.open(at(MAIN), text);
  const before = await versions();
  const after = text.replace("return 1", "return [1]");
  edited.workspace.open(at(MAIN), after);
  expect((await versions()).map((version, index) => version === before[index])).toEqual([false, false, true]);
  expect(await edited.diagnostics(MAIN)).toEqual(await projectOf(after).diagnostics(MAIN));
});
