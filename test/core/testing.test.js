// The test runner, from a shell, an editor and a debugger. Each language's own tests say what it takes for a test.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folderWith, pentaglot } from "../support/command.js";
import { startDebugger } from "../support/debugger.js";
import { startEditor } from "../support/editor.js";

const FILES = {
  "Main.lss": "function twice(n) {\n  if (n < 0)\n    return 0;\n  return n * 2;\n}\nfunction main() {}\n",
  "twice.lss": `function testSmall() {
  console::println("quiet");
  debug::assertequal(2, twice(1));
}
function testWrong() {
  console::println("<loud>");
  debug::assertequal([1, 5], [1, twice(2)]); // @wrong
}
function testimony() { debug::assert(0, "not a test"); }
`,
};

test("a failure has its place, its values and its own output", () => {
  expect(pentaglot(["test", "."], folderWith(FILES))).toEqual({
    status: 1,
    stderr: "",
    stdout: `twice.lss:7:3: failed: testWrong
    The values differ.
    expected: [1, 5]
    actual:   [1, 4]
                  ^
    output:
      <loud>

1 passed, 1 failed
`,
  });
});

test("long values are shown by the lines that differ", () => {
  const list = (last) => `[${Array.from({ length: 30 }, (_, index) => index).join(", ")}, ${last}]`;
  const root = folderWith({ "a.lss": `function testLong() { debug::assertequal(${list(7)}, ${list(8)}); }` });
  expect(pentaglot(["test", "."], root).stdout).toMatch(/\.\.\.\n.*27\n.*28\n.*29\n {4}- .*: 7\n {4}\+ .*: 8\n/);
});

test("a hang, a crash or a compile error costs only its file", () => {
  const root = folderWith({
    "a.lss": "function testA() {}\nfunction testHang() { while (1) {} }\nfunction testAfter() {}",
    "b.lss": "function testB() { missing(); }",
    "c.lss": "function testDeep() { testDeep(); }\nfunction testC() {}",
  });
  const { status, stdout } = pentaglot(["test", "--timeout", "3", "."], root);
  expect(stdout.match(/^\S.*\n.*/gm)).toEqual([
    "a.lss:2:10: failed: testHang\n    It was stopped, because it ran for more than 3 s.",
    expect.stringMatching(/^b\.lss:1:20: failed: b\.lss\n.*'missing'/),
    expect.stringMatching(/^c\.lss:1:\d+: failed: testDeep\n {4}Stack overflow/),
    "2 passed, 3 failed, 1 skipped\n",
  ]);
  expect(status).toBe(1);
});

test("--filter picks tests, --coverage tells what they reach, and no test is a wrong call", () => {
  const root = folderWith(FILES);
  expect(pentaglot(["test", "--filter", "Small", "--coverage", "out/lcov.info", "."], root)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Main\.lss +2\/3 +66%\n[^]*\n1 passed, 0 failed\n$/m),
  });
  expect(fs.readFileSync(path.join(root, "out", "lcov.info"), "utf8")).toContain(
    "SF:Main.lss\nFN:1,twice\nFN:6,main\nFNDA:1,twice\nFNDA:0,main\nFNF:2\nFNH:1\nDA:2,1\nDA:3,0\nDA:4,1\nLF:3\nLH:2\nend_of_record\n",
  );
  expect(pentaglot(["test", "Main.lss"], root)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no test"),
  });
});

test("JUnit's XML is all that is on stdout", () => {
  const { stdout, stderr } = pentaglot(["test", "--reporter", "junit", "."], folderWith(FILES));
  expect(stdout).toMatch(/^<\?xml.*\n<testsuites tests="2" failures="1"[^]*<\/testsuites>\n$/);
  expect(stdout).toMatch(
    /<testcase name="testWrong" classname="twice.lss".*><failure message="The values differ\.">[^<]*&#60;loud/,
  );
  expect(stderr).toBe("1 passed, 1 failed\n");
});

test("an editor finds tests, and runs one from its lens with unsaved edits", async () => {
  const editor = await startEditor(folderWith(FILES));
  await editor.open("twice.lss", "litestone", FILES["twice.lss"].replace("[1, 5]", "[1, 6]"));
  expect(await editor.execute("pentaglot.tests")).toMatchObject([
    {
      uri: editor.uri("twice.lss"),
      tests: [{ name: "testSmall" }, { name: "testWrong", range: { start: { line: 4 } } }],
    },
  ]);
  const lenses = (await editor.ask("codeLens", "twice.lss")).map(({ command }) => command);
  expect(lenses.map(({ title }) => title)).toEqual(["Run Test", "Debug Test", "Run Test", "Debug Test"]);
  expect(await editor.execute(lenses[2].command, ...lenses[2].arguments)).toMatchObject({
    summary: "0 passed, 1 failed",
  });
  expect(editor.messages("pentaglot/test")).toMatchObject([
    { id: ["testWrong"], status: "started" },
    { status: "failed", failure: { at: { line: 7 }, comparison: { expected: "[1, 6]", actual: "[1, 4]" } } },
  ]);
  expect(editor.messages("window/showMessage")).toMatchObject([{ message: expect.stringContaining("testWrong") }]);
  expect(await editor.execute(lenses[3].command, ...lenses[3].arguments)).toMatchObject({ tests: [["testWrong"]] });
});

test("a debugger stops in a later test, at its breakpoint and at its failure", async () => {
  const session = await startDebugger(folderWith(FILES), FILES);
  await session.launch("twice.lss", { tests: true, configure: () => session.breakAt("wrong") });
  expect(await session.next()).toMatchObject({ reason: "breakpoint", at: "wrong" });
  expect(await session.step("continue")).toMatchObject({ reason: "exception", text: "The values differ." });
  expect(await session.step("continue")).toEqual({ exitCode: 1 });
  expect(session.output.stdout).toBe("quiet\n<loud>\n1 passed, 1 failed\n");
});

test("a file with too many tests is refused by name", () => {
  const root = folderWith({ "many.lss": Array.from({ length: 2001 }, (_, n) => `function test_${n}() {}`).join("\n") });
  expect(pentaglot(["test", "."], root)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("at most 2,000 tests"),
  });
});
