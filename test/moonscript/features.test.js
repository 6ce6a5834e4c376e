import { describe, expect, test } from "vitest";
import { editing } from "../support/features.js";
import { MAIN } from "./support.js";

const SHAPES = {
  "shapes/square.moon": `class Square
  new: (@side) => @turns = side % 2
  area: => @side * @side
  half: => @area! / 2
`,
  "shapes/init.moon": `Square = require "shapes.square"
class Cube extends Square
  area: => 6 * super!
scale = (size, factor) -> size * factor
{:Cube, :scale}
`,
  "pentaglot.json": {},
};

const IMPORT = 'import Cube, scale from require "shapes"\n';
const inMain = (body) => editing({ [MAIN]: IMPORT + body, ...SHAPES });
const alone = (text, others) => editing({ [MAIN]: text, ...others });
/** With the cursor at the start of `text` in one of the shapes. */
const inShape = (name, text, body = "") =>
  editing({ [MAIN]: IMPORT + body, ...SHAPES, [`shapes/${name}`]: SHAPES[`shapes/${name}`].replace(text, `‸${text}`) });

describe("navigation", () => {
  test("references follow overrides, and leave namesakes alone", async () => {
    expect((await inMain("area = Cube(1)\\‸area!\nprint {area: 1}")).references()).toEqual([
      "main.moon: area = Cube(1)\\«area»!",
      "shapes/init.moon: «area»: => 6 * super!",
      "shapes/square.moon: half: => @«area»! / 2",
      "shapes/square.moon: «area»: => @side * @side",
    ]);
  });

  test("a module's function is one symbol with its key and its imports", async () => {
    expect((await inShape("init.moon", "scale", "scale 1, 2")).references()).toEqual([
      'main.moon: import Cube, «scale» from require "shapes"',
      "main.moon: «scale» 1, 2",
      "shapes/init.moon: {:Cube, :«scale»}",
      "shapes/init.moon: «scale» = (size, factor) -> size * factor",
    ]);
  });

  test("highlights tell reads from writes", async () => {
    expect((await alone("‸n = 1\nn += 1\nprint n\nf = (n) -> n")).highlights()).toEqual([
      "declaration 1",
      "write 2",
      "read 3",
    ]);
  });

  test("the type definition of a list is its item's", async () => {
    expect((await inMain("all = {Cube 1}\nprint ‸all")).typeDefinition()).toEqual([
      "shapes/init.moon: class «Cube» extends Square",
    ]);
  });

  test("implementations and the type hierarchy", async () => {
    const square = await inShape("square.moon", "Square");
    expect([square.subtypes(), square.implementations()]).toEqual([
      ["Cube"],
      ["shapes/init.moon: class «Cube» extends Square"],
    ]);
    expect((await inMain("print ‸Cube")).supertypes()).toEqual(["Square"]);
    expect((await inShape("square.moon", "area")).implementations()).toEqual([
      "shapes/init.moon: «area»: => 6 * super!",
    ]);
  });

  test("the call hierarchy crosses modules", async () => {
    const body = "run = ->\n  scale Cube(1)\\half!, scale 1, 2\nscale 3, 4";
    expect((await inShape("init.moon", "scale", body)).callers()).toEqual(["run × 2", "main.moon × 1"]);
    expect((await inMain(`‸${body}`)).callees()).toEqual(["scale × 2", "Cube × 1", "half × 1"]);
  });

  test("requires are links, and a file that is no module is an entry point", async () => {
    const open = await inMain('print require "nothing"');
    expect([open.links(), open.entryPoints()]).toEqual([
      ["shapes → shapes/init.moon"],
      [`main.moon: «${IMPORT.trim()}»`],
    ]);
    expect((await inShape("init.moon", "scale")).entryPoints()).toEqual([]);
  });

  test("folds follow indentation, and keep closing braces in view", async () => {
    const text =
      "-- a\n-- b\nclass A\n  m: =>\n    if @x\n      1\n      2\n    else\n      3\n\nt = {\n  1\n}\nf\n  a: 1\n  b: 2\n";
    expect((await alone(text)).folds()).toEqual(["1-2 comment", "3-9", "4-9", "5-7", "8-9", "11-12", "14-16"]);
  });

  test("a selection grows by syntax", async () => {
    expect((await alone("f = ->\n  print 1 + math.‸pi * 2\n")).selections().slice(0, 5)).toEqual([
      "pi",
      "math.pi",
      "math.pi * 2",
      "1 + math.pi * 2",
      "print 1 + math.pi * 2",
    ]);
  });
});

describe("display", () => {
  test("semantic tokens", async () => {
    expect((await alone("class A\n  @all: {}\n  m: (n) => @x = math.abs n\nA!\\m 1")).tokens()).toEqual([
      "A class declaration",
      "all property declaration static",
      "m method declaration",
      "n parameter declaration",
      "x property declaration",
      "math variable defaultLibrary",
      "abs function defaultLibrary",
      "n parameter",
      "A class",
      "m method",
    ]);
  });

  test("inlay hints give types that are not plain to see, and parameters' names", async () => {
    expect((await inMain("size = 2\nc = Cube 1\nhalf = scale size, 3\nfor d in *{c} do print d")).hinted()).toBe(
      `${IMPORT}size = 2\nc = Cube «‹side›»1\nhalf«‹number›» = scale size, «‹factor›»3\nfor d«‹Cube›» in *{c} do print d`,
    );
  });

  test("inline values are the function's variables down to the stop", async () => {
    expect((await alone("z = 1\nf = (a) ->\n  b = ‸a\n  c = b")).inlineValues()).toEqual(["a", "b", "a"]);
  });
});

describe("completion", () => {
  const labels = async (open) => (await open).completions().flatMap(({ label, snippet }) => (snippet ? [] : label));
  const locals = 'size = 1\ncube = Cube 1\nword = ""\nlast = true\nshow = (shape) -> print shape\nshow cube\n';

  test.for([
    ["print 2 * s‸", "size"],
    ["print word == w‸", "word"],
    ["show c‸", "cube"],
    ["size = cube.h‸", "side"],
  ])("what fits comes first in %s", async ([code, first]) => {
    expect((await labels(inMain(locals + code)))[0]).toBe(first);
  });

  test.for([
    ["‸", ["return"]],
    ["x = ‸", []],
    ["while true\n  if x\n    b‸", ["return", "break", "continue"]],
    ["while true\n  f = ->\n    b‸", ["return"]],
    ["if x\n  1\ne‸", ["return", "else"]],
    ["switch x\n  w‸", ["when"]],
    ["if x t‸", ["then"]],
    ["for a, b i‸", ["in"]],
    ["class A e‸", ["extends"]],
    ["class A\n  m: => s‸", ["super", "return"]],
    ["f = (r‸) -> 1", []],
  ])("keywords are legal in %j", async ([code, wanted]) => {
    const pattern = /^(return|break|continue|else|when|then|in|extends|super)$/;
    expect((await labels(alone(code))).filter((label) => pattern.test(label))).toEqual(wanted);
  });

  test.for(['require "sh‸"', 'x = require "‸'])("modules are offered in %s", async (code) => {
    expect((await labels(inMain(code))).slice(0, 6)).toEqual([
      "moon",
      "moon.all",
      "moonscript",
      "moonscript.base",
      "shapes",
      "shapes.square",
    ]);
  });

  test("a name brings its import along", async () => {
    expect((await inMain("print Sq‸")).imported("Square")).toBe(`${IMPORT}Square = require "shapes.square"\nprint Sq`);
    const partial = 'import Cube from require "shapes"\nprint sc‸';
    expect((await alone(partial, SHAPES)).imported("scale")).toBe(`${IMPORT}print sc`);
  });
});

describe("rename", () => {
  test.for([
    ["a method with its override", "print Cube(1)\\‸area!", /\barea\b/g],
    ["a module's class", "print ‸Cube 1", /\bCube\b/g],
    ["a module's function", 'print ‸scale(1, 2), require("shapes").scale', /\bscale\b/g],
    ["a field with the parameter that sets it", '{‸side: a} = Cube 1\nprint Cube(1)["side"]', /\bside\b/g],
  ])("follows %s", async ([, body, pattern]) => {
    const files = Object.entries({ [MAIN]: IMPORT + body.replace("‸", ""), ...SHAPES }).filter(([, text]) =>
      text.match?.(pattern),
    );
    expect((await inMain(body)).renamed("other")).toEqual(
      Object.fromEntries(files.map(([name, text]) => [name, text.replace(pattern, "other")])),
    );
  });

  test.for([
    ["‸a = 1\nt = {:a}\nprint t.a", "b = 1\nt = {a: b}\nprint t.a"],
    ["a = 1\nt = {:a}\nprint t.‸a", "a = 1\nt = {b: a}\nprint t.b"],
    ["t = {‸a: 1}\n{:a} = t\nprint a", "t = {b: 1}\n{b: a} = t\nprint a"],
    ["import concat, insert from table\n‸insert {}, 1", "{:concat, insert: b} = table\nb {}, 1"],
    ["import\n  ‸max -- most\n  min\nfrom math\nmax 1", "{\n  max: b -- most\n  :min\n} = math\nb 1"],
    ['local ‸a\nf = (using a) -> a = "#{a}"', 'local b\nf = (using b) -> b = "#{b}"'],
    ["class A\n  run: => @‸a!\nclass B extends A\n  a: => 1", "class A\n  run: => @b!\nclass B extends A\n  b: => 1"],
    ["t = {‸a: 1}\nf = (any) -> any.a\nprint t.a, 'a'", "t = {b: 1}\nf = (any) -> any.a\nprint t.b, 'a'"],
    ["class A\n  ‸a: => 1\nf = (x) -> x\\a!\nf A!", "class A\n  b: => 1\nf = (x) -> x\\b!\nf A!"],
  ])("%j", async ([before, after]) => {
    expect((await alone(before)).renamed("b")).toEqual({ [MAIN]: after });
  });

  test("a global is renamed in each file that exports or reads it", async () => {
    const others = { "one.moon": "export count = 1", "two.moon": "export count\ncount += 1" };
    expect((await alone("print ‸count", others)).renamed("b")).toEqual({
      [MAIN]: "print b",
      "one.moon": "export b = 1",
      "two.moon": "export b\nb += 1",
    });
  });

  test.for([
    ["‸a = 1", "end", "is a keyword"],
    ["‸a = 1\nf = ->\n  b = 2\n  b", "b", "would clash"],
    ["‸a = 1\nprint unheard", "unheard", "would clash"],
    ["math.‸max 1", "b", "comes from a library"],
    ["f = (‸self) -> @x", "b", "'@' stands for it"],
    ["class A\n  ‸new: => 1", "b", "it is the constructor"],
    ["class A\n  ‸__tostring: => 1", "b", "looks for it by that name"],
    ["class A extends Unheard\n  ‸a: => 1", "b", "'Unheard', which its class extends, is not known"],
    ["class A\n  ‸a: => 1\nexport f = (x) -> x\\a!", "b", "may also be meant at main.moon:3"],
    [
      "class A\n  ‸a: => 1\nclass B\n  a: => 2\nf = (x) -> x\\a!\nf A!\nf unheard",
      "b",
      "may also be meant at main.moon:5",
    ],
    ["class A\n  ‸a: => 1\nsend = (x, key) -> x[key]\nsend A!, 'a'", "b", "may also be meant at main.moon:4"],
    ["class A\n  run: (n) => @['on_' .. n] @\nclass B extends A\n  ‸on_x: => 1", "b", "computed key at main.moon:2"],
    ["class A\n  new: => @‸a = 1\nprint k for k in pairs A!", "b", "given to 'pairs' at main.moon:3"],
    ["t = {‸a: 1}\nprint k for k in pairs t", "b", "its table is given to 'pairs' at main.moon:2"],
    ["send {options: {‸a: 1}}", "b", "its table is given to 'send' at main.moon:1"],
    ["t = {‸a: 1}\nprint t[io.read!]", "b", "indexed by a computed key at main.moon:2"],
    ["export ‸a = 1\nprint _G.a", "b", "may also be meant at main.moon:2"],
  ])("%j is not renamed to %s", async ([code, name, reason]) => {
    expect((await alone(code)).renamed(name)).toContain(reason);
  });

  test("a module's member may be meant by an unknown value only where the module can get", async () => {
    const renamed = async (user) => (await alone("{‸a: 1}", { "user.moon": user })).renamed("b");
    expect(await renamed('import a from require "main"\nf = (x) -> x.a + a')).toMatchObject({ [MAIN]: "{b: 1}" });
    expect(await renamed('all = {require "main"}\nf = (x) -> x.a')).toContain("may also be meant at user.moon:2");
    expect(await renamed("print require(arg[1]).a")).toContain("may also be meant at user.moon:1");
  });

  test("a member that Lua may use is not renamed", async () => {
    expect((await alone("{‸a: 1}", { "user.lua": 'print(require("main").a)' })).renamed("b")).toContain(
      "user.lua may use it",
    );
  });
});

describe("fixes", () => {
  test.for([
    ["-- Doc.\nf = -> ‸scale 1, 2", "Import", 'import scale from require "shapes"\n-- Doc.\nf = -> scale 1, 2'],
    [
      "import concat from table\n‸insert {}, concat {}",
      "Import",
      "import concat, insert from table\ninsert {}, concat {}",
    ],
    ["count = 1\nprint ‸coutn", "Change to", "count = 1\nprint count"],
    ["class A\n  size: 1\n  m: => ‸size", "Change to", "class A\n  size: 1\n  m: => @size"],
    ["do\n  f = -> ‸g!\n  g = -> f!", "Add 'local g'", "do\n  local g\n  f = -> g!\n  g = -> f!"],
    ["import ‸max, min from math\nmin 1", "Remove", "import min from math\nmin 1"],
    ["‸a = ->\n  print 1\nprint 2", "Remove", "print 2"],
    ["‸a = print 1\nprint 2", "keep the call", "print 1\nprint 2"],
    ["f = ->\n  return 1\n  ‸print 2\n  print 3\nf!", "never runs", "f = ->\n  return 1\nf!"],
    ["t = {m: (a = -> 1) -> ‸@x}", "'=>'", "t = {m: (a = -> 1) => @x}"],
    ["class A\n  m: => @x\nA!.‸m!", "Call it with", "class A\n  m: => @x\nA!\\m!"],
    [
      "x = for i = 1, 3\n  if ‸i > 1\n    i\nprint x",
      "else continue",
      "x = for i = 1, 3\n  if i > 1\n    i\n  else\n    continue\nprint x",
    ],
    ["n = 1\nprint ‸n -1", "Subtract", "n = 1\nprint n - 1"],
    ["f = -> 1\nprint 1 + ‸f", "Call it", "f = -> 1\nprint 1 + f!"],
    ['print "‸\\d"', "backslash", 'print "\\\\d"'],
    ["do\n  print ‸unheard", "Ignore", "do\n  -- pentaglot-ignore unknown-name\n  print unheard"],
  ])("%j: %s", async ([before, title, after]) => {
    expect(await (await alone(before, SHAPES)).fixed(title)).toBe(after);
  });

  test("a statement that its block needs is not removed", async () => {
    expect(await (await alone("f = ->\n  print 1\n  ‸a = 2\nf!")).actions()).toEqual(["Ignore 'unused' on this line"]);
  });
});

describe("formatting", () => {
  test.for([
    [
      "class A\n\tm: (a,b=1)=>a+b*-1  \n\n\tn: =>\n\t\t\t\tx={k:1 ,:a}",
      "class A\n  m: (a, b=1) => a + b * -1\n\n  n: =>\n    x = {k: 1, :a}",
    ],
    ["f -1,  ( a-1 ),#t\nf(a)  .b\nx = [v for v in *t[2,]]", "f -1, (a - 1), #t\nf(a) .b\nx = [v for v in *t[2,]]"],
    ["f a, g b,\n         c,\n   d", "f a, g b,\n      c,\n  d"],
    ["do\n    t = {\n  1\n       2, ->\n        3\n      }", "do\n  t = {\n    1\n    2, ->\n      3\n    }"],
    ["do\n    if a and\nb\n        c\n    d", "do\n  if a and\nb\n    c\n  d"],
    ['do\n    x = "a  +\n     #{b+1}" ..[[\n   c]]', 'do\n  x = "a  +\n     #{b+1}" .. [[\n   c]]'],
    [
      "if a\n    -- in\n    b  -- end\n    -- last\n--  off\n-- next\nelse\n    c",
      "if a\n  -- in\n  b  -- end\n  -- last\n--  off\n-- next\nelse\n  c",
    ],
  ])("%j", async ([before, after]) => {
    expect((await alone(before)).formatted({ keepsStyle: false, keepsSize: false })).toBe(`${after}\n`);
    expect((await alone(`${after}\n`)).formatted()).toBe(`${after}\n`);
  });

  test("a minus that makes a call in the reference's edition stays as it is", async () => {
    const settings = { "pentaglot.json": { moonscript: { edition: "reference" } } };
    expect((await alone("print f-1,2\n", settings)).formatted()).toBe("print f-1, 2\n");
  });
});

test("the value that table.insert appends is not hinted as a position", async () => {
  const open = await editing({ "main.moon": "all = {}\ntable.insert all, 5\ntable.insert all, 1, 6" });
  expect(open.hinted()).toBe("all = {}\ntable.insert all, 5\ntable.insert «‹list›»all, «‹position›»1, 6");
});

test("a value that says its type gets no hint", async () => {
  const text = 'n = 1\na = n + 1\nb = #"s"\nc = n == a\nd = tostring n\ne = d .. d\nf = not c';
  expect((await editing({ "main.moon": text })).hinted()).toBe(text);
});
