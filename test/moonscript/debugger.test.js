// What is peculiar to debugging MoonScript. test/integration/debugging.test.js has the rest.
import { expect, test } from "vitest";
import { folderWith, pentaglot } from "../support/command.js";
import { startDebugger } from "../support/debugger.js";
import { eventually } from "../support/editor.js";
import { MAIN } from "./support.js";

async function debug(given, ...breakpoints) {
  const files = typeof given === "string" ? { [MAIN]: given } : given;
  const session = await startDebugger(folderWith(files), files);
  await session.launch(MAIN, { configure: () => session.breakAt(...breakpoints) });
  return session;
}

async function walk(session, ...commands) {
  const visited = [];
  for (const command of commands) visited.push((await session.step(command)).at);
  return visited;
}

test("tail calls keep their frames, helpers have none, and a loop written as recursion still ends", async () => {
  const session = await debug(
    `class Base
  new: (size) =>
    @size = size -- @store
class Box extends Base
make = (size) ->
  Box size -- @make
count = (n) -> if n == 0 then "done" else count n - 1
print #[make n for n in *{7}], count 2000000 -- @list
`,
    "store",
  );
  const { stack, frames } = await session.next();
  expect(stack).toEqual(["store", "make", "list"]);
  expect(frames.map(({ name }) => name)).toEqual(["Base.new", "make", "main chunk"]);
  expect(await session.locals(3)).toEqual({
    Base: "class Base",
    Box: "class Box",
    make: "function",
    count: "function",
    n: "7",
  });
  expect(await session.step("continue")).toEqual({ exitCode: 0 });
  expect(session.output.stdout).toBe("1\tdone\n");
});

test("steps visit each test of a chain, take a comprehension whole, and enter a function of one line", async () => {
  const session = await debug(
    `double = (n) -> n * 2 -- @double
list = [n for n = 1, 2000] -- @list
if #list == 0 -- @if
  print 0
elseif #list > 0 -- @elseif
  switch #list -- @switch
    when 1 -- @one
      print 1
    when 2000 -- @many
      print double 2 if list -- @print
`,
    "list",
    "double",
  );
  expect((await session.next()).at).toBe("list");
  expect(await walk(session, ...Array(6).fill("next"))).toEqual(["if", "elseif", "switch", "one", "many", "print"]);
  expect((await session.step("continue")).stack).toEqual(["double", "print"]);
});

test("a coroutine stands on its resumer, and only an error that nothing catches stops it", async () => {
  const session = await debug(
    `numbers = coroutine.wrap (n) ->
  coroutine.yield n -- @yield
  n += 1 -- @resumed
  error "too far" -- @error
pcall error, "caught"
coroutine.resume coroutine.create -> error "caught"
first = numbers 1 -- @first
second = numbers! -- @second
`,
    "yield",
  );
  expect((await session.next()).stack).toEqual(["yield", "first"]);
  expect(await walk(session, "next", "stepIn")).toEqual(["second", "resumed"]);
  await session.evaluate("first = 10", 2);
  const stop = await session.step("continue");
  expect(stop).toMatchObject({
    reason: "exception",
    text: "main.moon:8: main.moon:4: too far",
    stack: ["error", "second"],
  });
  expect([await session.evaluate("n"), await session.evaluate("first", 2)]).toEqual(["2", "10"]);
});

test("an entry sees all that a statement there would, and a failed one is undone", async () => {
  const session = await debug(
    String.raw`{:type} = {type: type 1}
calls = 0
bump = -> calls += 1
class Base
  greet: (word) => "#{word}!"
class Child extends Base
  greet: (...) =>
    with items: {1}
      print calls, #.items, note -- @here
Child!\greet "hi", nil
`,
    "here",
  );
  await session.next();
  const answers = [];
  for (const entry of [
    "type",
    "super ...",
    "bump!\ncalls",
    ".items",
    "note = 5",
    "select '#', ...",
    "getmetatable(@) == @@__base",
  ])
    answers.push(await session.evaluate(entry));
  expect(answers).toEqual(['"number"', '"hi!"', "1", "{1}", "", "2", "true"]);
  expect(await session.locals()).toEqual({ self: "Child {}", "...": '"hi", nil' });
  expect(await session.evaluate(String.raw`{[1.5]: 2^53, ["a b"]: '\0\255#{', end: io.stdout}`)).toBe(
    String.raw`{[1.5]: 9.007199254741e+15, ["a b"]: "\000\255\035{", end: file}`,
  );
  await expect(session.evaluate("bump!\n.items[2] = 2\nnote = 6\ncalls.size")).rejects.toThrow(
    "attempt to index a number value (variable 'calls')",
  );
  await session.step("continue");
  expect(session.output.stdout).toBe("1\t1\t5\n");
});

test("modules that are loaded by a computed name take breakpoints, on the built-in Lua whatever the settings say", async () => {
  const session = await debug(
    {
      [MAIN]: `require "parts." .. "late" -- @require\nrequire("moonscript").dofile "./parts/late.moon" -- @dofile\n`,
      "parts/late.moon": `print "late" -- @late\n`,
      "parts/broken.moon": "x = (",
      "pentaglot.json": JSON.stringify({ moonscript: { lua: "luajit" } }),
    },
    "late",
  );
  expect((await session.next()).stack).toEqual(["late", "require"]);
  expect((await session.step("continue")).stack).toEqual(["late", "dofile"]);
  expect(await session.step("continue")).toEqual({ exitCode: 0 });
  expect(session.output.stderr).toBe(
    "warning: The debugger and the prompt use the built-in Lua 5.4, not 'luajit' of 'moonscript.lua'.\n",
  );
});

test("endless comprehensions and tail calls can be paused", async () => {
  for (const loop of ["[n for n = 1, math.huge when n < 0]", "spin = -> spin!\nspin!"]) {
    const session = await debug(`print "go"\n${loop}\n`);
    await eventually(() => expect(session.output.stdout).toBe("go\n"));
    expect(await session.step("pause")).toMatchObject({ reason: "pause", at: "main.moon:2" });
  }
});

test("the prompt shares variables with earlier functions, loads modules, and can be left", () => {
  const input = `count = 0
bump = -> count += 1
bump!
count
local count
count
type = type 1
type
import twice from require "tools"
twice 4
export seen = 1
seen += 1
_G.seen
return 1
pcall os.exit, 3
print "never"
`;
  const root = folderWith({ "tools.moon": "twice: (n) -> n * 2" });
  expect(pentaglot(["repl", "moonscript"], root, { input })).toMatchObject({
    status: 3,
    stdout: '1\nnil\n"number"\n8\n2\n',
    stderr: "error: 'return' must be in a function.\n",
  });
});
