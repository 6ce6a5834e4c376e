import { afterEach, describe, expect, test, vi } from "vitest";
import { at } from "../support/project.js";
import { compiled, declared, leadsTo, MAIN, moonProject, offered, problems, shown } from "./support.js";

const withLib = (code, lua) => ({ [MAIN]: `lib = require "lib"\n${code}`, "lib.lua": lua });

const MODULE = `local M = { version = "1", ["end"] = true }
local function hidden() end
--- Half of it.
function M.half(n) return n / 2 end
function M:name() return self.version end
M.limits = { low = 1 }
function M.nothing() hidden() end
return M`;

const ACCOUNT = `local Account = {}
Account.__index = Account
function Account.new(owner)
  local self = setmetatable({}, Account)
  self.balance = 0
  return self
end
function Account:deposit(sum) self.last = sum return self.balance end
local Savings = setmetatable({}, { __index = Account, __call = function(class) return class:open() end })
function Savings:open(o)
  o = o or {}
  self.__index = self
  return setmetatable(o, self)
end
function Savings:rate() return 0.1 end
return { Account = Account, Savings = Savings }`;

/** As moonc writes a class and its subclass, less the metamethods. */
const COMPILED = `local Shape
do
  local _class_0
  local _base_0 = { area = function(self) return self.size * 2 end }
  _base_0.__index = _base_0
  _class_0 = setmetatable({
    __init = function(self, size) self.size = 1 end, __base = _base_0, __name = "Shape"
  }, { __index = _base_0 })
  _base_0.__class = _class_0
  local self = _class_0
  self.unit = function(self) return self(1) end
  Shape = _class_0
end
local Disc
do
  local _class_0
  local _parent_0 = Shape
  local _base_0 = { roll = function(self) return "rolls" end }
  _class_0 = setmetatable({
    __init = function(self, ...) return _class_0.__parent.__init(self, ...) end,
    __base = _base_0, __name = "Disc", __parent = _parent_0
  }, {})
  Disc = _class_0
  return _class_0
end`;

describe("a Lua module", () => {
  test.for([
    ["lib.‸", MODULE, "version end half name limits nothing"],
    ["lib.limits.‸", MODULE, "low"],
    ["lib.Account.new!.‸", ACCOUNT, "balance last __index new deposit"],
    ["lib.Savings!\\‸", ACCOUNT, "open rate new deposit last"],
    ["lib!.‸", COMPILED, "roll area size __class"],
    ["class Ring extends lib\n  spin: => @@unit!\\‸", COMPILED, "spin roll area"],
  ])("completes %j", async ([code, lua, expected]) => {
    expect((await offered(withLib(code, lua))).sort()).toEqual(expected.split(" ").sort());
  });

  test.for([
    ["‸x = lib.half 4", MODULE, "x: number"],
    ["‸x = lib\\name!", MODULE, "x: string"],
    ["‸x = lib.nothing!", MODULE, "x: nil"],
    ["‸x = lib.Account.new!\\deposit 1", ACCOUNT, "x: number"],
    ["‸x = lib 1", COMPILED, "x: Disc"],
    ["‸x = lib.size", 'local size = 1\nlocal size = size .. ""\nreturn { size = size }', "x: string"],
    ["‸x = lib.size", "return { size = 1, broken = = }", "x: number"],
  ])("gives %j its type", async ([code, lua, expected]) => {
    expect(await declared(withLib(code, lua))).toBe(expected);
  });

  test("has definitions and doc comments", async () => {
    expect(await leadsTo(withLib("lib.‸half 1", MODULE))).toEqual(["lib.lua:4"]);
    expect(await shown(withLib("lib.‸half 1", MODULE))).toContain("Half of it.");
    expect(await leadsTo(withLib("lib!\\‸area!", COMPILED))).toEqual(["lib.lua:4"]);
    expect(await leadsTo({ [MAIN]: "‸greet!", "host.lua": "\nfunction greet() end" })).toEqual(["host.lua:2"]);
  });

  test("is checked at its uses", async () => {
    expect(await problems(withLib("lib.halve 1\nlib.half 1, 2\nlib.half!", MODULE))).toEqual([
      "warning unknown-member halve",
      "warning argument-count 2",
      "warning argument-count half",
    ]);
    expect(await problems(withLib("lib(1, 2)\\rolls!", COMPILED))).toEqual([
      "warning argument-count 2",
      "warning unknown-member rolls",
    ]);
  });

  test("that makes classes does not lend one class's methods to another", async () => {
    const lua = "local Object = {}\nfunction Object:extend() return setmetatable({}, self) end\nreturn Object";
    const files = withLib('Door = lib\\extend!\nDoor.open = => 1\nrequire("box")\\open 1', lua);
    expect(await problems({ ...files, "box.moon": 'with require("lib")\\extend!\n  .open = (how) => how' })).toEqual(
      [],
    );
  });

  test("may be our own compiler's output", async () => {
    const { code } = await compiled("class A\n  new: (@size) =>\n  @make: => @!\nclass B extends A\n  grow: => 1");
    expect((await offered(withLib("lib\\make!.‸", code))).sort()).toEqual(["__class", "grow", "size"]);
  });

  test("is not reported on itself", async () => {
    expect(await moonProject(withLib("", "return = =")).workspace.diagnostics(at("lib.lua"))).toEqual([]);
  });
});

describe("libraries", () => {
  afterEach(() => vi.unstubAllEnvs());
  const ROCK = { "rock/init.lua": 'return { inner = require "rock.inner" }', "rock/inner.lua": "return { deep = 1 }" };
  /** The project is `app`, so that the rest of the folder is outside it. */
  async function isFound(folder, more = {}) {
    const rock = Object.entries(ROCK).map(([name, text]) => [`${folder}/${name}`, text]);
    const files = { "app/main.moon": 'require("rock").inner.deap!', "app/.busted": "", ...more };
    const found = await moonProject({ ...files, ...Object.fromEntries(rock) }).problems("app/main.moon");
    return found.join() === "warning unknown-member deap";
  }

  test("are not looked for just anywhere", async () => {
    expect(await isFound("elsewhere")).toBe(false);
  });

  test("are in the project's and the user's LuaRocks trees", async () => {
    expect(await isFound("app/lua_modules/share/lua/5.1")).toBe(true);
    vi.stubEnv("HOME", at("home"));
    vi.stubEnv("USERPROFILE", at("home"));
    expect(await isFound("home/.luarocks/share/lua/5.4")).toBe(true);
  });

  test("are on LUA_PATH", async () => {
    vi.stubEnv("LUA_PATH", `./?.lua;${at("opt")}/?/init.lua;;`);
    expect(await isFound("opt")).toBe(true);
  });

  test.for([
    '{"workspace.library": ["../lib"]}',
    '{ // ours\n"workspace": {"library": [1, "${workspaceFolder}/../lib"]}}',
    '{"Lua.workspace.library": ["${env:LIBRARIES}"]}',
  ])("are in a .luarc.json of %s", async (text) => {
    vi.stubEnv("LIBRARIES", at("lib"));
    expect(await isFound("lib", { "app/.luarc.json": text })).toBe(true);
  });

  test("a .luarc.json that is not JSON names none", async () => {
    expect(await isFound("lib", { "app/.luarc.json": "[{" })).toBe(false);
  });

  test("only the rocks that are needed are read", async () => {
    const tree = "lua_modules/share/lua/5.1";
    const { workspace } = moonProject({
      [MAIN]: 'print require("used").size, unheard',
      [`${tree}/used.lua`]: "return { size = 1 }",
      [`${tree}/spare.lua`]: "unheard = 1",
      [`${tree}/other.lua`]: "",
    });
    const reading = vi.spyOn(workspace.store, "source");
    expect((await workspace.diagnostics(at(MAIN))).map(({ code }) => code)).toEqual(["unknown-name"]);
    expect([...new Set(reading.mock.calls.flat().filter((file) => file.endsWith(".lua")))]).toEqual([
      at(`${tree}/used.lua`),
    ]);
  });

  test("a module in a package of the project is looked for from the root", async () => {
    const files = {
      "helpers/report.moon": 'import Trees from require "models"\nprint Trees',
      "helpers/models.moon": "{pluck: -> 1}",
      "models.moon": "{Trees: {}}",
      [MAIN]: 'require "helpers.report"',
    };
    expect(await moonProject(files).problems("helpers/report.moon")).toEqual([]);
    // Now it is a program of its own, whose folder comes first when it runs.
    expect(await moonProject({ ...files, [MAIN]: "" }).problems("helpers/report.moon")).toEqual([
      "warning unknown-import Trees",
    ]);
  });
});
