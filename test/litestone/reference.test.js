// Each construct of the language's reference, in the order of its sections.
import { expect, test } from "vitest";
import { failure, printed, problems, problemsIn, SHAPES, value } from "./support.js";

const show = (...expressions) => expressions.map((expression) => `console::print(${expression});`).join("");

test("comments are C's", async () => {
  expect(await printed(`// ${show(1)}\n/* ${show(2)} /* */ ${show(3)} /*/ ${show(4)} */`)).toBe("3");
});

test("classes have properties, methods, a parent and a constructor", async () => {
  expect(await value("[new Square(3).area(), new Square(3).name, new Shape().name]", SHAPES)).toBe(
    '[9.000000, "square", null]',
  );
});

test("a constructor can be called like any other method", async () => {
  expect(await printed(`var s = new Square(1); s.Square(5); s.Shape("x"); ${show("[s.width, s.name]")}`, SHAPES)).toBe(
    '[5, "x"]',
  );
});

test("classes and functions stand only at the top level", async () => {
  expect(await problems("function inner() {}")).toEqual([expect.stringMatching(/^error syntax-error/)]);
  expect(await problems("class Inner {}")).toEqual([expect.stringMatching(/^error syntax-error/)]);
});

test("a global starts as null, is shared, and takes no initial value", async () => {
  expect(await printed(show("g") + "set();" + show("g"), "global g; function set() { g = 4; }")).toBe("null4");
  expect(await problemsIn("global g = 1;")).toEqual(["error syntax-error ="]);
});

test("functions take parameters and give results", async () => {
  expect(await value("less(5, 3)", "function less(a, b) { return a - b; }")).toBe("2");
});

test("variables, members, game variables and elements can be assigned", async () => {
  const body = "var a = [0]; var s = new Square(0); var v; v = 1; s.width = 2; ns::v = 3; a[0] = 4;";
  expect(await printed(body + show("v", "s.width", "ns::v", "a[0]"), SHAPES)).toBe("1234");
});

test("a block runs its statements in order", async () => {
  expect(await printed(`{ ${show(1)} {} { ${show(2)} } } ${show(3)}`)).toBe("123");
});

test("an expression statement is evaluated and dropped", async () => {
  expect(await printed("f() + 1;", `function f() { ${show(7)} return 1; }`)).toBe("7");
});

test.for([
  ["true", "a"],
  ["2", "a"],
  ["0", "b"],
  ["-1", "b"],
  ["null", "b"],
])("if (%s) takes branch %s", async ([condition, branch]) => {
  expect(await printed(`if (${condition}) ${show('"a"')} else if (1) ${show('"b"')} else ${show('"c"')}`)).toBe(branch);
});

test("an else is tested only if the branches above it were not taken", async () => {
  const test = `function t(n) { ${show("n")} return n; }`;
  expect(await printed(`if (t(0)) {} else if (t(1)) {} else if (t(2)) {} else ${show(3)}`, test)).toBe("01");
});

test("foreach evaluates its collection for the length, and at each read", async () => {
  const items = `function items() { ${show('"."')} return [1, 2]; }`;
  expect(await printed(`foreach (var x : items()) ${show("x + x")}`, items)).toBe("...2..4");
});

test("foreach needs its own variable", async () => {
  expect(await problems("var x; foreach (x : []) {}")).toEqual([expect.stringMatching(/^error syntax-error/)]);
});

test("while repeats for as long as its condition is above 0", async () => {
  expect(await printed(`var n = 5; while (n) { ${show("n")} n = n - 2; }`)).toBe("531");
});

test("return leaves, with null if it has no value", async () => {
  expect(
    await value("[a(), b(), c()]", "function a() { return 1; return 2; } function b() { return; } function c() {}"),
  ).toBe("[1, null, null]");
});

test("instances and arrays are shared", async () => {
  const body = "var s = new Square(1); var t = s; t.width = 2; var a = [1]; var b = a; b[0] = 3;";
  expect(await printed(body + show("s.width", "a[0]"), SHAPES)).toBe("23");
});

test("a Color is immutable", async () => {
  expect(await printed(`var c = rgba(1, 2, 3, 4); c.__withred(9); ${show("c")}`)).toBe("rgba(1, 2, 3, 4)");
  expect(await problems("var c = rgba(1, 2, 3, 4); c.__red = 9;")).toEqual(["error assignment-target c.__red"]);
});

test("a method needs an instance of a class that has it", async () => {
  expect(await failure("new Clock().area();", SHAPES)).toBe("'Clock' has no method 'area'.");
});

test("members and host functions are bound at run time by a literal, a variable or an expression", async () => {
  const body = `var s = new Square(2); var p = "width"; var m = "grow"; var f = "print";
    s.$p = 3; s.$m(1); s.$("gr" + "ow")(1); console::$f(s.$"width"); console::$("pr" + "int")(s.$("wid" + "th"));`;
  expect(await printed(body, SHAPES)).toBe("55");
  expect(await problems('var v = "x"; v = ns::$v;')).toEqual(["error misplaced ns::$v"]);
});

test("&& and || do not short-circuit", async () => {
  expect(await printed("t(0) && t(1); t(2) || t(3);", `function t(n) { ${show("n")} return n; }`)).toBe("0123");
});

test("there is no increment or decrement", async () => {
  expect(await problems("var i = 0; i++;")).toEqual(["error syntax-error ++"]);
});

test("builtin members are not allowed on this, but builtin functions are", async () => {
  expect(await problemsIn("class A { method f() { this.__append(__isint(this)); return this.__red; } }")).toEqual([
    "error invalid-builtin __red",
  ]);
});

test.for([
  ['"this is a string"', "this is a string"],
  ["10000", "10000"],
  ["-4193.9591", "-4193.958984"],
  ["rgba(255, 0, 255 / 2, 3)", "rgba(255, 0, 127, 3)"],
  ["null", "null"],
  ["2147483647 + 1", "-2147483648"],
  ["16777216.0 + 1", "16777216.000000"],
  ["[1 == 1, 1 != 1, 1 < 2, 2 <= 1, 1 > 2, 2 >= 2]", "[1, 0, 1, 0, 0, 1]"],
  ["[!0, !1, 1 && 0, 1 && 1, 0 || 0, 0 || 1]", "[1, 0, 0, 1, 0, 1]"],
  ["[-(3), 2 ^ 5, 2 * 3, 7 / 2, 7 % 4, 1 + 2, 1 - 2]", "[-3, 32, 6, 3, 3, 3, -1]"],
  ["[~5, 1 << 4, 16 >> 2, 6 & 3, 6 # 3, 6 | 3]", "[-6, 16, 4, 2, 5, 7]"],
  ["[ ]", "[]"],
  ['[1, "Sup guys", true, [2.5]]', '[1, "Sup guys", 1, [2.500000]]'],
  ["[5, 6, 7][1 + 1]", "7"],
  ["[5, 6, 7].__length", "3"],
  [
    "[rgba(1, 2, 3, 4).__red, rgba(1, 2, 3, 4).__green, rgba(1, 2, 3, 4).__blue, rgba(1, 2, 3, 4).__alpha]",
    "[1, 2, 3, 4]",
  ],
  ["rgba(1, 2, 3, 4).__withred(5).__withgreen(6).__withblue(7).__withalpha(8)", "rgba(5, 6, 7, 8)"],
  ["[1].__append(2).__insertat(0, 3).__removeat(1)", "[3, 2]"],
  ["[__tostring(12), __tofloat(2), __toint(2.9)]", '["12", 2.000000, 2]'],
  ['[__isint(1), __isint(1.0), __isfloat(1.0), __isfloat(1), __isstring(""), __isstring(null)]', "[1, 0, 1, 0, 1, 0]"],
  [
    "[__isobject(new Clock()), __isinstance(new Clock()), __isinstance([]), __isarray([]), __isarray(1)]",
    "[0, 1, 0, 1, 0]",
  ],
  ["[__classid(new Clock()) == __classid(new Clock()), __classid(new Shape()) == __classid(new Square(1))]", "[1, 0]"],
])("%s gives %s", async ([expression, expected]) => {
  expect(await value(expression, SHAPES)).toBe(expected);
});
