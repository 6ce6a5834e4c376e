import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { folderWith, pentaglot } from "../support/command.js";
import { at } from "../support/project.js";
import { BASICS, MAIN, outputOf, OWN_BASICS, program, projectOf, reference, upstream } from "./support.js";

const lines = (text) => text.replaceAll("\n", " ");

describe("the upstream edition", () => {
  test.for([
    ["-7 / 2, 7 / 2.0, 6.0 / 2, 7 % -3, 5.5 % 2, 2 ^ -1, 2.0 ^ -1, -2 ^ 2, 0 * -1", "-3 3.5 3.0 -2 1.5 0 0.5 4 0"],
    ["0.5 + 0.5, 1.5 * 2, 1.5 - 0.5, 4 ^ 0.5, -0.0, -(1.0)", "1.0 3.0 1.0 2.0 -0.0 -1.0"],
    [
      "MATH_MAX_INT + 1, 3 ^ 39, 9007199254740992 + 1, -9223372036854775808",
      "-9223372036854775808 4052555153018976267 9007199254740993 -9223372036854775808",
    ],
    ["1 << 40, -8 >> 1, 0xF0 && 0x3C, 0b101 || 2, 6 ^^ 3, !! 0, 1 << 64", "1099511627776 -4 48 7 5 -1 1"],
    [
      "10000000.0, 0.0001, 1234567.5, MATH_NAN_FLOAT, MATH_NEGATIVE_INFINITY, MATH_PI",
      "1.0E7 1.0E-4 1234567.5 NaN -Infinity 3.141592653589793",
    ],
    ['1 == 1.0, 1 === 1.0, 1 !== 1.0, 1 != "a", {{1}} == {{1.0}}, {K: 1} == {J: 1}', "true false true true true false"],
    ["10 * 7 % 4, not 1 == 2, true or false and false, false orDefault 1, () orDefault 1", "30 false false false 1"],
    [
      "typeOf 1, typeOf 1.0, typeOf true, typeOf newByteArray 1, typeOf newFunction {0}",
      "int float bool byteArray function",
    ],
    [
      "round 2.5, ceil 2.1, abs -2.0, sign 0, sign -0.5, clamp {5, 0, 2.5}, min {1, 2.5}, max {1, 2}",
      "3 3 2.0 1 -1 2.5 1.0 2",
    ],
    [
      "log {8, 2}, log10 100, ln MATH_E, toDegrees MATH_PI, toDregees 0, toRadians 180 == MATH_PI",
      "3.0 2.0 1.0 180.0 0.0 true",
    ],
    [
      "sin 0, cos 0, tan 0, asin 0, acos 1, atan 0, sinh 0, cosh 0, tanh 0, atan2 {1, 0} * 2 == MATH_PI",
      "0.0 1.0 0.0 0.0 0.0 0.0 0.0 1.0 0.0 true",
    ],
    [
      "isNaN sqrt -1, isInfinity MATH_POSITIVE_INFINITY, isNumber 1.0, isNumber null, notNull 1",
      "true true true false 1",
    ],
    ["randomInt {3, 3}, randomArrayItem {1, K: 2}, randomHashmapItem {1, K: 2}", "3 1 2"],
    ["keysOf {1, K: 2}, valuesOf {1, K: 2}, totalLengthOf {1, K: 2}, lastItemOf {1, 2}", '{"K"} {2} 2 2'],
    [
      "firstIndexOf {{1, 2, 1}, 1, 1}, lastIndexOf {{1, 2, 1}, 1}, firstIndexOf {{}, 1}, allIndexesOf {{1, 2, 1}, 1}",
      "2 2 -1 {0, 2}",
    ],
    [
      'getChar {"AB", -1}, getSubString {"abcd", 1, -1}, getCharInts "aé", getCharBytes "é"',
      "66 bc {97, 233} {-61, -87}",
    ],
    [
      'toInt -2.5, toInt "9223372036854775807", toInt true, toFloat "2", toInt MATH_MAX_FLOAT == MATH_MAX_INT',
      "-3 9223372036854775807 1 2.0 true",
    ],
    ['Some 1, None(), Err "why", cloneValue {{1}}', '{Some = 1} {None = true} {Err = true, ErrCause = "why"} {{1}}'],
    [
      'newFunction {3, "A.LOOF"}, getFunctionLine newFunction {3}, getFunctionFile newFunction {3}',
      "Function at 3 in A.LOOF 3 null",
    ],
    [
      "getImageWidth newImage {200, 3}, getImageHeight newImage {1, 300}, getImageIndex {1, 1, newImage {2, 2}}",
      "200 300 16",
    ],
    ['"a {`1 + 1`} {`{K: "b"}["K"]`}", "\\t\\"", 1-1, 1..2, .5', 'a 2 b t" 0 12 0.5'],
  ])("%s", async ([expression, expected]) => {
    expect(await upstream.value(expression)).toBe(expected);
  });

  test("ints wrap as 64 bits do", async () => {
    const wrap = (value) => BigInt.asIntN(64, value);
    const operators = {
      "+": (a, b) => a + b,
      "-": (a, b) => a - b,
      "*": (a, b) => a * b,
      "/": (a, b) => a / b,
      "%": (a, b) => ((a % b) + b) % b,
      "&&": (a, b) => a & b,
      "||": (a, b) => a | b,
      "^^": (a, b) => a ^ b,
      "<<": (a, b) => a << (b & 63n),
      ">>": (a, b) => a >> (b & 63n),
    };
    const int = fc.oneof(...[5n, 31n, 33n, 53n, 54n, 63n].map((bits) => fc.bigInt(-(2n ** bits), 2n ** bits - 1n)));
    const cases = fc.sample(fc.tuple(int, fc.constantFrom(...Object.keys(operators)), int.filter(Boolean)), {
      seed: 6,
      numRuns: 1500,
    });
    const output = await upstream.printed(cases.map(([a, operator, b]) => `:print ${a} ${operator} ${b}`).join("\n"));
    expect(output.split("\n")).toEqual(cases.map(([a, operator, b]) => String(wrap(operators[operator](a, b)))));
  });

  test.for([
    ["A = 7; A += 2; A -= 1; A *= 3; A /= 5; A ^= 2; A %= 9; A ++; A --; A ++; :print A", "8"],
    [
      'T = {K: "a", B: true}; T["K"] ..= 1; T["B"] !!; T["N"] <<defaultsTo 2; T["N"] <<defaultsTo 3; :print T',
      '{K = "a1", B = false, N = 2}',
    ],
    [
      "T = {1}; T <<addItem 2; T <<addAtIndex {0, 3}; T <<addAll T; T <<removeIndex 1; T <<removeIndex 9; T <<addAtIndex {6, 4}; :print T",
      "{3, 2, 3, 1, 2, null, 4}",
    ],
    ["A = {{1}}; B = A; B <<clone; B[0][0] = 2; :print A, B", "{{1}} {{2}}"],
    ["T = {1}; T[1] = null; :print T", "{1, null}"],
    [
      "X = 0.5; X += 0.5; Y = -X * 2; T = {X}; T[0] += 1; :print X, Y, T, typeOf abs Y, X == 1, X === 1",
      "1.0 -2.0 {2.0} float true false",
    ],
    ["X = 1.0; if X then; X = 2; end; :print X / 4, min {1, 2.0, 3}, max {0.5, 1}", "0 1.0 1.0"],
    [
      "function F  -> N; X = N * 1.0; returnIf N == 0, X; call F, N - 1  -> Y; return X + Y; end; call F, 300  -> A; :print A",
      "45150.0",
    ],
    [
      'forEach T, {{A: 1, B: 2}, {B: 3}, {}, {A: null, C: 4, C: 5}}; T["B"] <<defaultsTo 0; T["B"] ++; :print T; repeat',
      "{A = 1, B = 3} {B = 4} {B = 1} {C = 5, B = 1}",
    ],
    [
      'T = {A: 1, B: 2}; U = cloneValue T; T["A"] = null; T["A"] = 3; U["C" .. 1] = 4; U["A"] = 5; :print T, U, T == {A: 3, B: 2}',
      "{B = 2, A = 3} {A = 5, B = 2, C1 = 4} true",
    ],
    ["B = newByteArray 2; B[0] = 255; B[1] = 65; forEach X, B; :print X; repeat", "-1 65"],
    ["loop I, 2; :print I; repeat; loop I, 5, 5; :print I; repeat", "0 1 2 5"],
    ["N = 0; loop; N ++; continueIf N < 3; repeatIf false; :print N", "3"],
    ['if 1, true\n:print 1\nskipToIf 1, "a"\n:print 2\nlabel "a"\nskipTo "a"\n:print 3\nlabel "a"\n:print 4', "4"],
    [
      "setGlobal 3; function F; getGlobal  -> G; returnRawIf G, {G, 1}; returnRaw {}; end; call F  -> A, B; :print A, B",
      "3 1",
    ],
    ["function F  args: A, mut B; :print ARGS, A, B; return; end; call F", "null null null"],
    [
      'function F  args: A; return A, 2; end; try F, {"all"}, 1  -> Ok, Why, A, B; :print Ok, Why, A, B',
      "true null 1 2",
    ],
    [
      'function F\npush 1\nerror "x", {"A", "B"}\nend\ntry F, {"B"}  -> Ok, Why\n:print Ok, Why',
      'false {ErrorTypeTags = {"A", "B"}, CallStack = {{"Main.LOOF", 4}, {"Main.LOOF", 6}}}',
    ],
    [
      'function F  throwsErrors {"A"}\nerror "x", {"A"}\nend\ntry F, {"A"}  -> _, Why\n:print Why["CallStack"]',
      '{{"Main.LOOF", 5}}',
    ],
    [
      "function F; :print 1; return; end; G = newFunction {getFunctionLine $F + 1}; call_ G; :print $F",
      "Function at 1",
    ],
    ["T = {}; T[0] = T; U = cloneValue T; :print T, T == U", "{{...}} true"],
    [
      'T = {A: 1}; forEach K, keysOf T\nif K == "A"; T["B"] = 2\n:print K; repeat; L = keysOf T; L[0] = 1; :print keysOf T',
      'A B {"A", "B"}',
    ],
  ])("%s", async ([body, expected]) => {
    expect(lines(await upstream.printed(body))).toBe(expected);
  });

  test.for([
    ["if false\nA = 1\n:print A", "VariableNotFound"],
    ["A = 1.0 / 0", "DivideByZero"],
    ["A = 1 % 0", "DivideByZero"],
    ["A = {1}[1.0]", "InvalidIndexType"],
    ["A = {1}[2]", "TooLargeIndex"],
    ["A = {}; A[-1] = 1", "NegativeIndex"],
    ["A = 1.0 && 1", "InvalidArgType"],
    ['A = toInt "1.5"', "InvalidCast"],
    ["A = notNull null", "NullValue"],
    ["A = min {}", "TableIsEmpty"],
    ["assert 0", "AssertionFail"],
    ['TODO: "later"', "later [TODO]"],
    ["function F; end; call F", "ReachedFunctionEnd"],
    ["function F; return; end; call F, 1", "IncorrectGeneralStackSize"],
    ["function F; pop A; return; end; push 1; call F", "EmptyStack"],
    ['function F; error "x", {"A"}; end; try F, {"B"}', "x [A]"],
    ["call_ newFunction {99}", "LineNumberTooLarge"],
  ])("%s fails", async ([body, message]) => {
    expect(await upstream.failure(body)).toContain(message);
  });

  test("a lock covers inner tables until the call ends, and `mut` does not lift it", async () => {
    const body = `function Write  args: mut T; T[0] = 9; return; end
      function Hold  args: Outer, mut Other
        Own = {1}; Own[0] = 2; Other[0] = 3; Outer <<addItem 4
        try Write, {"LockedValueSetAttempted"}, Outer[0]  -> Ok
        :print Ok, isLocked Outer[0], isLocked Other, isLocked Own
        return
      end
      A = {1}; B = {1}; Box = {0}
      call Hold, {A}, B; call Write, A; :print A, B
      function Peek  args: T, mut U; :print isLocked U; return; end
      call Peek, Box, B; Box[0] = B; call Peek, Box, B`;
    expect(lines(await upstream.printed(body))).toBe("false true false false {9} {3} false true");
  });

  test("Files, Graphics and Input wrap their results", () => {
    const root = folderWith({
      [MAIN]: program(`callOutside "Files", "get program path"  -> Root
        Image = newImage {2, 1}; Image[4] = 128; Image[5] = 1; Image[6] = 2; Image[7] = 255
        callOutside "Files", "save image", Root .. {"out", "a.png"}, Image
        callOutside "Files", "load image", "out/a.png"  -> Loaded
        callOutside "Files", "write to file", "out/b", newByteArray 3
        callOutside "Files", "read file as byteArray", "out/b"  -> Bytes
        callOutside "Files", "get file properties", "out/b"  -> About
        callOutside "Files", "get files in dir", "out"  -> Names
        callOutside "Files", "delete file", "out/b"
        callOutside "Files", "check file exists", "out/b"  -> Exists
        callOutside "Graphics", "get properties"  -> Screen
        callOutside "Input", "get mouse data"  -> Mouse
        callOutside "Input", "get mouse events"  -> Events; callOutside "Input", "clear mouse events"
        callOutside "Console", "print", {Loaded == Image, lengthOf Bytes, About["Size"], About["IsFile"], Names, Exists}
        :print "", Screen["Width"], Mouse["XPos"], Mouse["Mouse1Down"], Events["UpEvents"]
        callOutside "Graphics", "set frame", Image`),
    });
    const { stdout, stderr } = pentaglot(["run", MAIN], root);
    expect(stdout).toBe('true 3 3 true {"a.png", "b"} false 512 0 false {}\n');
    expect(stderr).toContain("A frame must be 512 by 288 pixels, not 2 by 1.");
    expect(PNG.sync.read(fs.readFileSync(path.join(root, "out", "a.png"))).data.toString("hex")).toBe(
      "ff02018000000000",
    );
  });
});

describe.for(Object.entries({ reference, upstream }))("in the %s edition", ([edition, { printed, value, failure }]) => {
  test("the functions of Basics work", async () => {
    const body = `T = {1}; :addItem T, {2}; :addAll T, {3, K: 4}; :removeIndex, T, 0
      :cloneTable T  -> Shallow; :deepCloneTable T  -> Deep; T[0][0] = 5
      :ensureArgTypesAreCorrect {1, 1.5, "a"}, {"number", "number", "string"}
      :println Shallow, Deep; :print`;
    expect(await printed(body)).toBe("{{5}, 3; K = 4} {{2}, 3; K = 4}\n");
    expect(await failure(':ensureArgTypesAreCorrect {}, {"table"}, "F"')).toBe(
      "Argument 0 of F must be of type table, not null. [InvalidArgType]",
    );
  });

  test("calls go deeper than JavaScript's stack, and keep their variables", async () => {
    const body = `function Sum  -> N; returnIf N == 0, 0, 0; call Sum, N - 1  -> Rest; return N + Rest, 0; end
      Kept = "kept"; call Sum, 300000  -> Total; :print Total, Kept`;
    expect(await printed(body)).toBe("45000150000 kept");
  });

  test("names and strings stay data", async () => {
    const body = `function __proto__  -> constructor, f, at, t0, runtime
        T = {__proto__: constructor}; T["toString"] = "\u2028\${f}'"; return T, T["constructor"]
      end
      call __proto__, 1  -> this, 2nd; :print this, 2nd`;
    expect(await printed(body)).toBe('{__proto__ = 1, toString = "\u2028${f}\'"} null');
  });

  test("a sum of 3,000 terms and 1,000 nested blocks run", async () => {
    expect(await value(Array(3000).fill("1").join(" + "))).toBe("3000");
    expect(await value(`lengthOf ("${"{`1`} ".repeat(2000)}")`)).toBe("4000");
    expect(await printed(`A = 1\n${"if A then\n".repeat(1000)}:print A\n${"end\n".repeat(1000)}`)).toBe("1");
  });

  test("an error's trace is in source terms, through a project's own macros and includes", async () => {
    const files = {
      ...OWN_BASICS[edition],
      "Header.LOOF": `${BASICS}#replace "BOOM" "A = 1\\nA = A / 0"`,
      "Part.LOOF": "\n  B = 1; BOOM",
      "Lib.LOOF": "function Fail\n#include Part.LOOF\nreturn\nend",
      [MAIN]: '$link Lib.LOOF\n:say "go";  call Lib.Fail\n:exit',
    };
    expect(await projectOf(files).run(MAIN)).toEqual({
      output: "go\n",
      error: "Division by zero. [DivideByZero]",
      stack: [
        { function: "Fail", path: at("Part.LOOF"), line: 2, column: 10 },
        { function: "<top level>", path: at(MAIN), line: 2, column: 13 },
      ],
    });
  });
});

describe("the reference edition", () => {
  test.for([
    ["T = {1, 2}; T[2] = null; T[1] = null; :print T", "{1}"],
    ["push {1, 2}; :print", "1 2"],
    ["push 5; :print; pop A; :print A", " 5"],
    ["sign = 5; log = {1}; label = 2; default = 3; :print sign - 1, sign -1, log[0], label, default", "4 4 1 2 3"],
    ["function F; push 1; push 2; return; end; call F; pop A; pop B; :print A, B", "2 1"],
    ["if false\nif false\n:print 1\nif true\nif false\n:print 2", "1"],
    ["loop _, 0, 1; _ = 5; :print _; break; repeat", "null"],
  ])("%s", async ([body, expected]) => {
    expect(lines(await reference.printed(body))).toBe(expected);
  });

  test("running past the last statement is an error", async () => {
    expect(await projectOf("A = 1\nB = 2").run(MAIN)).toMatchObject({
      error: /ReachedEndOfFile/,
      stack: [{ line: 2 }],
    });
    expect((await projectOf("").run(MAIN)).error).toContain("ReachedEndOfFile");
  });

  test("runaway recursion is an error", async () => {
    expect(await reference.failure("function F; call F; return; end; call F")).toContain("Stack overflow");
  });

  test("a call can name a page that is not linked", async () => {
    const files = { [MAIN]: program('call "Far.LOOF", 0, 4'), "Far.LOOF": `${BASICS}pop _, N\n:println N\nreturn` };
    expect(await outputOf(files)).toBe("4");
  });
});

test("`compile` gives the expanded source", async () => {
  const text = program('#replace "N" "2"\nfunction F  args: mut A; if A then; return "{`N`}"; end; end\ncall F  -> B');
  expect((await projectOf(text).workspace.compile(at(MAIN))).program.code.split("\n")).toEqual([
    "skip true",
    "$function F",
    "popImmutable ARGS, mut_A",
    "if A, true",
    "skip",
    'return "" .. toString (2)',
    "end",
    "end",
    "call $F",
    "pop _, B",
    "call $Basics.exit",
    "",
  ]);
});
