// syntax/flatten.ts and syntax/watched-parser.ts read tree-sitter's memory, whose layout may change with its version.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Language, Parser } from "web-tree-sitter";
import { hasExtension } from "../../server/src/base/paths.ts";
import { Source } from "../../server/src/base/source.ts";
import { languages } from "../../server/src/languages/registry.ts";
import { editedCopy } from "../../server/src/syntax/edits.ts";
import { flatten } from "../../server/src/syntax/flatten.ts";
import { Grammar } from "../../server/src/syntax/grammar.ts";
import { Prober } from "../../server/src/syntax/prober.ts";
import { flattenByCursor } from "../../server/src/syntax/self-check.ts";
import { WatchedParser } from "../../server/src/syntax/watched-parser.ts";
import { readGrammar } from "../../server/src/workspace/installation.ts";
import { caseTexts } from "../support/grammars.js";

const memory = {};
await Parser.init(memory);

test.for(languages)("$name's trees are read as a cursor reads them, broken ones too", async ({ id, extension }) => {
  const language = await Language.load(readGrammar(id));
  const parser = new Parser().setLanguage(language);
  const folder = path.join(import.meta.dirname, "..", "cases", id);
  const texts = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => hasExtension(name, extension))
    .map((name) => fs.readFileSync(path.join(folder, name), "utf8"));
  const damaged = (text) => [
    text.slice(0, text.length >> 1),
    text.replace(/[)\]]/, ""),
    text.replace("=", `é😀 ${" ".repeat(300)}\\`),
  ];
  expect(texts.length).toBeGreaterThan(10);
  for (const text of ["", " \n", ...texts, ...texts.flatMap(damaged)]) {
    const tree = parser.parse(text);
    expect(flatten(memory, language, tree).join(), text).toBe(flattenByCursor(tree).join());
    tree.delete();
  }
});

function stuckAt(parser, text, tree) {
  const outcome = parser.parseToError(text, tree);
  return typeof outcome === "number" ? outcome : Infinity;
}

test("the watched parser tells where it got stuck, though the tree's error starts earlier", async () => {
  const parser = new WatchedParser(memory, await Language.load(readGrammar("featurescript")));
  const start = `function f() {\n${"  g(1, [2, 3]);\n".repeat(50)}  g(1, [2`;
  const found = [`${start}]); }`, `${start}); }`].map((text) =>
    stuckAt(parser, text, parser.parseRecovering(text).tree),
  );
  expect(found).toEqual([Infinity, start.length]);
});

test.for(languages)("$name's parser gets stuck in a probe where it does in the text written out", async (language) => {
  const parser = new WatchedParser(memory, await Language.load(readGrammar(language.id)));
  const texts = caseTexts(language).map(([, text]) => text);
  const agrees = (text, probes) => {
    const { tree } = parser.parseRecovering(text);
    fc.pre(!tree.rootNode.hasError);
    const prober = new Prober(parser, text, tree);
    const expected = (changed) => stuckAt(parser, changed, editedCopy(tree, text, changed));
    for (const [at, length, piece] of probes) {
      const start = at % text.length;
      const span = { start, end: Math.min(start + length, text.length) };
      const head = text.slice(0, start) + piece;
      expect(prober.errorInStart(start, piece)).toBe(expected(head));
      expect(prober.errorAfter({ span, text: piece })).toBe(expected(head + text.slice(span.end)));
    }
    prober.delete();
  };
  const probe = fc.tuple(fc.nat(), fc.nat(40), fc.constantFrom("", ";", ")", "}", " x", "\n", '"', "😀"));
  fc.assert(fc.property(fc.constantFrom(...texts), fc.array(probe, { minLength: 3, maxLength: 3 }), agrees), {
    seed: 1,
    numRuns: 60,
  });
});

test.for(languages)(
  "$name's grammar reads memory only if that is as expected, and parses either way",
  async ({ id, extension }) => {
    const language = await Language.load(readGrammar(id));
    const { repairer } = await languages.find((other) => other.id === id).loadAnalysis();
    const shifted = { HEAPU8: memory.HEAPU8, HEAPU16: memory.HEAPU16, HEAP32: memory.HEAP32.subarray(1) };
    const [quick, slow] = [memory, shifted].map((views) => new Grammar(views, language, repairer));
    expect([quick.readsMemory, slow.readsMemory]).toEqual([true, false]);

    const examples = path.join(import.meta.dirname, "..", "cases", id, "run");
    const name = fs.readdirSync(examples).find((file) => hasExtension(file, extension));
    const source = new Source(name, fs.readFileSync(path.join(examples, name), "utf8"));
    expect(slow.parse(source, true)).toEqual({ ...quick.parse(source, false), trim: expect.any(Function) });
    expect(slow.parse(new Source(name, `${source.text}\n) = (`), true).diagnostics[0].code).toBe("syntax-error");
  },
);
