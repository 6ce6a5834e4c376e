// Each statement, directive, operator, function and module message of the reference.
import fs from "node:fs";
import path from "node:path";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { folderWith, pentaglot } from "../support/command.js";
import { BASICS, MAIN, outputOf, program, reference, STOP } from "./support.js";

const { printed, value, failure } = reference;
const say = (expression) => `callOutside "console", "println", ${expression}\n`;
const lines = (text) => text.replaceAll("\n", " ");

describe("statements", () => {
  test.for([
    ["assignment", 'A = 123; A = {}; A[0] = 456; A["1"] = 789; :print A', "{456; 1 = 789}"],
    ["assignment through several indexes", "A = {{1}}; A[0][1] = 2; :print A", "{{1, 2}}"],
    ["default", "default A = 1; B = false; default B = 2; :print A, B", "1 false"],
    ["push and pop", "push 1; push 2; pop A; pop B; :print A, B", "2 1"],
    ["pop with items", "push {1, 2}; pop T, A, B, C; :print T, A, B, C", "{1, 2} 1 2 null"],
    ["call by number", 'call_ 2; :exit\n:print "two"; return', "two"],
    ["call by file and number", 'call_ "Main.LOOF", 2; :exit\n:print "two"; return', "two"],
    ["call with arguments", "call_ 2, 7, 8; :exit\npop T; :print T; return", "{7, 8}"],
    ["call by file, with arguments", 'call_ "Main.LOOF", 2, 7; :exit\npop T; :print T; return', "{7}"],
    ["return", "function F; return; :print 1; end; call F; :print 2", "2"],
    ["return with a value", "function F; return 5; end; call F; pop A; :print A", "5"],
    ["returnIf", "function F  -> C; returnIf C; :print C; return; end; call F, 1; call F, 0", "0"],
    [
      "returnIf with a value",
      "function F  -> C; returnIf C, {1}; return {2}; end; call F, 1  -> A; call F, 0  -> B; :print A, B",
      "1 2",
    ],
    ["if", "if true\n:print 1\nif false\n:print 2\n:print 3", "1 3"],
    ["if_ ... then", "if_ 1 > 2 then; :print 1; end; if_ 2 > 1 then; :print 2; :print 3; end", "2 3"],
    ["skip and end", "skip; skip; end; :print 1; end; :print 2", "2"],
    ["loop", "A = 0; loop; A = A + 1; breakIf A == 3; repeat; :print A", "3"],
    ["loop with a range", "loop I, 1, 4; :print I; repeat; :print I", "1 2 3 null"],
    ["loop with a step", "loop I, 0, 5, 2; :print I; repeat; loop I, 2, 0, -1; :print I; repeat", "0 2 4 2 1"],
    ["forEach", 'forEach X, {"a", "b"}; :print _X, X; repeat', "0 a 1 b"],
    ["forEach with an index", 'forEach X, {"a", "b"}, I; :print I; repeat; :print I, X', "0 1 null b"],
    ["while and repeat", "A = 2; while A; :print A; A = A - 1; repeat", "2 1"],
    ["repeatIf", "A = 0; loop; A = A + 1; repeatIf A < 3; :print A", "3"],
    ["continue", "loop I, 0, 3\nif I == 1; continue\n:print I; repeat", "0 2"],
    ["continueIf", "loop I, 0, 3; continueIf I == 1; :print I; repeat", "0 2"],
    ["break", "loop I, 0, 3\nif I == 1; break\nrepeat; :print I", "1"],
    ["breakIf", "loop I, 0, 3; loop J, 0, 3; breakIf J == 1; repeat; J = null; :print I; repeat", "0 1 2"],
    ["errorIf that does not hold", 'errorIf false, "no"; errorIf 0, "no", {"Tag"}; :print 1', "1"],
  ])("%s", async ([, body, expected]) => {
    expect(lines(await printed(body))).toBe(expected);
  });

  test.for([
    ["pop A", "There is nothing on the general stack to pop. [EmptyStack]"],
    ["push 1; pop T, A", "must be a table here, not a number"],
    ["return", "There is no call to return from."],
    ["returnIf true, 1", "There is no call to return from."],
    ["forEach X, 5; repeat", "'Table' in 'forEach' must be a table, not 5."],
    ['error "bad"', /^bad$/],
    ['error "bad", {"A", "B"}', /^bad \[A, B\]$/],
    ["error 5", "An error's message must be a string, not 5."],
    ['error "bad", 5', "The tags must be a table, not 5."],
    ['errorIf 1, "bad"', /^bad$/],
    ['errorIf 1, "bad", {"A"}', /^bad \[A\]$/],
    ["errorIf 1, null", "An error's message must be a string, not null."],
    ['callOutside 1, "stop"', "'Module' in 'callOutside' must be a string, not 1."],
    ["skip", "This block has no 'end'."],
    ["repeat", "This 'repeat' has no loop to close."],
  ])("%s fails", async ([body, message]) => {
    expect(await failure(body)).toMatch(message);
  });

  test("a function with no return runs on into what follows", async () => {
    const text = `push 0\nskip\n$function F\n${say(1)}end\n${say(2)}pop Again\nif Again\n${STOP}push 1\ncall $F\n`;
    expect(lines(await outputOf(text))).toBe("2 1 2");
  });
});

describe("the preprocessor and the linker", () => {
  const LIB = "skip\n$function Twice\npop ARGS, N\nreturn {N * 2}\nend\n";
  test.for([
    ["#include", { [MAIN]: `#include Part.LOOF\n${say("A")}`, "Part.LOOF": "A = 1" }, "1"],
    ["#replace", { [MAIN]: `${say('"N " .. N')}#replace "N" "4"\n` }, "4 4"],
    ["#replace_recursive", { [MAIN]: `#replace_recursive "ab" "b"\n${say('"aaab"')}` }, "b"],
    [
      "#if_equal and #end_if",
      { [MAIN]: `#if_equal a a\n${say(1)}#if_equal a b\n${say(2)}#end_if\n${say(3)}#end_if\n` },
      "1 3",
    ],
    ["#if_not_equal", { [MAIN]: `#if_not_equal a "a"\n${say(1)}#end_if\n#if_not_equal a b\n${say(2)}#end_if\n` }, "2"],
    ["the header", { [MAIN]: say("A"), "Header.LOOF": "A = 1" }, "1"],
    ["#ignore_header", { [MAIN]: `#ignore_header\n${say("A")}`, "Header.LOOF": "A = 1" }, "null"],
    [
      "#ignore_header in an included file",
      { [MAIN]: `#include B.LOOF\n${say("A")}`, "B.LOOF": "#ignore_header", "Header.LOOF": "A = 1" },
      "1",
    ],
    ["$function", { [MAIN]: `A = 0\n$function Second\n${say("$Second")}` }, "1"],
    ["$link", { [MAIN]: `$link Lib.LOOF\ncall $Lib.Twice, 2\npop T\n${say("T")}`, "Lib.LOOF": LIB }, "{4}"],
    ["$link ... as", { [MAIN]: `$link b.LOOF as L\ncall $L.Twice, 2\npop T\n${say("T")}`, "In/Lib.LOOF": LIB }, "{4}"],
    [
      "#link",
      {
        [MAIN]: `${BASICS}#link In.Lib\ncall Lib.Twice, 2  -> A\ncall In.Lib.Twice, A  -> B\n:println B\n`,
        "In/Lib.LOOF": LIB,
      },
      "8",
    ],
    ["comments", { [MAIN]: `// none\n${say('"a // b" // none')}` }, "a // b"],
  ])("%s", async ([, files, expected]) => {
    expect(lines(await outputOf({ ...files, [MAIN]: files[MAIN] + STOP }))).toBe(expected);
  });
});

describe("the evaluator", () => {
  test.for([
    ["1 + 2, 1 - 2, 2 * 3, 7 / 2, 2 ^ 10, -7 % 3", "3 -1 6 3.5 1024 2"],
    ['1 .. "a" .. null, {1} .. {2}', "1anull {1, 2}"],
    ["{1} == {1}, 2 > 1, 2 < 1, 1 != 1, 1 >= 1, 2 <= 1", "true true false false true false"],
    ["1 and 2, 0 and 2, 0 or 3, 1 or 3, not 0, 1 xor 1, 1 xor 0", "2 false 3 1 true false true"],
    ["round 2.5, round -2.5, floor -0.5, ceiling 2.1, sqrt 16", "3 -2 -1 3 4"],
    ["min {3, 1.5, 2}, max {3, 1.5, 2}", "1.5 3"],
    ["random 0, random 1 < 1, randomInt 0, chance 100, chance 0", "0 true 0 true false"],
    ['typeOf null, typeOf 1, typeOf "", typeOf true, typeOf {}', "null number string boolean table"],
    ["lengthOf {1, null}, endOf {1, null}, endOf {}", "2 1 -1"],
    ['keysOf {"a", K: 1}, valuesOf {"a", K: 1}', '{0, "K"} {"a", 1}'],
    ["randomItem {7}, randomItem {K: 8}, randomItem {}", "7 8 null"],
    ['toNumber "-1.5" + 1, toNumber true, toString 1 .. 2, toChars "ab"', '-0.5 1 12 {"a", "b"}'],
    ['toBool 0, toBool -1, toBool "", toBool {}, toBool null', "false false true true false"],
    ["timeSince 0 >= 0, timeSince 1000 < 0", "true true"],
  ])("%s", async ([expression, expected]) => {
    expect(await value(expression)).toBe(expected);
  });

  test("randomInt reaches both ends of its range", async () => {
    const body = "Seen = {0, 0, 0}; loop I, 0, 500; Seen[randomInt 2] = 1; repeat; :print Seen";
    expect(await printed(body)).toBe("{1, 1, 1}");
  });
});

describe("modules", () => {
  const run = (body, files, ...options) => {
    const root = folderWith({ ...files, [MAIN]: program(body) });
    return { root, ...pentaglot(["run", ...options, path.join(root, MAIN)], path.dirname(root)) };
  };

  test("println and stop", async () => {
    expect(await outputOf(`${say('{1, "a"}')}${STOP}${say(2)}`)).toBe('{1, "a"}');
  });

  test("pause and pause until", async () => {
    const body = `callOutside "interpreter", "pause", 0.01; :print timeSince 0 >= 0.01
      callOutside "interpreter", "pause until", 0.03; :print timeSince 0 >= 0.03`;
    expect(await printed(body)).toBe("true\ntrue");
  });

  test("set data and set frame, with --frames", () => {
    const folder = path.join(folderWith(), "frames");
    const body = `callOutside "graphics", "set data", {Width: 2, Height: 1}
      callOutside "graphics", "set frame", {0xFF8000, 0x000001}; callOutside "graphics", "set frame", {0, 0xFFFFFF}`;
    expect(run(body, {}, "--frames", folder)).toMatchObject({ status: 0, stdout: "" });
    const frames = fs.readdirSync(folder).map((name) => PNG.sync.read(fs.readFileSync(path.join(folder, name))));
    expect(frames.map(({ width, height, data }) => [width, height, data.toString("hex")])).toEqual([
      [2, 1, "ff8000ff000001ff"],
      [2, 1, "000000ffffffffff"],
    ]);
  });

  test("the files module, whose paths start at the project's root", () => {
    const body = `callOutside "files", "read file as strings", "data/in.txt"; pop Lines
      callOutside "files", "write to file", "new/out.txt", Lines .. {3}
      callOutside "files", "get file data", "new"; pop Data
      :print Lines, Data["Name"], Data["IsFolder"], Data["Path"]`;
    const { root, stdout } = run(body, { "data/in.txt": "é\r\n\nb\n" });
    expect(stdout).toBe(`{"é", "", "b"} new true ${path.join(root, "new")}\n`);
    expect(fs.readFileSync(path.join(root, "new", "out.txt"), "utf8")).toBe("é\n\nb\n3\n");
  });

  const SIZED = 'callOutside "graphics", "set data", {Width: 2, Height: 1}; ';
  test.for([
    ['callOutside "interpreter", "pause", "1"', "'Seconds' in 'pause' must be a number, not a string."],
    ['callOutside "interpreter", "pause until", null', "'Time' in 'pause until' must be a number, not null."],
    ['callOutside "graphics", "set data", 1', "'Data' in 'set data' must be a table, not 1."],
    ['callOutside "graphics", "set frame", {1}', 'send "set data" first'],
    [`${SIZED}callOutside "graphics", "set frame", 1`, "'Frame' in 'set frame' must be a table"],
    [`${SIZED}callOutside "graphics", "set frame", {1}`, "A frame of 2 by 1 has 2 pixels, not 1."],
    [`${SIZED}callOutside "graphics", "set frame", {1, 0.5}`, "A pixel must be a whole number, not 0.5."],
    ['callOutside "files", "get file data", 1', "'Path' in 'get file data' must be a string"],
    ['callOutside "files", "read file as strings", "none.txt"', "there is no such file or folder. [FileNotFound"],
    ['callOutside "files", "read file as strings", "/"', "it is a folder"],
    ['callOutside "files", "write to file", 1, "a"', "'Path' in 'write to file' must be a string"],
    ['callOutside "console", "shout"', "[UnknownModuleMessage]"],
  ])("%s fails", async ([body, message]) => {
    expect(await failure(body)).toContain(message);
  });
});
