// Calls of the project's own functions, habits from other languages, tests, and the mouse.
import { expect, test } from "vitest";
import { input } from "../../server/src/languages/loof/runtime/modules/input.ts";
import { text } from "../../server/src/languages/loof/runtime/text.ts";
import { project } from "../support/project.js";

const FUNCTIONS = `
function Add  -> A, B
	return {A + B}
end
function Greet  -> Name, Mark
	default Mark = "!"
	return {Name .. Mark}
end
function Count  -> First
	return {lengthOf ARGS}
end
function Ring
	return
end`;
const page = (body) => project({ "Main.LOOF": `#include Basics.LOOF\n${body}\n:exit\n${FUNCTIONS}` });
const messages = async (body) => (await page(body).diagnostics("Main.LOOF")).map(({ message }) => message);

test.for([
  ["call Add, 1, 2, 3", "'Add' takes at most 2 arguments, but gets 3."],
  ["call Add, 1", "'Add' needs 2 arguments, so 'B' is null here."],
  ['try Add, {"all"}, 1', "'Add' needs 2 arguments, so 'B' is null here."],
  ["call Greet", "'Greet' pops its arguments, so a call with none fails: there is nothing on the general stack."],
  ["call Ring, 1", "'Ring' takes no arguments, but gets 1."],
  ['call Greet, "a"'],
  ["call Count, 1, 2, 3"],
  ["push {1, 2}\ncall Add"],
  ["var N = 0\n:println N", "LooF has no 'var'. An assignment makes the variable: write 'N = ...'."],
  ["L = [1, 2]\n:println L", "LooF writes a list in braces, as in {1, 2}."],
])("%j", async ([body, ...expected]) => {
  expect(await messages(body)).toEqual(expected);
});

test("a linked page's calls follow an edit of the function's heading", async () => {
  const part = (names) => `#include Basics.LOOF\nfunction F  -> ${names}\n\treturn\nend`;
  const files = project({
    "Main.LOOF": "#include Basics.LOOF\n$link Part\ncall Part.F, 1, 2\n:exit",
    "Part.LOOF": part("A"),
  });
  expect(await files.problems("Main.LOOF")).toEqual(["warning argument-count 2"]);
  files.write("Part.LOOF", part("A, B"));
  expect(await files.problems("Main.LOOF")).toEqual([]);
});

test("each test starts at its function, and ends at its return", async () => {
  const { results, output } = await page(`:println "top"
function TestSum
	call Add, 1, 2  -> Sum
	callOutside "test", "assert equal", {3}, {Sum}
	return
end
function TestWrong
	callOutside "test", "assert equal", {1, Key: 2}, {1, Key: 3}
	return
end`).test("Main.LOOF");
  expect(output).toBe("");
  expect(results).toMatchObject({
    TestSum: "passed",
    TestWrong: {
      stack: [{ line: 9 }],
      comparison: { expected: expect.stringContaining("2"), actual: expect.stringContaining("3") },
    },
  });
});

test("the input module follows the mouse", () => {
  const waiting = [
    { kind: "press", x: 3, y: 4, button: "left" },
    { kind: "release", x: 3, y: 4, button: "left" },
    { kind: "press", x: 5, y: 6, button: "right" },
  ];
  const module = input({ terminal: { readMouse: () => waiting.splice(0) } });
  const shown = (message) => text(module[message]());
  expect(shown("get mouse data")).toMatch(/^(?=.*\bXPos\W+5)(?=.*Mouse1Down\W+false)(?=.*Mouse3Down\W+true)/);
  expect(shown("get mouse events").match(/ButtonNum\W+\d/g)).toHaveLength(4);
  module["clear mouse events"]();
  expect(shown("get mouse events")).not.toContain("ButtonNum");
});
