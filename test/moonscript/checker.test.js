import { expect, test } from "vitest";
import { at } from "../support/project.js";
import { MAIN, messages, moonProject, problems } from "./support.js";

const STACK = "class Stack\n  @empty: => @!\n  push: (v) => @top = v\n";

test.for([
  ["print! = 1", "error assignment-target print!"],
  ["o = {}\no\\m = 1", "error assignment-target o\\m"],
  ["{print!} = {}", "error assignment-target print!"],
  ["for n = 1, 2\n  print if n then break", "error misplaced break"],
  ["f = -> ...", "error misplaced ..."],
  ["print .x", "error misplaced ."],
  ["t = {}\nprint t[1, 2]", "error misplaced t[1, 2]"],
  ["if true\n  print 1\nend", "error reserved-name end"],
  ["nil = 1", "error reserved-name nil"],
  ["print - 1, - 2", "error syntax-error -"],
  ["count += 1", "warning unknown-name count"],
  ["f = -> @x", "warning needs-instance @"],
  ["t = {f: -> t}", "warning used-before-declaration t"],
  ["n = 1\nprint n -1", "warning not-callable n"],
  ['print "a" .. true', "warning invalid-operands true"],
  ["t = {}\nprint t + 1", "warning invalid-operands t"],
  ["pad = -> 1\ng = (width=80) -> width - pad", "warning invalid-operands pad"],
  ["math.flor 1", "warning unknown-member flor"],
  ["import inserts from table", "warning unknown-import inserts"],
  ['io.open("f")\\reed!', "warning unknown-member reed"],
  [`${STACK}Stack!\\pop!`, "warning unknown-member pop"],
  [`${STACK}Stack!\\empty!`, "warning unknown-member empty"],
  [`${STACK}Stack!.push 1`, "warning needs-instance push"],
  ["class A\n  m: => super!", "warning invalid-super super"],
])("%j is reported", async ([code, expected]) => {
  expect(await problems(code)).toEqual([expected]);
});

test.for([
  ["a variable that changes type", "x = 1\nx = -> 2\nx!"],
  ["a parameter, whatever its default", "f = (g=1) -> g!\nf 2"],
  ["a flag that becomes a value", "t = {limit: false}\nprint t.limit + 1 if t.limit"],
  ["an operand with a metatable", "t = {}\nsetmetatable t, __add: -> 1\nprint t + 1"],
  ["a function beside an unknown operand", "f = (pattern) -> pattern / print"],
  ["a function beside the result of unknown operands", "f = (a, b) -> (a * b) / print"],
  ["an addition to the library", 'string.trim = (s) -> s\n("a")\\trim!'],
  ["a member that is asked for first", `${STACK}s = Stack!\ns\\close! if s.close`],
  ["a field set from outside", `${STACK}s = Stack!\ns.done = print\ns.done!`],
  ["a class with an unknown parent", 'class A extends require "lib"\n  m: => @other!\nA!\\more!'],
  ["a mixin", 'import mixin from require "moon"\nclass A\n  new: => mixin @, {}\nA!\\more!'],
  ["members under computed names", "class A\n  for n in *{1}\n    @__base[n] = print\nA!\\more!"],
  ["a method of a subclass", "class A\n  m: => @hook!\nclass B extends A\n  hook: =>\nB!\\m!"],
  ["a class that leaves its file", "class A\n  m: => @hook!\n{:A}"],
  ["globals of other Luas", "print jit, setfenv, utf8, table.getn {}"],
  ["a spec", 'describe "a", ->\n  before_each ->\n  it "b", -> assert.are.same 1, 1'],
  ["a builder's tags", 'f = ->\n  div ->\n    text "a"\n    label "b"'],
  ["a function with another environment", "f = -> port 80\nsetfenv f, {}"],
  ["a global set through _G", "_G.shared = 1\nprint shared"],
])("%s is not reported", async ([, code]) => {
  expect(await problems(code)).toEqual([]);
});

test.for([
  ["total = 1\nprint totl", "Did you mean 'total'?"],
  ["class A\n  size: 1\n  m: => size", "Did you mean '@size'?"],
  ["do\n  inner = 1\nprint inner", "on line 2 ends with its block"],
  ["f = (title) ->\n  div -> span titel", "Did you mean 'title'?"],
  ["n = 1\nn -1", "To subtract"],
])("%j gets advice", async ([code, advice]) => {
  expect(await messages(code)).toEqual([expect.stringContaining(advice)]);
});

test("the setting and lint_config.moon allow globals, by path", async () => {
  const files = {
    "lint_config.moon":
      'os.exit!\nviews = {"beta"}\n{whitelist_globals: {["^m%a-%.moon$"]: views, ["other/"]: {"gamma"}}}',
    [MAIN]: "print alpha, beta, gamma",
  };
  expect(await problems(files, { globals: ["alpha"] })).toEqual(["warning unknown-name gamma"]);
});

test("a global that the project defines or reads everywhere is no typo, unless it is a near miss", async () => {
  const files = {
    [MAIN]: "counter = 1\nprint counter, engine, exported, from_lua, countr, rare",
    "a.moon": "export exported = engine, countr",
    "b.moon": "print engine, countr, rare",
    "c.lua": "function from_lua() end\nlocal function rare() end",
  };
  expect(await problems(files)).toEqual(["warning unknown-name countr", "warning unknown-name rare"]);
});

test("a module's members are checked, through cycles too", async () => {
  const files = {
    [MAIN]: 'import one, two from require "lib"\n{:three} = require "lib"\n{:one, :two, :three}',
    "lib.moon": 'main = require "main"\n{one: main.one}',
  };
  expect(await problems(files)).toEqual(["warning unknown-import two", "warning unknown-import three"]);
});

test("a file in a package does not take its neighbour for a top-level module", async () => {
  const files = { "app/a.moon": 'require "app.json"\nrequire("json").decode!', "app/json.moon": "{encode: ->}" };
  expect(await moonProject(files).problems("app/a.moon")).toEqual([]);
});

test("a folder with an init file is a package, not a root for the folders below it", async () => {
  const files = { "app/cmd/a.moon": 'require("json").decode!', "app/json.moon": "{encode: ->}", "app/init.moon": "" };
  expect(await moonProject(files).problems("app/cmd/a.moon")).toEqual([]);
});

test("an edit reaches the files that require it, and no others", async () => {
  const moon = moonProject({ [MAIN]: 'require("lib").go!', "lib.moon": "{go: ->}", "other.moon": "print unheard" });
  const other = await moon.workspace.analyze(at("other.moon"));
  expect(await moon.problems(MAIN)).toEqual([]);
  moon.write("lib.moon", "{stop: -> print fresh}");
  expect(await moon.problems(MAIN)).toEqual(["warning unknown-member go"]);
  expect(await moon.workspace.analyze(at("other.moon"))).toBe(other);
});

test("a long chain of names does not exhaust the stack", async () => {
  const lines = Array.from({ length: 5000 }, (_, index) => `v${index + 1} = v${index}`);
  expect(await problems(`v0 = print\n${lines.join("\n")}\nv5000!`)).toEqual([]);
});
