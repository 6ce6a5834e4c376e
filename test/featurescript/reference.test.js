// What the language's reference says and shows, in its order.
import { expect, test } from "vitest";
import { failure, printed, problems, value } from "./support.js";

const TRACED = "function traced(name, result) { print(name); return result; }";

test("an obviously wrong operand is a warning, and raises only when it is reached", async () => {
  expect(await problems("if (false) { if (0) println(1); }")).toEqual(["warning type-mismatch 0"]);
  expect(await printed("if (false) { if (0) println(1); } println(2);")).toBe("2");
  expect(await failure("if (0) println(1);")).toBe("A boolean is needed, but this is number.");
});

test.for([
  [
    "parts run from left to right",
    'const table = [(a, b) => a + b]; println(table[traced("i", 0)](traced("a", 1), traced("b", 2)));',
    "iab3",
  ],
  [
    "variables",
    "var blank; var count = 0; var at is Vector = vector(0, 0); println([blank, count, at]);",
    "[ undefined , 0 , (0, 0) ]",
  ],
  [
    "constants",
    "const unit = 1; const euler is number = exp(1); println(unit ~ ' ' ~ roundToPrecision(euler, 3));",
    "1 2.718",
  ],
  ["assigning a variable", "var n; n = 1; println(n);", "1"],
  [
    "assigning a key",
    "var m = {}; m.on = false; var n = {}; n['on'] = false; println([m, m == n]);",
    "[ { on : false } , true ]",
  ],
  ["assigning a box", "var cell = new box(1); cell[] = 0; println(cell[]);", "0"],
  ["assigning by index", "var a = [1]; var m = {}; a[0] = 0; m[0] = 0; println([a, m]);", "[ [ 0 ] , { 0 : 0 } ]"],
  [
    "assigning a box in a map in a map",
    "var m = { n : { cell : new box(1) } }; m.n.cell[] = 0; println(m.n.cell[]);",
    "0",
  ],
  ["expression statements", 'var n = 1; n; traced("called", n);', "called"],
  ["a block", "{ var n = 0; print(n); } { var n = 1; print(n); }", "01"],
  [
    "return leaves the innermost function",
    "const none = () => { return; }; const zero = () => { return 0; }; println([none(), zero()]);",
    "[ undefined , 0 ]",
  ],
  ["if and else", "if (true) print(1); else print(2); if (false) print(3); else print(4); if (false) print(5);", "14"],
  ["while", "var n = 0; var finished = false; while (!finished) { n += 1; finished = n > 2; } println(n);", "3"],
  ["for", "for (var n = 0; n != 10; n += 1) print(n);", "0123456789"],
  ["a call as the increment", 'var n = 0; for (; n < 2; traced("+", 0)) n += 1;', "++"],
  ["one variable over an array", "for (var n in [4, 5, 6]) print(n);", "456"],
  [
    "one variable over a map",
    'for (var pair in { "q" : 2, "p" : 1 }) { var k = pair.key; var v = pair.value; print(k ~ "=" ~ v); }',
    "p=1q=2",
  ],
  ["two variables over a map", 'for (var k, v in { p : 1, q : 2 }) print(k ~ "=" ~ v);', "p=1q=2"],
  ["two variables over an array", 'for (var i, v in [70, 80]) print(i ~ "=" ~ v ~ " ");', "0=70 1=80 "],
  ["variables from outside the loop", "var i; var v; for (i, v in [7, 8]) {} println([i, v]);", "[ 1 , 8 ]"],
  [
    "break skips the increment",
    "var n = 0; for (; n < 5; n += 1) { for (;;) break; if (n == 2) break; } println(n);",
    "2",
  ],
  ["continue runs the increment", "for (var n = 0; n < 4; n += 1) { if (n == 1) continue; print(n); }", "023"],
  ["try, catch and throw", 'try { throw "up"; } catch (thrown) { println(thrown); }', "up"],
  [
    "accessors",
    "const cell = new box(1); const a = [0, 2]; const m = { n : { k : 3 } }; println([cell[], a[1], m.n == m['n'], m.n.k, (m.n).k]);",
    "[ 1 , 2 , true , 3 , 3 ]",
  ],
  [
    "&& and || stop early",
    'println([false && traced("a", true), true || traced("b", true), true && traced("c", false), false || traced("d", true)]);',
    "cd[ false , true , false , true ]",
  ],
])("%s", async ([, body, expected]) => {
  expect(await printed(body, TRACED)).toBe(expected);
});

test.for([
  ['[1, "Good day"]', "[ 1 , Good day ]"],
  ["2->blend(3, 4) == blend(2, 3, 4)", "true"],
  ["[0.1234567, -3]->max()->clamp(0, 1)->roundToPrecision(5)", "0.12346"],
  ["roundToPrecision(clamp(max([0.1234567, -3]), 0, 1), 5)", "0.12346"],
  ["function(n) { return n + 1; }(1)", "2"],
  ["try([][0])", "undefined"],
  ["[-(1), !true]", "[ -1 , false ]"],
  ["[7 + 2, 7 - 2, 7 * 2, 7 / 2, 7 % 2, 7 ^ 2, 7 ~ 2]", "[ 9 , 5 , 14 , 3.5 , 1 , 49 , 72 ]"],
  ["[1 < 2, 1 > 2, 2 <= 2, 1 >= 2, 1 == 1, 1 != 1]", "[ true , false , true , false , true , false ]"],
  ["[-7 % 3, 7 % -3]", "[ 2 , -2 ]"],
  [
    "[5 as number, vector(0, 0) as array, vector(0, 0) is Vector, [0, 0] is Vector]",
    "[ 5 , [ 0 , 0 ] , true , false ]",
  ],
  ["[true ? 1 : 2, false ? 1 : 2]", "[ 1 , 2 ]"],
])("%s is %s", async ([expression, expected]) => {
  expect(await value(expression, "function blend(a, b, c) { return a * b + c; }")).toBe(expected);
});

test.for([
  ["var at is Vector;", "error invalid-declaration at"],
  ["const unit;", "error invalid-declaration unit"],
  ["const unit = 1; unit = 2;", "error const-assignment unit"],
  ["var m = {}; m.while = 1;", "error syntax-error while"],
  // Two of the reference's examples leave the semicolon out, against its own rule.
  ["for (var k, v in {})\n  println(k)\nprintln(1);", "error syntax-error )"],
])("%s is refused", async ([body, expected]) => {
  expect(await problems(body)).toEqual([expected]);
});

test.for([
  ["function() returns number { return; }();", /result .* must be number, but is undefined/],
  ["while (1) {}", /boolean is needed/],
  ["for (var n in 3) {}", /needs an array or a map/],
  ["(n => n)(1, 2);", /takes 1 argument, but gets 2/],
  ['((n is number) => n)("1");', /'n' .* must be number, but is string/],
  ["const n = 1; n();", /Only a function can be called/],
  ["[1][-1];", /no index -1/],
  ["[1, 2][0.5];", /no index 0.5/],
  ['[1]["0"];', /Cannot access '0' of array/],
  ["true && 1;", /boolean is needed/],
  ["1 ? 2 : 3;", /boolean is needed/],
])("%s raises", async ([body, message]) => {
  expect(await failure(body)).toMatch(message);
});
