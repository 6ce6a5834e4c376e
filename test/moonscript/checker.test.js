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

const LAMP = "class Lamp\n  new: => @level = 0\n  dim: (by) => @level -= by\n";
const VECTORS = "class V\n  __add: (o) => 1\n  __eq: (o) => true\nclass W extends V\n";

test.for([
  [`${LAMP}Lamp!\\dim 1, 2, 3`, "argument-count 2, 3"],
  [`${LAMP}Lamp 1`, "argument-count 1"],
  [`${LAMP}Lamp!\\dim!`, "argument-count dim"],
  [`${LAMP}  off: => @dim!\n{:Lamp}`, "argument-count dim"],
  ["t = f: (a) -> a\nt\\f 1", "argument-count 1"],
  ["f = (list) ->\n  print 1\n  for x in *list do x\nf!", "argument-count f"],
  ["f = ({:a}) -> a\nf!", "argument-count f"],
  ["print math.floor 1.5, 2", "argument-count 2"],
  ["table.insert {}", "argument-count insert"],
  [`${LAMP}print Lamp!.levle`, "unknown-member levle"],
  [`${LAMP}  show: => print @levle\n{:Lamp}`, "unknown-member levle"],
  ["options = timeout: 1\nprint options.timeou", "unknown-member timeou"],
  ["print math.hgue", "unknown-member hgue"],
  ["options = timeout: 1\nprint options.timeoit", "unknown-member timeoit"],
  ["f = (a, b) -> a.length * a.length + b.lenght", "unknown-member lenght"],
  ["f = (a, b) ->\n  a.current_user = b.curent_user", "unknown-member curent_user"],
  ["f = (v) -> v\\uper! if type(v) == 'string'", "unknown-member uper"],
  [`${VECTORS}print W! + 1`, "invalid-operands +"],
  [`${VECTORS}print W! == W!`, "invalid-operands =="],
])("%j is warned of", async ([code, expected]) => {
  expect(await problems(code)).toEqual([`warning ${expected}`]);
});

test.for([
  ["an argument that is tested first", "f = (a) ->\n  return unless a\n  a + 1\nf!"],
  ["an argument that is given a value", "f = (a) ->\n  a or= 1\n  a + 1\nf!"],
  ["an argument that is used on one branch", "f = (a, b) -> a and b.size\nf!"],
  ["an argument after a return", "f = (a, b) ->\n  return if a\n  b.size\nf 1"],
  ["a call that may give the rest", "f = (a, b) -> a + b\nf unpack {1, 2}"],
  ["a call that is meant to fail", "f = (a) -> a + 1\npcall -> f!"],
  ["arguments for a function that does nothing", "hook = ->\nhook 1"],
  ["arguments that one of two functions takes", "f = -> 1\nf = (a) -> a\nf 1"],
  ["a method that a subclass overrides", "class A\n  m: => 1\n  run: => @m 1\nclass B extends A\n  m: (a) => a"],
  ["a field that is only asked for", `${LAMP}print Lamp!.colour`],
  ["names that differ at an end", "f = (a) -> a.xscale + a.yscale + a.user + a.users + a.line1 + a.line2"],
  ["names that are made of the project's words", "-- The min and the mix.\nf = (a) -> a.min_size + a.mix_size"],
  ["two names that are each spelt once", "f = (a) -> a.length + a.lenght"],
  ["two names that are each spelt twice", "f = (a) -> a.length * a.length + a.lenght * a.lenght"],
  ["a metamethod that the other operand has", `${VECTORS}print W! + V!`],
  [
    "a metamethod that a hook copies",
    `${VECTORS.replace("class W", "  @__inherited: (child) =>\nclass W")}print W! + 1`,
  ],
  ["a name that is imported again", "import max from math\nf = ->\n  import max from math\n  max 1"],
  ["a tag that is chosen", 'f = (big) ->\n  div -> text "a"\n  (big and strong or span) "b"'],
])("%s is not warned of", async ([, code]) => {
  expect(await problems(code)).toEqual([]);
});

test("a member that a library spells is no slip", async () => {
  const files = { [MAIN]: 'require "rock"\nf = (a) -> a.receive * a.receive + a.recieve' };
  expect(await problems(files)).toEqual(["warning unknown-member recieve"]);
  expect(await problems({ ...files, "lua_modules/share/lua/5.1/rock.lua": "return { recieve = 1 }" })).toEqual([]);
});
