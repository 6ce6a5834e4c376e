// What a rename does at once, and what it asks about: ¿b? is an edit that the user must confirm.
import { expect, test } from "vitest";
import { editing } from "../support/features.js";
import { cursor } from "../support/project.js";
import { MAIN } from "./support.js";

const renamed = async (code, others, canConfirm) =>
  (await editing({ [MAIN]: code, ...others })).renamed("b", { canConfirm });
const A = "class A\n  ‸on_hit: => 1\n";
const B = "class A\n  b: => 1\n";

test.for([
  ["a receiver of unknown type", "export f = (x) -> x\\on_hit!", "export f = (x) -> x\\¿b?!"],
  ["a string, inside its quotes", 'export key = "on_hit"', 'export key = "¿b?"'],
  ["a bare name, which an environment may give", "-> on_hit!", "-> ¿b?!"],
  [
    "a table that may become a subclass",
    "extend = (t) -> t\nextend on_hit: => 2",
    "extend = (t) -> t\nextend ¿b?: => 2",
  ],
  [
    "a class whose parent is not known",
    "(P) ->\n  class extends P\n    on_hit: => 2",
    "(P) ->\n  class extends P\n    ¿b?: => 2",
  ],
  [
    "a shorthand, which keeps its local",
    "export f = (x) ->\n  {:on_hit} = x",
    "export f = (x) ->\n  {¿b: on_hit?} = x",
  ],
])("the preview has %s", async ([, before, after]) => {
  expect(await renamed(A + before, {}, true)).toEqual({ [MAIN]: B + after });
});

test.for([
  ["its fields are copied in", "  new: (t) => @[k] = v for k, v in pairs t"],
  ["its fields are listed", "print k for k in pairs A!"],
  ["a computed key cannot be its name", '  run: (n) => @["do_#{n}"] @'],
  ["Lua's library is asked for the name", "import on_hit from _G"],
  ["a plain function has the name", "print {on_hit: ->}"],
  ["another class has the name", "class C\n  on_hit: => 2\nC!\\on_hit!"],
])("a method is renamed at once although %s", async ([, code]) => {
  expect(await renamed(A + code)).toEqual({ [MAIN]: B + code });
});

test.for([
  ["a key that is called through a local", "  run: (n) =>\n    f = @[n]\n    f @", {}, "computed key at main.moon:4"],
  ["a key that a table may give", "  new: (t) => @[k] = v for k, v in pairs t\nA on_hit: false", {}, "computed key"],
  ["a string in any file", "A", { "emit.moon": '(x, n) -> x["on_#{n}"] x' }, "a string at emit.moon:1"],
  ["a format", "A", { "emit.moon": '(x, n) -> x["on_%s"\\format n] x' }, "a string at emit.moon:1"],
  ["code in a string", 'loadstring "return a:on_hit()"', {}, "a string at main.moon:3"],
  ["a template", "A", { "page.etlua": "<%= on_hit() %>" }, "page.etlua may use it"],
  ["a module that is not there", 'require("unheard").run A!', {}, "given to 'run' at main.moon:3"],
])("%s may name a method", async ([, code, others, reason]) => {
  expect(await renamed(A + code, others)).toContain(reason);
  expect((await renamed(A + code, others, true))[MAIN]).toContain("¿b?: => 1");
});

test("a method of Lua's own files is not ours", async () => {
  const code = (name) => `class A\n  ${name}: => io.stderr\\write "a"`;
  expect(await renamed(code("‸write"))).toEqual({ [MAIN]: code("b") });
});

test("a library's class is a risk only for a name that the library spells", async () => {
  const heir = (name) => `class A extends require "base"\n  ‸${name}: => 1`;
  const library = {
    "app/pentaglot.json": { moonscript: { libraryPaths: ["../lib"] } },
    "lib/base.moon": "class Base\n  run: => @step!",
  };
  const attempt = async (name) => (await editing({ "app/main.moon": heir(name), ...library })).renamed("b");
  expect(await attempt("own")).toEqual({ "app/main.moon": 'class A extends require "base"\n  b: => 1' });
  expect(await attempt("step")).toMatch(/library/);
});

test("a rename tells that Lua must be built again", async () => {
  const { file, offset } = await cursor({ [MAIN]: A, "main.lua": "" }, MAIN);
  expect(file.referenceAt(offset).symbol.renameNote()).toContain("until they are built again");
});
