import { describe, expect, test } from "vitest";
import { editing } from "../support/features.js";
import { MAIN, program } from "./support.js";

const page = (body) => program(`T = {1, 2}\nA = random 3\n${body}`);
const opened = (body, others) => editing({ [MAIN]: page(body), ...others });

describe("extracting a variable", () => {
  test.for([
    [":print ‹A + 1›", "Value = A + 1\n:print Value"],
    ["if_ ‹A > 1› then\n\t:print A\nend", "Value = A > 1\nif_ Value then\n\t:print A\nend"],
    ["loop i, 3\n\tT[‹i % 2›] = i\nrepeat", "loop i, 3\n\tValue = i % 2\n\tT[Value] = i\nrepeat"],
    ["function F  -> X\n\treturn ‹X * 2› + 1\nend", "function F  -> X\n\tValue = X * 2\n\treturn Value + 1\nend"],
    [":cloneTable ‹{A}›  -> B\n:print B", "Value = {A}\n:cloneTable Value  -> B\n:print B"],
    ["push ‹{\n\t1,\n\t2\n}›", "Value = {\n\t1,\n\t2\n}\npush Value"],
  ])("%j", async ([before, after]) => {
    expect((await opened(before)).extracted()).toBe(page(after));
  });

  test.for([
    "if A\n\t:print ‹A + 1›",
    "while ‹A < 3›\n\tA++\nrepeat",
    "loop i, ‹lengthOf T›\nrepeat",
    "loop\nrepeatIf ‹A < 0›",
    "default A = ‹T[5]›",
    'errorIf A > 5, ‹"at " .. T[5]›',
    ":print random 3 + ‹random 4›",
    'skipTo ‹"End"›\nlabel "End"',
    'callOutside ‹"console"›, "println", A',
    '#replace "TWO" "2"\n:print TWO + ‹A * 3›',
    ':print "is {`‹A + 1›`}"',
    "call_ newFunction {3}, ‹A + 1›",
    ":print ‹A + 1›, $F\nfunction F\n\treturn\nend",
  ])("is not offered in %j", async (body) => {
    expect((await opened(body)).extracted()).toBeUndefined();
  });

  test("is not offered in a file that is included", async () => {
    const editor = await editing({ "Part.LOOF": "push ‹1 + 2›", [MAIN]: program("#include Part") });
    expect(editor.extracted()).toBeUndefined();
  });
});

describe("inlining a variable", () => {
  test.for([
    ["‸X = A + 1\n:print X * 2", ":print (A + 1) * 2"],
    ["‸X = 2\nloop i, X\n\t:print X\nrepeat", "loop i, 2\n\t:print 2\nrepeat"],
    ["loop i, 2\n\t‸X = T[i]\n\t:print X\nrepeat", "loop i, 2\n\t:print T[i]\nrepeat"],
  ])("%j", async ([before, after]) => {
    expect((await opened(before)).inlined()).toBe(page(after));
  });

  test.for([
    "‸X = {}\n:addItem X, 1\n:print X",
    "‸X = T[0]\nT[0] = 5\n:print X",
    "‸X = B\nB = 5\n:print X",
    "if A\n\t‸X = 1\n:print X",
    "if_ A then\n\t‸X = 1\nend\n:print X",
    "loop i, 2\n\t:print X\n\t‸X = 1\nrepeat",
    'skipToIf A, "L"\n‸X = 1\nlabel "L"\n:print X',
    '#replace "BUMP" "X += 1"\n‸X = 1\nBUMP\n:print X',
    '#replace "BUMP" "A += 1"\n‸X = A\nBUMP\n:print X',
    "‸X = A\n#include Part\n:print X",
    "‸X = 1\n:print X\n#if_equal a b\n:print X\n#end_if",
    "forEach Y, T\n\t‸X = _Y\n\tforEach Y, T\n\trepeat\n\t:print X\nrepeat",
  ])("is not offered in %j", async (body) => {
    expect((await opened(body, { "Part.LOOF": "A = 5" })).inlined()).toBeUndefined();
  });
});
