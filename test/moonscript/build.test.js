import { expect, test } from "vitest";
import { at } from "../support/project.js";
import { MAIN, moonProject, printed } from "./support.js";

async function built(code, keepsLines = false, settings = undefined) {
  const { content, findings } = await moonProject(code, settings).workspace.build([at(MAIN)], { keepsLines });
  return { lua: content, codes: findings.map(({ diagnostic }) => diagnostic.code) };
}

/** What the Lua prints when it is loaded from a file of its own. */
function printedBy(lua) {
  const bytes = [...Buffer.from(lua)].map((byte) => `\\${byte}`).join("");
  return printed(`assert(load '${bytes}', "@out.lua")!`);
}

const DOCUMENTED = `---@meta

---Adds.
---@param a number
add = (a, b) ->
  -- Plainly.
  a + b -- no carry
  -- Nothing more.
sizes = {
  ---In points.
  small: 1
  large: 2 ---@type integer
}
--[[ no block
print add sizes.small,
  -- The other.
  sizes.large
---@alias Size integer
`;

test("comments stand above what they stood above", async () => {
  const { lua } = await built(DOCUMENTED);
  expect(lua).toBe(`---@meta

---Adds.
---@param a number
local function add(a, b)
  -- Plainly.
  return a + b
end
-- Nothing more.

local sizes = {
  ---In points.
  small = 1,
  ---@type integer
  large = 2
}
-- [[ no block
return print(add(sizes.small,
  -- The other.
  sizes.large))
---@alias Size integer
`);
  expect(await printedBy(lua)).toBe("3");
});

test("with lines kept, so are all comments", async () => {
  const { lua } = await built(DOCUMENTED, true);
  expect(lua).toBe(`---@meta

---Adds.
---@param a number
local function add(a, b)
  -- Plainly.
  return a + b end -- no carry
  -- Nothing more.
local sizes = {
  ---In points.
  small = 1,
  large = 2 } ---@type integer

-- [[ no block
return print(add(sizes.small,
  -- The other.
  sizes.large))
---@alias Size integer
`);
  expect(await printedBy(lua)).toBe("3");
});

test.for([false, true])("a class's members keep their doc comments (lines kept: %s)", async (keepsLines) => {
  const code =
    "---A lamp.\nclass Lamp\n  ---Counts.\n  @all: {}\n  ---Makes one.\n  new: =>\n  ---Dims.\n  dim: (by) =>";
  const { lua } = await built(code, keepsLines);
  expect(Array.from(lua.matchAll(/---(.*)\n *(local \w+|\S+)/g), ([, comment, next]) => [comment, next])).toEqual([
    ["A lamp.", "local Lamp"],
    ["Counts.", "_class.all"],
    ["Makes one.", "_class.__init"],
    ["Dims.", "_base.dim"],
  ]);
});

test.for(["\n", "\r\n"])("with lines kept, a host's errors name source lines (%j)", async (lineBreak) => {
  const code = `#!/usr/bin/env moon
here = -> print debug.getinfo(2, "l").currentline
text = "two
lines"
class Box
  here!
  open: (size = 7 // 2) =>
    for n in *{1, 2}
      continue if n == 1
      with {}
        here!
    switch size
      when 3
        error "stuck"

print pcall Box!\\open`;
  const { lua } = await built(code.replaceAll("\n", lineBreak), true);
  expect(await printedBy(lua)).toBe("6 / 11 / false out.lua:14: stuck");
});

test.for([
  ["", "\n"],
  ["-- Only this.", "-- Only this.\n"],
  ["--[==[\nprint 1", "-- [==[\nreturn print(1)\n"],
])("%j builds in both ways", async ([code, lua]) => {
  expect([(await built(code)).lua, (await built(code, true)).lua]).toEqual([lua, lua]);
});

test("differences from moonc are reported, and other warnings are not", async () => {
  const code = `print unheard, "\\d", "#{%s}", {a: 1, a: 2}
odds = for n = 1, 9
  if n % 2 == 1 then n
x = do
  local x
  1
with odds
  odds = {}
  .n = 1`;
  const { lua, codes } = await built(code);
  expect(codes).toEqual([
    "invalid-escape",
    "not-interpolation",
    "filtering-loop",
    "hidden-target",
    "reassigned-subject",
  ]);
  expect(lua).toContain("print(unheard");
  expect((await built(code, false, { edition: "upstream" })).codes).not.toContain("filtering-loop");
});

test("an error gives no Lua", async () => {
  expect(await built("x = ")).toEqual({ lua: undefined, codes: ["syntax-error"] });
});

test("as with moonc, a computed key names a class, and a quoted 'new' is no constructor", async () => {
  const code = `t, key = {}, "K"
class t[key]
  "new": => print "called"
t[key .. 2] = class
t.K!
print t.K.__name, t.K2.__name, type t.K.new`;
  expect(await printed(code)).toBe("K K2 function");
});
