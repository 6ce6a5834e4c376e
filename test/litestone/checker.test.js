import { describe, expect, test } from "vitest";
import { MAIN, problems, problemsIn, program, projectOf, SHAPES } from "./support.js";

const messages = async (body, declarations = SHAPES) =>
  (await projectOf(program(body, declarations)).diagnostics(MAIN)).map(({ message }) => message);
const hints = async (body) =>
  (await problems(body, `${SHAPES} global a; global b; function list() { return [1]; }`, { hints: true })).filter(
    (found) => found.startsWith("hint"),
  );

test.for([
  ["x = 1;", "error unknown-name x"],
  ["{ var x; } x = 1;", "error unknown-name x"],
  ["foreach (var x : [x]) {}", "error unknown-name x"],
  ["var f = main;", "error unknown-name main"],
  ["var f; f();", "error unknown-name f"],
  ["new Circle();", "error unknown-type Circle"],
  ["var x; { var x; }", "error duplicate-name x"],
  ["foreach (var x : []) { var x; }", "error duplicate-name x"],
  ["foreach (var x : [1]) x = 2;", "error assignment-target x"],
  ["main() = 1;", "error assignment-target main()"],
  ["var x; (x) = 1;", "error assignment-target (x)"],
  ["[].__length = 1;", "error assignment-target [].__length"],
  ["var x = this;", "error misplaced this"],
  ["[1][0]();", "error not-callable [1][0]"],
  ["[].__length();", "error invalid-builtin __length"],
  ["[].__append;", "error invalid-builtin __append"],
  ["__length([]);", "error invalid-builtin __length"],
  ["[].__tostring();", "error invalid-builtin __tostring"],
  ["rgba(1, 2, 3);", "error invalid-builtin rgba"],
  ["rgba(-1, 2, 3, 255);", "error out-of-range -1"],
  ["2147483648;", "error out-of-range 2147483648"],
  ["var rgba;", "error syntax-error rgba"],
  ["main(1);", "warning argument-count 1"],
  ["new Clock().wind(1, 2, 3, 4);", "warning argument-count 3, 4"],
  ["new Clock().area();", "warning unknown-member area"],
  ['new Clock().$"Area"();', "warning unknown-member Area"],
  ["host::thing().nobody = 1;", "warning unknown-member nobody"],
  ["[new Clock()][0].width;", "warning unknown-member width"],
  ['"a".__length;', "warning unknown-member __length"],
  ["[].__red;", "warning unknown-member __red"],
  ["var s; s.area();", "warning unknown-member area"],
  ['"n" + 1 + 2;', "warning invalid-operands +"],
  ['"n" * host::thing();', "warning invalid-operands *"],
  ["new Clock().hour + null;", "warning invalid-operands +"],
  ["new Square(1).area() & 1;", "warning invalid-operands &"],
  ['"a" < "b";', "warning invalid-operands <"],
  ['-"a";', "warning invalid-operands -"],
  ["if (0.5) {}", "warning invalid-condition 0.5"],
  ["while (1 && new Clock()) {}", "warning invalid-condition new Clock()"],
  ['"abc"[0];', 'warning not-indexable "abc"'],
  ["foreach (var x : 3) {}", "warning not-indexable 3"],
  ["[1][0.5 * 2];", "warning type-mismatch 0.5 * 2"],
  ["rgba(0.5, 0, 0, 0);", "warning type-mismatch 0.5"],
  ["console::prinln(1);", "warning unknown-host-function prinln"],
  ["scslosimath::abs(1, 2);", "warning host-argument-count abs"],
  ["new Clock().$1;", "warning type-mismatch 1"],
])("%s", async ([body, expected]) => {
  expect(await problems(body, SHAPES)).toEqual([expected]);
});

test.for([
  ["class A {} class A {}", ["error duplicate-name A"]],
  ["function f(a, a) {}", ["error duplicate-name a"]],
  ["global g; global g;", ["warning duplicate-name g"]],
  ["class A { method f() {} method f(x) {} }", ["warning duplicate-name f"]],
  ["class A { property p; property p; }", ["error duplicate-name p"]],
  ["class A : B {} class B : A {} class C : A {}", ["error invalid-base B", "error invalid-base A"]],
  ["class A : Gone { method A() { this.Gone(); this.p = 1; } }", ["error unknown-type Gone"]],
  ["class A {} function f() { return new A(); }", ["warning missing-constructor A"]],
  ["function f(a) { f(); }", ["warning argument-count f"]],
  ["class A { method f() { this = 1; } }", ["error assignment-target this"]],
])("%s", async ([text, expected]) => {
  expect(await problemsIn(text)).toEqual(expected);
});

describe("quiet on code that can work", () => {
  test.for([
    ["too few arguments", "new Square().grow();"],
    ["a member of a descendant", "new Shape().grow(1);"],
    ["one of several types", 'var v = 1; v = "s"; v + "t"; v * 2;'],
    ["a parameter, whatever its callers pass", "pass(1);", 'function pass(x) { return x + "s" + x.name; }'],
    ["a result that comes from a parameter", 'same(1) + "s";', "function same(x) { return x; }"],
    ["a property set through an unknown receiver", 'host::clock().hour = "noon"; new Clock().hour + "s";'],
    ["a property set by a computed name", 'var n = "hour"; var c = new Clock(); c.$n = "noon"; c.hour + "s";'],
    ["an array that the host fills", 'var a = [0]; host::fill(a); a[0] + "s";'],
    ["an array that an unseen call fills", 'var a = [0]; host::get().__append("s"); a[1] + "s";'],
    ["a game variable", 'game::v = 1; game::v + "s";'],
    ["a variable that is tested for null", "var s; if (s != null) s.area();"],
    [
      "a property that only holds null so far",
      "new Box().item.area();",
      "class Box { property item; method Box() { this.item = null; } }",
    ],
    ["comparing anything with anything", '[] == null; "a" != 1; if (null) {}'],
    [
      "names that other languages reserve",
      "var for; var break; var super; var __own; for = break + super + __own;",
      "",
      true,
    ],
    ["a carriage return and a lone backslash in a string", 'debug::print("a\rb\\d");'],
    [
      "one name in each name space",
      "same = same(new same());",
      "global same; function same(x) { return x; } class same { method same() {} }",
    ],
  ])("%s", async ([, body, declarations = "", errorsOnly]) => {
    const found = await problems(body, SHAPES + declarations);
    expect(errorsOnly ? found.filter((text) => text.startsWith("error")) : found).toEqual([]);
  });
});

test.for([
  ["var width; widht = 1;", "There is no variable 'widht'. Did you mean 'width'?"],
  [
    "while (1) break;",
    "There is no variable 'break'. There is no 'break'. End the loop through its condition, or return.",
  ],
  ["Clock();", "There is no function 'Clock'. An instance is made by 'new Clock()'."],
  ["tostring(1);", "There is no function 'tostring'. Did you mean '__tostring'?"],
  ["new Square(1).aera();", "A Square has no method 'aera'. Did you mean 'area'?"],
  ["new Square(1).area;", "A Square has no property 'area'. It is a method, which must be called."],
  ["[].length;", "This is an Array, which has no property 'length'. Did you mean '__length'?"],
  ['"n" + 1;', "'+' does not work on a String and an Integer. Nothing converts by itself: use '__tostring'."],
])("%s says what to do", async ([body, message]) => {
  expect(await messages(body)).toEqual([message]);
});

test("a bare member name says that it needs this", async () => {
  expect(await messages("", "class A { property p; method f() { return p; } }")).toEqual([
    "There is no variable 'p'. A property needs 'this.': write 'this.p'.",
  ]);
});

describe("hints", () => {
  test.for([
    ["if (a != null && a.width > 1) {}", "no-short-circuit a.width"],
    ["if ((null != a.name) && (b == 1) && (a.name.area())) {}", "no-short-circuit a.name.area()"],
    ["if (a == null || a.__length == 0) {}", "no-short-circuit a.__length"],
    ["while (b < a.__length && a[b] > 0) {}", "no-short-circuit a[b]"],
    ["if (__isarray(a) && a[0]) {}", "no-short-circuit a[0]"],
    ["foreach (var x : list()) b = x;", "repeated-evaluation list()"],
    ["foreach (var x : [new Clock()]) x.wind();", "repeated-evaluation [new Clock()]"],
    ["a.width;", "no-effect a.width"],
    ["if (0) {}", "constant-condition 0"],
    ["var x; x = 1;", "unused x"],
  ])("%s", async ([body, expected]) => {
    expect(await hints(body)).toEqual([`hint ${expected}`]);
  });

  test.for([
    "if (a != null && b.width) {}",
    "if (a == null && a.width) {}",
    "if (a != null || a.width) {}",
    "foreach (var x : list()) b = 1;",
    "foreach (var x : a.name) b = x;",
    "while (true) list() + 1;",
    "game::quit();",
  ])("none for %s", async (body) => {
    expect(await hints(body)).toEqual([]);
  });
});
