import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { LuaWasm } from "wasmoon";
import { folderWith, pentaglot, REPOSITORY } from "../support/command.js";
import { project } from "../support/project.js";
import { eventually, startEditor } from "../support/editor.js";
import { MAIN, moonProject, printed } from "./support.js";

const run = (files, args = [], options = {}) => pentaglot(["run", MAIN, ...args], folderWith(files), options);

test("a program gets its arguments, its input and its environment", () => {
  const code =
    'print arg[0], #arg, ...\nprint io.read "n", "l"\nprint line for line in io.lines!\nprint os.getenv "WORD"';
  const { stdout } = run({ [MAIN]: code }, ["é", 'b"'], { input: "12 x\ny\nz", env: { WORD: "ü" } });
  expect(stdout).toBe('main.moon\t2\té\tb"\n12\t x\ny\nz\nü\n');
});

test("files are real, and binary", () => {
  const code = `with io.open "a.bin", "wb"
  \\write "\\0\\255", "abc"
  \\close!
with io.open "a.bin", "a+"
  \\write "d"
  print \\seek("set", 2), \\read("a"), \\seek "end"
  \\close!
print os.rename("a.bin", "b.bin"), os.remove("old.txt"), (io.open "a.bin")
io.open("left-open.txt", "w")\\write "kept"`;
  const root = folderWith({ [MAIN]: code, "old.txt": "" });
  expect(pentaglot(["run", MAIN], root).stdout).toBe("2\tabcd\t6\ntrue\ttrue\tnil\n");
  expect([...fs.readFileSync(path.join(root, "b.bin"))]).toEqual([0, 255, 97, 98, 99, 100]);
  expect(fs.readFileSync(path.join(root, "left-open.txt"), "utf8")).toBe("kept");
});

test("commands run in the shell", () => {
  const code = 'print os.execute "exit 3"\nprint io.popen("echo hi")\\read "l"';
  expect(run({ [MAIN]: code }).stdout).toBe("nil\texit\t3\nhi\n");
});

test.skipIf(process.platform === "win32")("os.clock does not count waiting", () => {
  const code = 'before = os.clock!\nos.execute "sleep 1"\nprint os.clock! - before < 1';
  expect(run({ [MAIN]: code }).stdout).toBe("true\n");
});

test("os.exit ends the program, even inside pcall, after its output", () => {
  const result = run({ [MAIN]: 'io.write "a"\nio.stderr\\write "b"\npcall os.exit, 4\nprint "c"' });
  expect(result).toEqual({ status: 4, stdout: "a", stderr: "b" });
});

test("standard error, a command's too, keeps its place among the output of a limited program", () => {
  const code = 'print "a"\nio.stderr\\write "b\\n"\nos.execute "echo c>&2"\nprint "d"';
  const root = folderWith({ [MAIN]: code });
  const log = fs.openSync(path.join(root, "log"), "a");
  pentaglot(["run", "--timeout", "50", MAIN], root, { stdio: ["ignore", log, log] });
  fs.closeSync(log);
  expect(fs.readFileSync(path.join(root, "log"), "utf8").split(/\s+/)).toEqual(["a", "b", "c", "d", ""]);
});

test("require finds .moon before .lua, init files, and computed names", () => {
  const { stdout } = run({
    [MAIN]: 'print require("twin"), require("plain"), require("pkg"), (require "la" .. "te")',
    "twin.moon": '"moon"',
    "twin.lua": 'return "lua"',
    "plain.lua": 'return require("pkg.inner")',
    "pkg/init.moon": '"init"',
    "pkg/inner.moon": '"inner"',
    "late.moon": '"late"',
  });
  expect(stdout).toBe("moon\tinner\tinit\tlate\n");
});

test("a module's require looks from the entry point, not beside the module", () => {
  const files = {
    [MAIN]: 'print (require "helpers.report")',
    "models.moon": '"root"',
    "helpers/models.moon": '"sibling"',
    "helpers/report.moon": 'require "models"',
  };
  expect(run(files).stdout).toBe("root\n");
});

test("a module with an error fails only its require", async () => {
  const files = { [MAIN]: 'print pcall -> require "bad"', "bad.moon": "\nx = ", "unused.moon": "(" };
  expect(await printed(files)).toMatch(/^false .*bad\.moon:2: Expected a value/);
});

test("an error's message and trace name source lines", () => {
  const { status, stderr } = run({
    [MAIN]: 'Box = require "box"\n\nitems = [n for n in *{1, 2}]\nBox!\\open items\nprint 1',
    "box.moon":
      "class Box\n  @count: 0\n  size = 1\n  new: =>\n\n  open: (items) =>\n    for n in *items\n      n + @lid\n",
  });
  expect(status).toBe(1);
  expect(stderr.split("\n")).toEqual([
    "error: box.moon:8: attempt to perform arithmetic on a nil value (field 'lid')",
    "    at open (box.moon:8)",
    "    at main chunk (main.moon:4)",
    "",
  ]);
});

test("a caught error names its source line too", async () => {
  const code =
    'f = (a=1) ->\n  t = {\n    1\n    error "boom"\n  } if a\nprint pcall f\nprint debug.getinfo(1).currentline';
  expect(await printed(code)).toMatch(/main\.moon:4: boom \/ 7$/);
});

test.for([
  ["f = -> 1 + f!\nf!", /stack overflow/],
  ["f = -> string.gsub 'a', '.', f\nf!", /stack overflow/],
  ["error {}", /error object is a table/],
  ['error setmetatable {}, __tostring: -> "mine"', /^mine$/],
  ["print 1LL", /main\.moon:1: malformed number/],
])("%j fails with a message", async ([code, message]) => {
  expect((await moonProject(code).run(MAIN)).error).toMatch(message);
});

test("a Lua that is not there is reported", () => {
  const files = { [MAIN]: "print 1", "pentaglot.json": { moonscript: { lua: "./no-such-lua" } } };
  expect(run(files)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("names './no-such-lua', but there is no such program"),
  });
});

test.skipIf(process.platform === "win32")("another Lua is handed one script with every module", () => {
  const root = folderWith({
    [MAIN]: 'require "la" .. "te"',
    "late.moon": "late_marker!",
    "lua.sh": '#!/bin/sh\ncat "$1"\nexit 7',
    "pentaglot.json": { moonscript: { lua: "./lua.sh" } },
  });
  fs.chmodSync(path.join(root, "lua.sh"), 0o755);
  expect(pentaglot(["run", MAIN], root)).toMatchObject({
    status: 7,
    stdout: expect.stringContaining("late_marker()"),
    stderr: "Running with './lua.sh', which the setting 'moonscript.lua' names.\n",
  });
});

test.skipIf(process.platform === "win32")("stopping a program stops the commands that it started", async () => {
  const editor = await startEditor(folderWith({ [MAIN]: 'os.execute "echo started; sleep 600"' }));
  const result = editor.execute("pentaglot.run", editor.uri(MAIN));
  await eventually(() => expect(JSON.stringify(editor.messages("pentaglot/output"))).toContain("started"));
  await editor.execute("pentaglot.stop");
  expect(await result).toEqual({ exitCode: null });
});

test("the example runs and is clean", () => {
  expect(pentaglot(["run", "examples/routes.moon"], REPOSITORY).stdout).toContain(
    "Harbour > Market > Museum > Airport (21 min)",
  );
  expect(pentaglot(["check", "--format", "json", "examples/routes.moon"], REPOSITORY).stdout.trim()).toBe("[]");
});

test("the built-in Lua does not start if its system calls were not replaced", async () => {
  const { initialize } = LuaWasm;
  const { instantiate } = WebAssembly;
  const bypass = vi.spyOn(LuaWasm, "initialize").mockImplementation((...args) => {
    WebAssembly.instantiate = instantiate;
    return initialize.apply(LuaWasm, args);
  });
  onTestFinished(() => bypass.mockRestore());
  await expect(project({ "main.moon": "print 1" }).run("main.moon")).rejects.toThrow("could not be replaced");
});
