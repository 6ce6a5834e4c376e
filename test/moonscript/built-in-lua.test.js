import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { REPOSITORY } from "../support/command.js";
import { MAIN, moonProject, printed } from "./support.js";

const DECLARATIONS = path.join(REPOSITORY, "server/src/languages/moonscript/library/globals/lua.moon");

/** Each global, each member of one and each method of a file, as an expression, with the comment above it. */
function declaredNames() {
  const text = fs.readFileSync(DECLARATIONS, "utf8");
  const globalsStart = text.indexOf("\n{\n");
  let outer;
  return Array.from(text.matchAll(/--(.*)\n( +)(\w+):/g), ({ 1: comment, 2: indent, 3: name, index }) => {
    if (index < globalsStart) return { path: `io.stdout.${name}`, comment };
    if (indent.length === 2) outer = name;
    return { path: indent.length === 2 ? name : `${outer}.${name}`, comment };
  });
}

test("the built-in Lua has every name that the checker declares, unless that is said to be LuaJIT's alone", async () => {
  const names = declaredNames();
  expect(names.map(({ path }) => path)).toEqual(expect.arrayContaining(["print", "math.pow", "io.stdout.seek"]));
  const tests = names.map(({ path }) => `print "${path}" if ${path} == nil`);
  const missing = await printed(['module "sample", package.seeall', ...tests].join("\n"));
  const foreign = names.filter(({ comment }) => comment.includes("Only LuaJIT has it."));
  expect(missing.split(" / ")).toEqual(foreign.map(({ path }) => path));
});

test.for([
  ["math.pow(2, 10), math.log10(1000), math.atan2(1, 0) == math.pi / 2, math.mod 7, 4", "1024.0 3.0 true 3"],
  ["math.ldexp(3, 4), math.ldexp(0.5, 1024) < math.huge, math.frexp -48", "48.0 true -0.75 6"],
  ["select(2, math.frexp 5e-324), math.frexp 0", "-1073 0.0 0"],
  ["math.cosh(1), math.sinh(1e-20), math.tanh(0.5), math.tanh -999", "1.5430806348152 1e-20 0.46211715726001 -1.0"],
  ["table.getn({1, 2}), table.maxn({1, [7.5]: 1, x: 9}), table.foreachi {4, 5}, (i, v) -> v if i == 2", "2 7.5 5"],
  ["type(newproxy!), getmetatable(newproxy!), type getmetatable newproxy true", "userdata nil table"],
  ["bit.bxor(6, 3), bit.bnot(0), bit.lshift(1, 31), bit.arshift(-8, 1), bit.rshift -1, 28", "5 -1 -2147483648 -4 15"],
  ["bit.tohex(bit.bswap 0x12345678), bit.tohex(bit.ror(0xab, 4), -8), bit.tobit 2^32 + 5", "78563412 B000000A 5"],
  ["bit32.bnot(0), bit32.lshift(1, 32), bit32.extract(0xab, 4, 4), bit32.replace 0, 3, 2, 2", "4294967295 0 10 12"],
  ['require("bit") == bit, next (require "table.new") 4, 0', "true nil"],
  ["pcall math.pow, 2", "false bad argument #2 to 'pow' (number expected, got nil)"],
])("%s", async ([values, expected]) => {
  expect(await printed(`print ${values}`)).toBe(expected);
});

test("a proxy's finaliser runs", async () => {
  const code = 'do\n  getmetatable(newproxy true).__gc = -> print "gone"\ncollectgarbage!\nprint "end"';
  expect(await printed(code)).toBe("gone / end");
});

test("a project's own bit module comes first", async () => {
  expect(await printed({ [MAIN]: 'print (require "bit")', "bit.moon": '"own"' })).toBe("own");
});

test.skipIf(process.platform === "win32").for([
  ['io.popen("exit 3")\\close!', "nil exit 3"],
  ['io.close io.popen "true"', "true exit 0"],
  ['io.popen("kill -9 $$")\\close!', "nil signal 9"],
  ['io.popen("read n; exit $n", "w")\\write("7\\n")\\close!', "nil exit 7"],
])("%s gives the command's status", async ([call, expected]) => {
  expect(await printed(`print ${call}`)).toBe(expected);
});

test.for([
  ["t = {}\nprint x for x in *t.items", "get length of a nil value (field 'items')"],
  ["print [x for x in *missing]", "get length of a nil value (global 'missing')"],
  ["f = ->\nfor x in *f!\n  print x", "get length of a nil value"],
  ["t = n: 1\nprint x for x in *t.n[2,]", "get length of a number value"],
  ["t = {}\nprint x for x in *t.items[1, 2]", "index a nil value"],
  ["t = {}\n{:a, :b} = t.size", "index a nil value (field 'size')"],
  ["t = {}\nimport a, b from t.size", "index a nil value (field 'size')"],
  ["for {:a} in *{1} do print a", "index a number value"],
  ["f = ({:a}) -> a\nf!", "index a nil value"],
  ["t = {}\nwith t.none\n  .a = 1", "index a nil value"],
  ["class A extends Missing", "index a nil value (global 'Missing')"],
  ["t = {}\nf = t\\none\nf!", "call a nil value"],
  ["{:size, :b} = size or {}\nprint size + 1", "perform arithmetic on a nil value (local 'size')"],
])("the error of %j names none of the compiler's locals", async ([code, expected]) => {
  const { error } = await moonProject(code).run(MAIN);
  expect(error.replace(/^.*: attempt to /, "")).toBe(expected);
});
