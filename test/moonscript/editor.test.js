import path from "node:path";
import { expect, test } from "vitest";
import { definition } from "../../server/src/features/definition.ts";
import { signatureHelp } from "../../server/src/features/signature-help.ts";
import { cursor, MAIN, offered, shown } from "./support.js";

const PETS = `class Pet
  @count: 0
  new: (@name) => @age = 0
  -- Says hello.
  greet: (whom, loud=false) => "hi #{whom}"
  chain: => @
class Dog extends Pet
  fetch: => 1
`;

test.for([
  ["‸x = 1 + 2", "x: number"],
  ['‸x = if math.pi then "a" else 1', "x: string | number"],
  ["f = -> 1, 'a'\n_, ‸b = f!", "b: string"],
  ["f = (‸n) -> n\nf 'a'", "(parameter) n: string"],
  ["{a: {‸b}} = {a: {true}}", "b: boolean"],
  ["‸t = [#s for s in *{'a'}]", "t: table of number"],
  ["t = {}\ntable.insert t, 'a'\nfor _, ‸v in ipairs t do v", "v: string"],
  ["for ‸w in ('a')\\gmatch '.' do w", "w: string"],
  ["‸t = with {}\n  .size = 1", "t: table {size}"],
  ["‸f = assert io.open 'a'", "f: File"],
  ["‸fact = (n=1) -> if n < 2 then 1 else n * fact n - 1", "function fact(n: number = 1): number"],
  ["t = setmetatable {}, __index: {n: 1}\n‸x = t.n", "x: number"],
  [`${PETS}‸d = Dog('a')\\chain!`, "d: Dog"],
  [`${PETS}Dog('a').‸name`, "(field) name: string"],
  [`${PETS}‸Dog`, "class Dog extends Pet"],
])("hover in %j", async ([code, expected]) => {
  expect((await shown(code)).split("\n")[1]).toBe(expected);
});

test("hover has the comment above a declaration, and the library's docs", async () => {
  expect(await shown(`${PETS}Dog!\\‸greet!`)).toContain("Says hello.");
  expect(await shown("import ‸concat from table")).toMatch(/function concat\(list, separator: string = "".*Joins/s);
});

test.for([
  [`${PETS}Dog!.‸`, ["name", "age", "fetch", "greet", "chain", "__class"]],
  [`${PETS}Dog('a')\\‸`, ["fetch", "greet", "chain"]],
  [`${PETS}  bark: => print @‸`, ["age", "name", "fetch", "bark", "greet", "chain", "__class"]],
  ["with {a: 1}\n  .‸", ["a"]],
  ["t = {a: 1}\nprint(t.‸", ["a"]],
  ['t = {a: 1}\nprint "#{t.‸}"', ["a"]],
  ["t = {a: 1}\nif t.‸\nprint t", ["a"]],
  ["t = {a: 1}\nt.b‸ = 2", ["a"]],
  [{ [MAIN]: 'import ‸ from require "lib"', "lib.moon": "{one: 1}" }, ["one"]],
  ["-- pri‸", []],
  ['x = "pri‸"', []],
  ["unheard.‸", []],
])("completion in %j", async ([files, expected]) => {
  expect(await offered(files)).toEqual(expected);
});

test.for([
  "class Ext‸",
  "for a, pr‸",
  "for a, pr‸ in pairs {} do a",
  "local a, pr‸",
  "export c‸",
  "import a, pr‸",
  "t = {pr‸: 1}",
  "f = (a, pr‸) ->",
  `${PETS}  rename: (@na‸) =>`,
])("nothing is offered for the new name in %j", async (code) => {
  expect(await offered(code)).toEqual([]);
});

test.for([
  [`${PETS}  bark: =>\n    if @‸\n      print 1`, "age"],
  [`${PETS}  bark: =>\n    while @a‸\n      print 1`, "age"],
  [`${PETS}  bark: (times = @‸\n    print times`, "age"],
  [`${PETS}  bark: =>\n    print @nam\n    print @nam‸`, "nam"],
  [`${PETS}  bark: (a, times = @‸)\n    print times`, "age"],
  ["print host\nhosts = 1\nprint host‸", "host"],
  ["size = 1\nt = {:si‸}", "size"],
])("%j offers %s", async ([code, name]) => {
  expect(await offered(code)).toContain(name);
});

test("@@ offers the class's members", async () => {
  expect(await offered(`${PETS}  bark: => @@‸`)).toEqual(expect.arrayContaining(["count", "__name"]));
});

test("names in scope come nearest first, also on a blank line that ends a block", async () => {
  const inside = await offered("outer = 1\nf = (param) ->\n  inner = 2\n  ‸\nlater = 3");
  expect(inside.slice(0, 4)).toEqual(["inner", "param", "f", "outer"]);
  expect(inside).toEqual(expect.arrayContaining(["print", "unless"]));
  expect(inside).not.toContain("later");
  expect(await offered("f = (param) ->\n  param\n‸")).not.toContain("param");
});

test.for([
  [{ [MAIN]: 'require("pets")!\\‸greet!', "pets.moon": PETS }, "pets.moon:5"],
  [{ [MAIN]: 'require "‸pets"', "pets.moon": PETS }, "pets.moon:1"],
  [{ [MAIN]: "‸shared!", "lib.moon": "\nexport shared = ->" }, "lib.moon:2"],
  [`${PETS}  greet: => ‸super!`, "main.moon:5"],
  [`${PETS}f = (any) -> any\\‸fetch!`, "main.moon:8"],
  ["local x\nx = 1\nx = ‸x", "main.moon:2"],
])("definition in %j", async ([files, expected]) => {
  const [{ source, span }] = definition(...(await cursor(files)));
  expect(`${path.basename(source.path)}:${source.positionAt(span.start).line + 1}`).toBe(expected);
});

test.for([
  [`${PETS}Dog!\\greet ‸`, "greet(whom, loud: boolean = false): string", 0],
  [`${PETS}Dog!\\greet 1, ‸`, "greet(whom: number, loud: boolean = false): string", 1],
  [`${PETS}Dog(‸`, "Dog(name)", 0],
  ["math.fmod(1, math.abs(2)‸)", "fmod(x, y): number", 1],
])("signature help in %j", async ([code, label, activeParameter]) => {
  expect(signatureHelp(...(await cursor(code)))).toMatchObject([{ label, activeParameter }]);
});

test("the outline has classes, members, functions and top-level names", async () => {
  const [file] = await cursor(`${PETS}limit = 1\nlimit = 2\nrun = ->\n  x = 1\n  step = ->\n‸`);
  const flat = (items) => items.flatMap(({ kind, name, children }) => [`${kind} ${name}`, ...flat(children)]);
  expect(flat(file.outline()).join(", ")).toBe(
    "class Pet, field @count, constructor new, method greet, method chain, class Dog, method fetch, variable limit, function run, function step",
  );
});

test("a file's parts have each reference once, and a range leaves the others out", async () => {
  const [file, offset] = await cursor(`total = 0\n${"total += 1\n".repeat(500)}print total‸`);
  const startsIn = (range) => file.parts(range).flatMap((part) => part.references().map(({ span }) => span.start));
  expect(startsIn({ start: 0, end: offset })).toEqual(file.references().map(({ span }) => span.start));
  expect(startsIn({ start: offset - 5, end: offset })).toContain(offset - 5);
  expect(startsIn({ start: offset - 5, end: offset })).not.toContain(0);
});

test.for([
  ["print host_value", true],
  ["print t.host_value", true],
  ["t = host_value: 1", true],
  ['t = {"host_value": 1}', true],
  ["-- host_value", false],
  ['print "host_value"', false],
  ["print host_values", false],
])("after %j, an unknown name counts as a whole word: %s", async ([above, expected]) => {
  expect((await offered(`${above}\nprint host_value‸`)).includes("host_value")).toBe(expected);
});
