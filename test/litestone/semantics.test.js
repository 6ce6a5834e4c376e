import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { at } from "../support/project.js";
import { failure, MAIN, outputOf, printed, program, projectOf, SHAPES, value } from "./support.js";

const TRACE = "function t(label, value) { console::print(label); return value; }";

test.for([
  [
    "[-2147483648, -2147483648 / -1, 65536 * 65536, -7 / 2, -7 % 2, 7 % -2, -4 % 2]",
    "[-2147483648, -2147483648, 0, -3, -1, 1, 0]",
  ],
  ["[-2 ^ 2, 2 ^ 3 ^ 2, 0 ^ 0, 3 ^ 21, 2 ^ -1, 4 ^ 0.5]", "[4, 512, 1, 1870418611, 0.500000, 2.000000]"],
  ["[1 << 33, -8 >> 1, 3 & 1 == 1, 1 | 2 # 3 & 4, --3, !-1]", "[2, -4, 1, 3, 3, 1]"],
  [
    "[100.1, 0.1 + 0.2, 7.5 % 2, 1 / 2.0, -0.0, 0.0000005, 0.5 ^ 7]",
    "[100.099998, 0.300000, 1.500000, 0.500000, -0.000000, 0.000000, 0.007812]",
  ],
  ["[10.0 ^ 39, -(10.0 ^ 39), -1 ^ 0.5]", "[inf, -inf, nan]"],
  [
    "[1 == 1.0, 16777217 == 16777216.0, 16777217 > 16777216.0, null == 0, null == null, [] == []]",
    "[1, 0, 1, 0, 1, 0]",
  ],
  ['["Mask" == "mASK", "é" == "É", "[" == "{", "1" == 1, rgba(1, 2, 3, 4) == rgba(1, 2, 3, 4)]', "[1, 0, 0, 0, 1]"],
  ['"a\\\\b\\t\\"\\n" + "|"', 'a\\\\b\\t"\n|'],
  ["rgba(255 + 1, 0 - 1, 0, 0).__withblue(300)", "rgba(255, 255, 255, 0)"],
  [
    '[__toint(-2.9), __toint(4294967296.0), __toint(" -12x"), __toint("x"), __toint("99999999999")]',
    "[-2, 0, -12, 0, 2147483647]",
  ],
  [
    '[__tofloat(" 1.5e2x"), __tofloat("-.5"), __tofloat("x"), __tofloat(16777217)]',
    "[150.000000, -0.500000, 0.000000, 16777216.000000]",
  ],
  ["[1].__insertat(1, 2)", "[1, 2]"],
  [
    "[scslosimath::abs(-2), scslosimath::round(-2.5), ScSLOSIMath::Floor(2.5), scslosimath::sqrt(9)]",
    "[2.000000, -3.000000, 2.000000, 3.000000]",
  ],
  [
    "[scslosimath::ceil(0.1), scslosimath::cos(0), scslosimath::arctan(1), scslosimath::arcsin(1)]",
    "[1.000000, 1.000000, 0.785398, 1.570796]",
  ],
  [
    '[scslosistringfuncs::mid("abcd", 1, 9), scslosistringfuncs::right("abc", 0), scslosistringfuncs::left("abc", -1)]',
    '["bcd", "", ""]',
  ],
  [
    '[scslosistringfuncs::findrev("abab", "a"), scslosistringfuncs::find("a", "b"), scslosistringfuncs::tolower("AÉ")]',
    '[2, -1, "aÉ"]',
  ],
])("%s gives %j", async ([expression, expected]) => {
  expect(await value(expression)).toBe(expected);
});

test("an operator gives the same for literals as for variables", async () => {
  const operand = fc.constantFrom(
    "0",
    "3",
    "-7",
    "2147483647",
    "-2147483648",
    "0.0",
    "2.5",
    "-3.0",
    "(1 < 2)",
    "null",
    '"a"',
  );
  const operator = fc.constantFrom(..."+ - * / % ^ << >> & # | < <= > >= == != && ||".split(" "));
  const outcome = async (body) => {
    const { output, error } = await projectOf(program(body)).run(MAIN);
    return error === undefined ? output : "fails";
  };
  await fc.assert(
    fc.asyncProperty(operand, operator, operand, async (a, sign, b) => {
      const direct = await outcome(`console::print(${a} ${sign} ${b});`);
      const list = `[a ${sign} b, a ${sign} ${b}, ${a} ${sign} b, [a][0] ${sign} [b][0]]`;
      const indirect = await outcome(`var a = ${a}; var b = ${b}; foreach (var x : ${list}) console::print(x);`);
      expect(indirect).toBe(direct === "fails" ? direct : direct.repeat(4));
    }),
    { seed: 5, numRuns: 150 },
  );
});

describe("variables", () => {
  test("a var with no value keeps that of the round before, but not of another call or block", async () => {
    const body = "foreach (var n : [1, 2]) { var x; console::print(x); x = n; }";
    expect(await printed("f(); f(); { var y = 1; } { var y; console::print(y); }", `function f() { ${body} }`)).toBe(
      "null1null1null",
    );
  });

  test("a local is visible in its own initial value", async () => {
    expect(await printed("foreach (var n : [1, 2]) { var x = [x, n]; console::print(x); }")).toBe(
      "[null, 1][[null, 1], 2]",
    );
  });

  test("a var that is the body of an if belongs to the block around", async () => {
    expect(await printed("foreach (var n : [1, 0]) { if (n) var x = 7; console::print(x); }")).toBe("77");
  });

  test("a local hides a global only from its declaration on", async () => {
    expect(
      await printed("g = 1; { console::print(g); var g = 2; console::print(g); } console::print(g);", "global g;"),
    ).toBe("121");
  });

  test("a do loop runs once at least, with or without a semicolon", async () => {
    expect(await printed("do console::print(1); while (0) do { console::print(2); } while (0);")).toBe("12");
  });

  test("nested loops over computed collections keep their temporaries apart", async () => {
    expect(
      await printed(
        "foreach (var a : [[1, 2], [3]]) foreach (var b : [a, a]) console::print([9][0] * b[0] + b.__length);",
      ),
    ).toBe("11112828");
  });
});

describe("calls and members", () => {
  test.for([
    ['t("o", s).width = t("v", 1);', "vo"],
    ['t("o", s).$(t("n", "width")) = t("v", 1);', "von"],
    ['t("o", s).$(t("n", "grow"))(t("x", 1));', "oxn"],
    ['t("a", [0])[t("i", 0)] = t("v", 1);', "aiv"],
    ['t("o", s).grow(t("x", 1));', "ox"],
  ])("%s goes %s", async ([statement, order]) => {
    expect(await printed(`var s = new Square(1); ${statement}`, SHAPES + TRACE)).toBe(order);
  });

  test("missing arguments are null, and a function drops extra ones", async () => {
    expect(await value('[f(1), f(1, 2, t("x", 3))]', `function f(a, b) { return b; } ${TRACE}`)).toBe("x[null, 2]");
  });

  test("calls are virtual, the last of a repeated method wins, and new ignores the result", async () => {
    const classes =
      "class B : A { method f(x) { return 2; } method f() { return 3; } } class A { method A() { return 0; } method g() { return this.f(); } }";
    expect(await value("[new B().g(), new A()]", classes)).toBe("[3, <A>]");
  });

  test("'.$' prefers the exact name, and a property and a method may share one", async () => {
    const classes =
      "class A { property x; property X; method A() { this.x = 1; this.X = 2; } method x() { return 3; } }";
    expect(await value('[new A().$"X", new A().$"x", new A().$"X"()]', classes)).toBe("[2, 1, 3]");
  });

  test("an array inside itself prints once", async () => {
    expect(await printed("var a = []; var b = [1]; console::print(a.__append(a).__append(b).__append(b));")).toBe(
      "[[...], [1], [1]]",
    );
  });

  test("JavaScript's names and a user's text stay data", async () => {
    const classes = `global __proto__; function eval(arguments) { return arguments; }
      class Object { property __proto__; property constructor; property info; method Object() {} method toString() { return 1; } }`;
    const body = `var o = new Object(); o.__proto__ = "\`\${x}\u2028\r {"; o.$"constructor" = 2; __proto__ = 3; __proto__::constructor = 4;
      console::print([o.__proto__, o.constructor, o.info, o.toString(), eval(__proto__), __proto__::constructor, constructor::name, o]);`;
    expect(await printed(body, classes)).toBe('["`${x}\u2028\r {", 2, null, 1, 3, 4, null, <Object>]');
    expect(await failure('new Object().$"hasOwnProperty"();', classes)).toBe(
      "'Object' has no method 'hasOwnProperty'.",
    );
  });
});

describe("failures", () => {
  test.for([
    ["1 / 0;", "Division by zero."],
    ["var z = 0.0; 1 % z;", "Division by zero."],
    ['"n" + 1;', "'+' does not work on a String and an Integer. Nothing converts by itself: use '__tostring'."],
    ["1.5 & 1;", "'&' needs an Integer, not a Float."],
    ['"a" < "b";', "'<' needs a number, not a String."],
    ["-null;", "'-' needs a number, not null."],
    ["[1][1];", "Index 1 is outside the Array, whose length is 1."],
    ["[1][-1] = 2;", "Index -1 is outside the Array, whose length is 1."],
    ["[1][0.0];", "An index must be an Integer, not a Float."],
    ['"abc"[0];', "Only an Array can be indexed, and this is a String."],
    ['"abc".__length;', "'__length' needs an Array, not a String."],
    ["5.__length;", "'__length' needs an Array, not an Integer."],
    ["[].__removeat(0);", "Index 0 is outside the Array, whose length is 0."],
    ["var a = [1, 2]; foreach (var x : a) { a.__removeat(0); x; }", "Index 1 is outside the Array, whose length is 0."],
    ["foreach (var x : null) {}", "'foreach' needs an Array, not null."],
    ["new Square(1).widht = 1;", "'Square' has no property 'widht'. Did you mean 'width'?"],
    ["new Square(1).area;", "'Square' has no property 'area'."],
    ["null.area();", "Cannot call 'area' of null."],
    ["5.width;", "Cannot reach 'width' of an Integer."],
    ["new Square(1).$5;", "'.$' needs a String, not an Integer."],
    ["new Square(1).area(null);", "'Square.area' takes 0 arguments, and was given more."],
    ["new Square(1, 2);", "'Square.Square' takes 1 argument, and was given more."],
    ["__toint(null);", "'__toint' needs a number or a String, not null."],
    ["rgba(1.0, 0, 0, 0);", "'rgba' needs an Integer, not a Float."],
    ['debug::assert(1, "no"); debug::assert(0, "yes");', "An assertion failed: yes"],
    ["main();", "Stack overflow: the calls are nested too deeply."],
  ])("%s", async ([body, message]) => {
    expect(await failure(body, SHAPES)).toBe(message);
  });

  test("a stack trace is in source terms, and blames the caller for extra arguments", async () => {
    const files = {
      [MAIN]: program("foreach (var x : [f()]) x;"),
      "f.lss": `${SHAPES}function f() {\n  new Clock().wind(1, 2, 3);\n}`,
    };
    expect((await projectOf(files).run(MAIN)).stack).toEqual([
      { function: "f", path: at("f.lss"), line: 24, column: 15 },
      { function: "main", path: at(MAIN), line: 3, column: 19 },
    ]);
  });

  test("a condition of another type, and a missing host function, warn once", async () => {
    const warnings = [];
    const body = 'foreach (var x : [0.5, "a", null]) {\nif (x) console::print(1);\nconsole::print(gcsound::play());\n}';
    const output = await outputOf(program(body), { warn: (message, { line }) => warnings.push(`${line}: ${message}`) });
    expect([output, ...warnings]).toEqual([
      "nullnullnull",
      "4: This condition is a Float, which counts as false.",
      "5: Pentaglot lacks the host function 'gcsound::play', so it gives null.",
    ]);
  });
});

test("the upstream edition takes a negative condition as true", async () => {
  const main = program("var n = -1; if (n) console::print([!n, !-1, n && 1]);");
  expect(await outputOf({ [MAIN]: main, "pentaglot.json": { litestone: { edition: "upstream" } } })).toBe("[0, 0, 1]");
});

test("long sums, ladders and deep nesting check and run", async () => {
  const ladder = Array.from({ length: 1000 }, (_, n) => `if (x == ${n}) console::println(${n});`).join(" else ");
  const lines = [
    `var x = 999; ${ladder}`,
    `console::println(${Array(3000).fill("x").join(" + ")});`,
    `console::println(${Array(3000).fill("0.5").join(" + ")});`,
    `console::println(${Array(3000).fill("x > 0").join(" && ")});`,
    `console::println(${"(1 + ".repeat(200)}x${")".repeat(200)});`,
  ];
  const project = projectOf(program(lines.join("\n")));
  expect(await project.problems(MAIN)).toEqual([]);
  expect((await project.run(MAIN)).output).toBe("999\n2997000\n1500.000000\n1\n1199\n");
});
