import { describe, expect, test } from "vitest";
import { at } from "../support/project.js";
import { cursorIn, MAIN, outputOf, problemsIn, program, projectOf } from "./support.js";

const MIXED = `// Counts.
var total = twice(2); // four
global unit;
function twice(n) {
    return n * 2;
}
unit = "m";
foreach (var n : [1, 2])
    total = total + n;
class Tape {
    method Tape() {}
    method read(n) { return __tostring(n) + unit; }
}
console::println(new Tape().read(total));
`;
const WARNING = "warning top-level-statement var total = twice(2);";

async function fixed(text) {
  const { workspace } = projectOf(text);
  const file = await workspace.analyze(at(MAIN));
  const [found] = file.diagnostics;
  const [{ edits }] = [...(found.fixes ?? []), ...file.fixesFor(found)];
  return edits.reduceRight((old, { span, text: put }) => old.slice(0, span.start) + put + old.slice(span.end), text);
}

describe("a lone script", () => {
  test("runs its statements among its declarations, with one warning", async () => {
    expect(await outputOf(MIXED)).toBe("7m");
    expect(await problemsIn(MIXED)).toEqual([WARNING]);
  });

  test("is the same program once it is wrapped", async () => {
    const wrapped = await fixed(MIXED);
    expect(wrapped).toContain("function main() {\n    // Counts.\n    var total = twice(2); // four\n");
    expect([await outputOf(wrapped), await problemsIn(wrapped)]).toEqual(["7m", []]);
  });

  test("may be a global alone", async () => {
    expect(await outputOf("global lives;")).toBe("");
  });

  test("is checked", async () => {
    expect(await problemsIn('var n = 1;\nconsole::println("n" + n);')).toContain("warning invalid-operands +");
  });

  test("runs in place of its main", async () => {
    expect(await outputOf("function main() { console::print(1); }\nmain(); main();")).toBe("11");
  });

  test("stays apart from other programs in its folder", async () => {
    const files = { [MAIN]: MIXED, "other.lss": MIXED, "third.lss": program("twice();", "function twice() {}") };
    expect([await outputOf(files), await problemsIn(files)]).toEqual(["7m", [WARNING]]);
  });

  test.for([
    ["var count = 1;\ncou‸", "count"],
    ["var count = 1;\nfunction f() {}\n‸", "count"],
    ["var count = 1;\nfunction f(own) { ‸ }", "own"],
    ["var items = [1];\nitems.‸", "__length"],
    ["console::‸", "println"],
    ["var count = 1;\n‸", "function"],
    ["var count = 1;\nclass A {\n    ‸\n}", "method"],
    ["fun‸", "function"],
  ])("completes %j", async ([text, expected]) => {
    const { file, offset } = await cursorIn(text);
    const { symbols, keywords } = file.completionsAt(offset);
    expect([...symbols.map(({ name }) => name), ...keywords]).toContain(expected);
  });

  test("has only its declarations in the outline", async () => {
    const { file } = await cursorIn(`${MIXED}‸`);
    expect(file.outline().map(({ name }) => name)).toEqual(["unit", "twice", "Tape"]);
  });
});

test.for([
  ["a game's scripts", { "setup.lss": "function setup() {}" }],
  ["the upstream edition", { "pentaglot.json": { litestone: { edition: "upstream" } } }],
  ["a file that another uses", { "app.lss": program("twice(1);") }],
])("statements are an error in %s", async ([, others]) => {
  const files = projectOf({ [MAIN]: MIXED, ...others });
  expect(await files.problems(MAIN)).toEqual([WARNING.replace("warning", "error")]);
  expect((await files.run(MAIN)).error).toBe("The game's compiler takes statements only inside a function.");
});

test("statements are not built", async () => {
  const built = await projectOf(MIXED).workspace.build([at(MAIN)], {});
  expect(built).toMatchObject({ findings: [{ diagnostic: { code: "top-level-statement", severity: "error" } }] });
  expect(built.content).toBeUndefined();
});

test.for([
  ["function Greet(who) {\n    ...\n}", "'...' stands for code that is left out. Write that code, or remove it."],
  ["{ var a; [...] }", "'...' stands for code that is left out. Write that code, or remove it."],
  ["class Cat : Pet {}", "There is no class 'Pet'."],
  ["Jump() + 1;", "There is no function 'Jump'."],
  ["score = bonus;", "There is no variable 'score'.\nThere is no variable 'bonus'."],
  ["function jump() {}", "There is nothing to run: the file needs a 'function main()'."],
  ['"some text"\n12\n', "Expected ';' after a string.\nExpected ';' after '12'."],
  ["greet(who) {\n}", "Here a declaration starts with 'function'."],
  ["class A {}\nclass B extends A {}", "There is no 'extends'. Write 'class Child : Parent'."],
])("the fragment %j is told what it lacks", async ([text, message]) => {
  expect((await projectOf(text).run(MAIN)).error).toBe(message);
});

test.for([
  ["class A {} class B extends A {}", "class A {} class B : A {}"],
  [program("foreach (var x in [1]) {}"), program("foreach (var x : [1]) {}")],
  [program("foreach (x in [1]) {}"), program("foreach (var x : [1]) {}")],
  [program("return 'a \"b\"';"), program('return "a \\"b\\"";')],
  [program("return 0xFF;"), program("return 255;")],
])("a habit in %j has a fix", async ([text, expected]) => {
  expect(await fixed(text)).toBe(expected);
});
