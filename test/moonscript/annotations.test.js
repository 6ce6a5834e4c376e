import { afterEach, describe, expect, test, vi } from "vitest";
import { signatureHelp } from "../../server/src/features/signature-help.ts";
import { editing } from "../support/features.js";
import { at } from "../support/project.js";
import { cursor, declared, leadsTo, MAIN, moonProject, offered, problems, shown } from "./support.js";

const CRATE = "class Crate\n  weight: => 4\n";

test.for([
  [`${CRATE}---@param c Crate\nf = (‸c) -> c`, "(parameter) c: Crate"],
  [`${CRATE}---@param c? Crate[] # Some.\nf = (c) -> for ‸x in *c do x`, "x: Crate"],
  ["---@param n number\nf = (n) -> (‸n) -> n", "(parameter) n: any"],
  ["---@return string name\n---@return integer|boolean\nf = ->\n_, ‸b = f!", "b: number | boolean"],
  ["---@return string, number\nf = ->\n_, ‸b = f!", "b: number"],
  ["---@return table\nf = -> {size: 1}\n‸t = f!", "t: table {size}"],
  ["---@param t table\nf = (‸t) -> t", "(parameter) t: table"],
  ["---@type table<string, number>\nsizes = {}\n‸x = sizes.any", "x: number"],
  ["---@type string, number\na, ‸b = unheard!", "b: number"],
  ["‸a = unheard! ---@type string\nb = 1", "a: string"],
  ["---@type {size: number, name?: string}\nt = unheard!\n‸x = t.name", "x: string"],
  ["class A\n  new: =>\n    ---@type string[]\n    @names = {}\nA!.‸names", "(field) names: string[]"],
  ["---@alias Mode\n---| 'fill' # Solid.\n---| 'line'\n\n---@type Mode\n‸m = unheard!", "m: string"],
  ["---@alias Tree Tree[]|number\n\n---@type Tree\n‸t = unheard!", "t: Tree[] | number"],
  ["---@class Box\n---@field private size number\nclass Box\n‸x = Box!.size", "x: number"],
  ["---@class A\n---@field a string\n\n---@class B: A\n\n---@type B\nb = f!\n‸x = b.a", "x: string"],
  ["---@class A\n---@field [integer] string\n\n---@type A\na = f!\n‸x = a[1]", "x: string"],
  ["---@generic T\n---@param list T[]\n---@return T\nfirst = (list) ->\n‸x = first {'a'}", "x: string"],
  ["---@generic K, V\n---@param t table<K, V>\n---@return V[]\nall = (t) ->\n‸x = all {a: 1}", "x: number[]"],
  ["---@overload fun(a: string): string\n---@param a number\n---@return number\nf = (a) ->\n‸x = f 'a'", "x: string"],
  ["---@param each fun(name: string, size: number): boolean\nf = (each) ->\nf (a, ‸b) ->", "(parameter) b: number"],
  ["---@param o {done: fun(ok: boolean)}\nf = (o) ->\nf done: (‸a) ->", "(parameter) a: boolean"],
  ["---@type fun(a: string, b?: number): string\n‸f = unheard!", "function f(a: string, b?: number): string"],
  [`---@type ${"(".repeat(5000)}\n‸x = 1`, "x: number"],
  ["---@param\n---@class\n---@field [\n---@return fun(\n---@type {a:\n‸x = 1", "x: table {a}"],
])("hover in %j", async ([code, expected]) => {
  expect(await declared(code)).toBe(expected);
});

test("a doc comment is shown without its types", async () => {
  const code =
    "---Scales it.\n---@generic T\n---@param by number # The factor.\n---@return number size # The result.\n‸f = (by) ->";
  const text = (await shown(code)).split("```")[2];
  expect(text).toMatch(/Scales it\..*by.*The factor\..*size.*The result\./s);
  expect(text).not.toMatch(/number|generic|#/);
  expect(await shown("--- Old.\n--- @param by the factor\n‸f = (by) ->")).toContain("the factor");
  expect(await shown("---@class A\n---How big.\n---@field size number\nclass A\nA!.‸size")).toContain("How big.");
});

test("signature help has each overload, the fitting one first", async () => {
  const help = signatureHelp(
    ...(await cursor("---@overload fun(x: number, y: number)\n---@param p table\nf = (p) ->\nf 1, 2‸")),
  );
  expect(help.map(({ label }) => label)).toEqual(["f(x: number, y: number)", "f(p: table)"]);
});

test("what is deprecated is marked, and is offered last", async () => {
  const code = "t = {\n  ---@deprecated\n  old: -> 1\n  young: -> 2\n}\nt.old!\n";
  expect(await moonProject(code).problems(MAIN, { hints: true })).toEqual(["hint deprecated old"]);
  expect(await offered(`${code}t.‸`)).toEqual(["young", "old"]);
});

test("a name in an annotation leads to its declaration, and is renamed with it", async () => {
  expect(await leadsTo({ [MAIN]: "---@type ‸Crate\nx = 1", "crate.moon": CRATE })).toEqual(["crate.moon:1"]);
  expect(await leadsTo({ [MAIN]: "---@type ‸Id\nx = 1", "ids.lua": "\n---@alias Id number" })).toEqual(["ids.lua:2"]);
  const references = async (code) => (await editing({ [MAIN]: code })).references();
  expect(await references("---@param size number\nf = (‸size) ->")).toEqual([
    "main.moon: ---@param «size» number",
    "main.moon: f = («size») ->",
  ]);
  expect(await references("class ‸Crate\n---@return Crate[]\nf = ->")).toEqual([
    "main.moon: ---@return «Crate»[]",
    "main.moon: class «Crate»",
  ]);
});

describe("a library of definitions", () => {
  const LOVE = {
    "love.lua": "---@meta\n---@class love\nlove = {}\n\n---@alias love.update fun(dt: number)\n",
    "love/graphics.lua": `---@meta
---@class love.graphics
love.graphics = {}
---@param filename string
---@param settings? table
---@return love.Image image
function love.graphics.newImage(filename, settings) end
---@overload fun(rgba: table)
---@param red number
---@param green number
function love.graphics.setColor(red, green) end
---@class love.Texture
local Texture = {}
---@return number width
function Texture:getWidth() end
---@class love.Image: love.Texture
local Image = {}
function Image:replacePixels() end`,
  };
  const below = (folder) => Object.fromEntries(Object.entries(LOVE).map(([name, text]) => [`${folder}/${name}`, text]));
  const game = (code) => ({ [MAIN]: code, ...below("types") });
  afterEach(() => vi.unstubAllEnvs());

  test("gives globals, classes and callbacks", async () => {
    expect(await offered(game("love.graphics.‸"))).toEqual(["newImage", "setColor"]);
    expect(await offered(game("{graphics: g} = love\ng.newImage('a')\\‸"))).toEqual(["replacePixels", "getWidth"]);
    expect(await declared(game("love.update = (‸dt) ->"))).toBe("(parameter) dt: number");
    expect(await declared(game("show = (‸name) -> love.graphics.newImage name"))).toBe("(parameter) name: string");
  });

  test.for([
    ["love.graphics.setColour 1, 0", ["warning unknown-member setColour"]],
    ["love.graphics.newImage('a')\\getWidht!", ["warning unknown-member getWidht"]],
    ["love.graphics.newImage!", ["warning argument-count newImage"]],
    ["love.graphics.setColor 1, 2, 3", ["warning argument-count 3"]],
    ["love.graphics.setColor {}\nlove.graphics.newImage 'a'\nlove.draw!\nprint love.graphics.newer", []],
  ])("checks %j", async ([code, expected]) => {
    expect(await problems(game(code))).toEqual(expected);
  });

  test("is asked for until it has been downloaded", async () => {
    vi.stubEnv("XDG_CACHE_HOME", at(".cache"));
    const made = moonProject("love.graphics.setColour 1, 0\nprint ngx.var");
    const downloads = async () => (await made.diagnostics(MAIN)).map(({ code, download }) => download ?? code);
    expect(await downloads()).toEqual(["love2d", "openresty"]);
    for (const [name, text] of Object.entries(below(".cache/pentaglot/libraries/moonscript/love2d/library")))
      made.write(name, text);
    expect(await downloads()).toEqual(["unknown-member", "openresty"]);
  });
});
