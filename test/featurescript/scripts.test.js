// A lone script: statements at the top level of a file with no header.
import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/base/edit.ts";
import { Source } from "../../server/src/base/source.ts";
import { folderWith } from "../support/command.js";
import { startDebugger } from "../support/debugger.js";
import { cursorIn, HEADER, MAIN, outputOf, problemsIn, projectOf } from "./support.js";

const MIXED = `const rate = 2;
// The start.
var total = 1; // so far
function scaled(n) { return n * rate; }
const more = scaled(total);
println(total + more);
`;

// The forms that the reference shows.
test.for([
  ["var a; var b is Vector = vector(1, 2); println(b);", "(1, 2)"],
  ["const two = 2; const root is number = sqrt(two);", ""],
  ["for (var n in [4, 5])\n    println(n);", "4\n5"],
  ['for (var pair in { "p" : 7 })\n{\n    var name = pair.key;\n    println(name ~ pair.value);\n}', "p7"],
  ["for (var at, item in [9]) println(at ~ item);", "09"],
  ["{ var n = 3; while (n > 0) n -= 2; println(n); }", "-1"],
  ["println(1); return; println(2);", "1"],
  ["vector(1, 1) as array; const held = new box(1); held[] = 2; println(held[]);", "2"],
  [MIXED, "3"],
])("%j runs", async ([text, output]) => {
  expect(await outputOf(text)).toBe(output);
});

test("a fragment is told what it lacks", async () => {
  expect((await projectOf("while (!ready) wait();").run(MAIN)).error).toBe("'ready' is not declared.");
  expect((await projectOf("for (var n in [1])\n    println(n) // one\n").run(MAIN)).error).toContain("';'");
});

test("a function without its keyword is not taken for statements", async () => {
  const found = await projectOf(`${HEADER}twice(n) {\n  return n * 2;\n}\n`).diagnostics(MAIN);
  expect(found.map(({ message }) => message)).toEqual(["A function is declared as 'function twice(...)'."]);
});

test("it gets one warning, and is checked; with a header that is an error", async () => {
  expect(await problemsIn(`${MIXED}println(totl);`)).toEqual([
    "warning top-level-statement var total = 1;",
    "warning unknown-name totl",
  ]);
  expect(await problemsIn(`${HEADER}var a = 1;\na += 1;`)).toEqual(["error top-level-statement var a = 1;"]);
});

test("the fix wraps the statements, with their comments", async () => {
  const [{ fixes }] = await projectOf(MIXED).diagnostics(MAIN);
  const fixed = applyEdits(new Source(MAIN, MIXED), fixes[0].edits);
  expect(fixed).toContain(`function scaled(n) { return n * rate; }

function main()
{
    // The start.
    var total = 1; // so far
    const more = scaled(total);
    println(total + more);
}
`);
  expect([await problemsIn(fixed), await outputOf(fixed)]).toEqual([[], "3"]);
});

test("its variables complete after a declaration, but not inside one", async () => {
  const names = async (text) => {
    const { file, offset } = await cursorIn(text);
    return file.completionsAt(offset).symbols.map(({ name }) => name);
  };
  expect(await names(`${MIXED}println(to‸);`)).toContain("total");
  expect(await names(MIXED.replace("n * rate", "n * to‸"))).not.toContain("total");
});

test("it stops at a breakpoint, with its variables", async () => {
  const files = { [MAIN]: `${MIXED}total = 0; // @last\n` };
  const session = await startDebugger(folderWith(files), files);
  await session.launch(MAIN, { configure: () => session.breakAt("last") });
  expect((await session.next()).frames.map(({ name }) => name)).toEqual(["the script"]);
  expect(JSON.stringify(await session.evaluate("total * 100 + more"))).toContain("102");
});
