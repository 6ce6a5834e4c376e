import fc from "fast-check";
import { fromMarkdown } from "mdast-util-from-markdown";
import { expect, test } from "vitest";
import { Source } from "../../server/src/base/source.ts";
import { Dictionary, editDistance, nearest } from "../../server/src/base/spelling.ts";
import { formatExponent, formatFixed, formatGeneral } from "../../server/src/execution/c-numbers.ts";
import { prose, renderDocumentation } from "../../server/src/features/markdown.ts";
import { decode } from "../../server/src/syntax/decode.ts";

test("positions follow every kind of line break, and are clamped", () => {
  const source = new Source("a", "a\r\nb\rc\n\n😀d");
  expect([0, 3, 5, 7, 10].map((offset) => Object.values(source.positionAt(offset)).join(":"))).toEqual([
    "0:0",
    "1:0",
    "2:0",
    "3:0",
    "4:2",
  ]);
  expect(
    [
      [0, 9],
      [1, 1],
      [3, 5],
      [9, 0],
    ].map(([line, character]) => source.offsetAt({ line, character })),
  ).toEqual([1, 4, 7, 11]);
});

test("bytes that are not UTF-8 are Windows-1252", () => {
  expect(decode(Buffer.from([0x93, 0xe9, 0x80, 0x94])).text).toBe("“é€”");
  expect(decode(Buffer.alloc(0)).text).toBe("");
});

test.for([
  ["lenght", "length"],
  ["LENGTH", "length"],
  ["toStrnig", "toString"],
  ["height", undefined],
  ["y", undefined],
])("the nearest name to %s is %s", ([word, expected]) => {
  expect(nearest(word, ["length", "toString", "x"])).toBe(expected);
});

test.for([
  [0.125, 2, "0.12", "1.25e-01", "0.12"],
  [2.5, 0, "2", "2e+00", "2"],
  [9.5, 0, "10", "1e+01", "1e+01"],
  [-0, 1, "-0.0", "-0.0e+00", "-0"],
  [99999.95, 5, "99999.95000", "9.99999e+04", "1e+05"],
  [1e21, 3, "1000000000000000000000.000", "1.000e+21", "1e+21"],
  [5e-324, 3, "0.000", "4.941e-324", "4.94e-324"],
  [-Infinity, 3, "-inf", "-inf", "-inf"],
])("C's formats of %d with precision %d", ([value, precision, ...expected]) => {
  expect([formatFixed, formatExponent, formatGeneral].map((format) => format(value, precision))).toEqual(expected);
});

test("a doc comment's angle brackets are escaped outside code, and a fence that is not closed starts none", () => {
  expect(prose("`<a>` <b> ``<c>` <d>`` ~~~<e>~~~")).toBe("`<a>` &lt;b> ``<c>` <d>`` ~~~&lt;e>~~~");
  expect(prose("``<a>` b")).toBe("``&lt;a>` b");
});

test.for([
  ["\\`<img src=x>`", "\\`&lt;img src=x>`"],
  ["text\n    <img src=x>", "text\n    &lt;img src=x>"],
  ['<a title="`"> `<img>`', '&lt;a title="`"> `&lt;img>`'],
  ["![a](https://example.com/a.png)", "!\\[a](https://example.com/a.png)"],
  ["[run](command:quit) [a]\n\n[a]: file:///etc", "[run\\](command:quit) [a]\n\n[a\\]: file:///etc"],
  ["[web](https://example.com) `a[0](<b>)`\n\n    <c>", "[web](https://example.com) `a[0](<b>)`\n\n    <c>"],
])("a doc comment's %j has no HTML, image or link but to the web", ([text, wanted]) => {
  expect(prose(text)).toBe(wanted);
});

test("whatever a doc comment has, nothing of it acts once it is rendered", () => {
  const pieces = [
    "`",
    "``",
    "```",
    "~~~",
    "\\",
    "\n",
    "\n\n",
    "    ",
    "> ",
    "<b>",
    "!",
    "[a]",
    "(command:x)",
    ": command:x",
    '"',
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 12, size: "max" });
  const typesIn = (node) => [node.type, ...(node.children ?? []).flatMap(typesIn)];
  const property = fc.property(text, text, (summary, note) => {
    const markdown = renderDocumentation({ summary, parameters: new Map([["p", note]]), tags: [] });
    expect(typesIn(fromMarkdown(markdown)).filter((type) => /html|image|link|definition/.test(type))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a dictionary finds the same words as reading them all does", () => {
  const word = fc.string({ unit: fc.constantFrom("a", "b", "B", "c"), maxLength: 9 });
  const property = fc.property(word, fc.array(word, { maxLength: 200, size: "max" }), (typo, words) => {
    const limit = typo.length <= 2 ? 0 : typo.length <= 6 ? 1 : 2;
    const isNear = (other) => editDistance(typo.toLowerCase(), other.toLowerCase(), limit) <= limit;
    const near = new Dictionary(words).near(typo);
    expect(near).toEqual([...new Set(words)].filter(isNear));
    expect(nearest(typo, near)).toBe(nearest(typo, words));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("an edited source has the same lines as a fresh one", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "\n", "\r"), maxLength: 12 });
  const linesOf = (source) => Array.from({ length: 26 }, (_, line) => source.lineSpan(line));
  const property = fc.property(text, text, text, text, (head, removed, tail, inserted) => {
    const span = { start: head.length, end: head.length + removed.length };
    const edited = new Source("a", head + removed + tail).edited(span, inserted);
    expect(linesOf(edited)).toEqual(linesOf(new Source("a", head + inserted + tail)));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
