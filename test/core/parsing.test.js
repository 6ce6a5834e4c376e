// What the parser gives for an open file, which it reads in pieces, and for text that is far from any language.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Source } from "../../server/src/base/source.ts";
import { languages } from "../../server/src/languages/registry.ts";
import { Grammar } from "../../server/src/syntax/grammar.ts";
import { readGrammar } from "../../server/src/workspace/installation.ts";
import { caseTexts } from "../support/grammars.js";

const byId = (id) => languages.find((language) => language.id === id);

async function parserOf(language) {
  const grammar = await Grammar.load(readGrammar(language.id), (await language.loadAnalysis()).repairer);
  return (text, keep = false) =>
    grammar.parse(text instanceof Source ? text : new Source(keep ? "open" : "closed", text), keep);
}

const plain = ({ type, field, start, end, children }) => [type, field, start, end, ...children.map(plain)];
const written = ({ root, comments, skipped, diagnostics }) =>
  JSON.stringify([plain(root), comments, skipped.map(({ start, end }) => [start, end]), diagnostics]);

describe("an open file", () => {
  const edit = fc.record({
    at: fc.nat(),
    length: fc.nat(8),
    text: fc.constantFrom("", " ", "\n", "x", "(", ")", "}", '"', ",", "é😀", "// c\n", "-- c\n"),
    isUndone: fc.boolean(),
    isParsed: fc.boolean(),
  });

  test.for(languages)("of $name has the tree of a fresh parse after each edit", async (language) => {
    const parse = await parserOf(language);
    const texts = caseTexts(language)
      .map(([, text]) => text)
      .toSorted((a, b) => b.length - a.length)
      .slice(0, 8);
    const agrees = (original, edits) => {
      let source = new Source("open", original);
      // Without the cursor, whose line may be read otherwise.
      const show = ({ text, changes }) =>
        expect(written(parse(new Source("open", text, {}, changes), true))).toBe(written(parse(text)));
      show(source);
      for (const { at, length, text: piece, isUndone, isParsed } of edits) {
        const start = at % source.text.length;
        const edited = source.edited({ start, end: Math.min(start + length, source.text.length) }, piece);
        if (isParsed || isUndone) show(edited);
        if (isUndone) show(source);
        else source = edited;
      }
      show(source);
    };
    fc.assert(fc.property(fc.constantFrom(...texts), fc.array(edit, { minLength: 3, maxLength: 6 }), agrees), {
      seed: 20261224,
      numRuns: Number(process.env.PENTAGLOT_RUNS ?? 20),
    });
  });

  test("keeps what lies between two edits that come together", async () => {
    const parse = await parserOf(byId("featurescript"));
    const functions = ["a", "b", "c"].map((name) => `function ${name}() { ${"f(1, 2);".repeat(20)} }`);
    const first = new Source("open", functions.join("\n"));
    const typed = (source, at) => source.edited({ start: at, end: at }, "g");
    const second = typed(typed(first, first.text.lastIndexOf("f(")), first.text.indexOf("f("));
    const [before, after] = [first, second].map((source) =>
      parse(source, true).root.children.map(({ children }) => children.at(-1).version),
    );
    expect(after.map((version, index) => version === before[index])).toEqual([false, true, false]);
  });

  test("is past the limit on nesting where a closed one is", async () => {
    const parse = await parserOf(byId("featurescript"));
    const text = `const a = ${"[".repeat(1200)}1 /* c */${"]".repeat(1200)};`;
    expect(parse(text, true).diagnostics).toMatchObject([{ code: "too-deep" }]);
    expect(parse(text, true).diagnostics).toEqual(parse(text).diagnostics);
  });
});

describe("junk", () => {
  test.for([
    ["loomscript", "()"],
    ["loomscript", "a:"],
    ["loomscript", "if (a) "],
    ["litestone", "a => "],
    ["litestone", '\\"'],
    ["featurescript", "if (a) "],
    ["featurescript", '"\n'],
    ["moonscript", "()"],
    ["moonscript", "[]"],
    ["moonscript", "!"],
    ["moonscript", "["],
  ])("%s reports %j, repeated, in at most 101 diagnostics, open or closed", async ([id, fragment]) => {
    const parse = await parserOf(byId(id));
    for (const keep of [false, true]) {
      const { length } = parse(fragment.repeat(30_000 / fragment.length), keep).diagnostics;
      expect(length).toBeGreaterThan(0);
      expect(length).toBeLessThanOrEqual(101);
    }
    expect(parse("", true).diagnostics).toEqual([]);
  });

  test("the hundred and first syntax error names the limit", async () => {
    const parse = await parserOf(byId("featurescript"));
    const line = "const a = 1 +;\n";
    const found = (count) =>
      parse(line.repeat(count)).diagnostics.map(({ span, message }) =>
        message.includes("more than 100 syntax errors") ? "limit" : Math.floor(span.start / line.length),
      );
    const hundred = Array.from({ length: 100 }, (_, index) => index);
    expect([found(100), found(3000)]).toEqual([hundred, [...hundred, "limit"]]);
  });

  test("code that makes a scanner look to the end again and again names the limit", async () => {
    const parse = await parserOf(byId("moonscript"));
    expect(parse("if (a) ".repeat(15_000)).diagnostics).toMatchObject([
      { code: "too-deep", message: expect.stringContaining("20 passes") },
    ]);
  });

  test("a long run of comments is not junk", async () => {
    const parse = await parserOf(byId("moonscript"));
    const { comments, diagnostics } = parse(`x = 1\n${"-- a comment\n".repeat(20_000)}y = 2\n`);
    expect([comments.length, diagnostics]).toEqual([20_000, []]);
  });
});
