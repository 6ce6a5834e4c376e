import { describe, expect, test } from "vitest";
import { editing } from "../support/features.js";
import { MAIN, program } from "./support.js";

const SHAPES = `class Shape {
property name;
method Shape(name) { this.name = name; }
method area() { return 0.0; }
method report() { return this.area() + this.area(); }
}
class Square : Shape {
property side;
method Square(side) { this.Shape("square"); this.side = side; }
method area() { return this.side * 1.0; }
}
class Field {
property name;
method Field() {}
method area() { return 1; }
}`;

const inMain = (body, declarations) => editing({ [MAIN]: program(body, declarations), "shapes.lss": SHAPES });
/** With the cursor at the start of `text` in the shapes. */
const inShapes = (text, body = "") =>
  editing({ [MAIN]: program(body), "shapes.lss": SHAPES.replace(text, `‸${text}`) });

describe("navigation", () => {
  test("references follow overrides and written keys, and leave unrelated classes alone", async () => {
    expect((await inMain('new Square(1).‸area(); new Field().area();\nnew Shape().$"area"();')).references()).toEqual([
      'main.lss: new Shape().$"«area»"();',
      "main.lss: new Square(1).«area»(); new Field().area();",
      "shapes.lss: method report() { return this.area() + this.«area»(); }",
      "shapes.lss: method report() { return this.«area»() + this.area(); }",
      "shapes.lss: method «area»() { return 0.0; }",
      "shapes.lss: method «area»() { return this.side * 1.0; }",
    ]);
  });

  test("highlights tell reads from writes, and one block's local from another's", async () => {
    expect((await inMain("{ var ‸n = 1;\nn = 2;\nns::f(n); }\n{ var n; }")).highlights()).toEqual([
      "declaration 3",
      "write 4",
      "read 5",
    ]);
  });

  test("the type definition of an array is its element's", async () => {
    expect((await inMain("var ‸all = [[new Field()]];")).typeDefinition()).toEqual(["shapes.lss: class «Field» {"]);
  });

  test("implementations and the type hierarchy", async () => {
    const shape = await inShapes("Shape {");
    expect([shape.implementations(), shape.subtypes()]).toEqual([["shapes.lss: class «Square» : Shape {"], ["Square"]]);
    expect((await inShapes("Square :")).supertypes()).toEqual(["Shape"]);
    expect((await inShapes("area")).implementations()).toEqual([
      "shapes.lss: method «area»() { return this.side * 1.0; }",
    ]);
  });

  test("the call hierarchy counts calls, and `new`", async () => {
    const body = "new Square(1).area(); new Shape();";
    expect((await inShapes("area", body)).callers().sort()).toEqual(["main × 1", "report × 2"]);
    expect((await inShapes("Shape(name)", body)).callers().sort()).toEqual(["Square × 1", "main × 1"]);
    expect((await inShapes("report")).callees()).toEqual(["area × 2"]);
  });

  test("workspace symbols and entry points", async () => {
    const open = await inMain("");
    expect([open.search("shape.rep"), open.entryPoints()]).toEqual([["report"], ["main.lss: function «main»() {"]]);
  });

  test("folds and selections follow the syntax", async () => {
    const open = await inMain("if (1) {\n  ns::f(1 + ‸g * 2);\n}\nelse {\n  return;\n}", "global g;");
    expect([open.folds(), open.selections().slice(0, 3)]).toEqual([
      ["2-8", "3-4", "6-7"],
      ["g", "g * 2", "1 + g * 2"],
    ]);
  });
});

describe("display", () => {
  test("semantic tokens", async () => {
    expect((await inMain("var s = new Field();\ns.name = console::print(s.area());")).tokens()).toEqual([
      "main function declaration",
      "s variable declaration",
      "Field class",
      "s variable",
      "name property modification",
      "console namespace defaultLibrary",
      "print function defaultLibrary",
      "s variable",
      "area method",
    ]);
  });

  test("inlay hints give the types that are not plain to see, and parameters' names", async () => {
    const text = `global g«: Square»; function half(param1«: Integer»)«: Float» { return param1 / 2.0; }
      function main() { var side = 2; var s«: Square» = null; s = new Square(side); g = new Square(«side:»3); var h«: Float» = half(1); }`;
    expect((await editing({ [MAIN]: text.replace(/«.*?»/g, ""), "shapes.lss": SHAPES })).hinted()).toBe(text);
  });

  test("inline values are the function's variables down to the stop", async () => {
    expect((await inMain("var a = 1;\nvar b = ‸a;\nvar c = b;")).inlineValues()).toEqual(["a", "b", "a"]);
  });
});

describe("completion", () => {
  const labels = async (body) => (await inMain(body)).completions().map(({ label }) => label);
  const locals = 'var word = ""; var size = 1; var all = [1]; var square = new Square(2); var last;\n';

  test.for([
    ["new Square(‸);", "size"],
    ["new Shape(w‸);", "word"],
    ["size = square.‸;", "side"],
    ["square = new ‸", "Square"],
    ["if (word == ‸) {}", "word"],
    ["foreach (var x : ‸) {}", "all"],
    ["all[‸];", "size"],
  ])("what fits comes first in %s", async ([code, first]) => {
    expect((await labels(locals + code))[0]).toBe(first);
  });

  test.for([
    ["‸", ["return"]],
    ["if (1) {}\n‸", ["return", "else"]],
    ["if (1) {}\nel‸\nmain();", ["return", "else"]],
    ["if (1) {} else {} ‸", ["return"]],
    ["if (main()) ‸", ["return"]],
    ["var x = main() ‸", []],
  ])("keywords are legal in %j", async ([body, wanted]) => {
    expect([...new Set(await labels(body))].filter((label) => /^(return|else)$/.test(label))).toEqual(wanted);
  });

  test("snippets come only with their keywords", async () => {
    const snippets = async (body) =>
      (await inMain(body)).completions().flatMap(({ snippet, label }) => (snippet ? label : []));
    expect([await snippets("‸"), await snippets("main(‸);")]).toEqual([["do", "foreach", "if", "while"], []]);
  });
});

describe("rename", () => {
  /** `«x»` marks each name that must change. */
  test.for([
    [
      "a class and its constructor",
      "class «A» { method «A»() {} } class B : «A» { method B() { this.«A»(); } } function A() { new «‸A»(); }",
    ],
    [
      "an override, from below",
      "class A { method «f»() {} } class B : A { method «‸f»() {} } class C : A { method «f»() {} } class D { method f() {} }",
    ],
    [
      "a property, but not the method of its name",
      'class A { property «‸p»; method p() { return this.«p» + this.$"«p»" + this.p(); } }',
    ],
    ["the one member of its name, on any receiver", "class A { method «‸f»() {} } function g(x) { x.«f»(); }"],
    [
      "unrelated members that one use reaches",
      "class A { method «‸f»() {} } class B { method «f»() {} } function g() { [new A(), new B()][0].«f»(); }",
    ],
    [
      "the members of descendants that a parent calls",
      "class A { method g() { this.«f»(); } } class B : A { method «‸f»() {} } class C : A { method «f»() {} }",
    ],
    [
      "one of two unrelated methods, by the arguments that reach a parameter",
      "class A { method «‸f»() {} } class B { method f() {} } function g(x) { x.«f»(); } function h(x) { x.f(); g(new A()); h(new B()); }",
    ],
    [
      "a method of an element, although a parameter's array is filled elsewhere",
      "class A { method «‸f»() {} } class B { method f() {} } function g(list) { list.__append(new B()); [new A()][0].«f»(); }",
    ],
    [
      "both methods, if the game may hand back either instance",
      "class A { method «‸f»() {} } class B { method «f»() {} } function g() { ns::keep(new A(), [new B()]); ns::take().«f»(); }",
    ],
    [
      "both methods, if a computed call may pass either instance",
      "class A { method «‸f»() {} } class B { method «f»() {} } class C { method use(x) { x.«f»(); } method g(n) { this.use(new A()); this.$n(new B()); } }",
    ],
    [
      "both methods, if a computed property may hold either instance",
      "class A { method «‸f»() {} } class B { method «f»() {} } class C { property p; method g(n) { this.p = new A(); this.$n = new B(); this.p.«f»(); } }",
    ],
    ["a repeated global", "global «‸g»; global «g»; function g(x) { «g» = 1; { var g; } }"],
    ["a loop's variable", "function f(a) { foreach (var «x» : a) ns::x(«‸x».x); }"],
    [
      "a method that no computed name can spell",
      'class A { method «‸walk»(n) { this.$("on" + n)(); this.$n("run", "w", "a", "l", "k"); } }',
    ],
  ])("%s", async ([, text]) => {
    const renamed = (await editing({ [MAIN]: text.replace(/[«»]/g, "") })).renamed("other");
    expect(renamed).toEqual({ [MAIN]: text.replace(/«.*?»/g, "other") });
  });

  const TWO = "class A { method «‸f»() {} } class B { method f() {} }";

  /** `¿x?` marks each name whose change must be confirmed. */
  test.for([
    ["a use that nothing reaches", `${TWO} function g(x) { x.¿f?(); new A().«f»(); }`],
    ["a use in a program that lacks a part", `${TWO} function g(x) { x.¿f?(); g(new A()); missing(new B()); }`],
    ["a string that may be looked up", 'class A { method ¿‸f?(n) { this.$n("¿f?", "fine"); } }'],
    ["a name that the game is given", 'function ¿‸tick?() { gctimer::every("¿tick?"); }'],
    ["a method that an unknown parent may call", "class A : Missing { method ¿‸f?() {} }"],
  ])("asks about %s", async ([, text]) => {
    const renamed = (await editing({ [MAIN]: text.replace(/[«»¿?]/g, "") })).renamed("other", { canConfirm: true });
    expect(renamed).toEqual({ [MAIN]: text.replace(/«.*?»/g, "other").replace(/¿.*?\?/g, "¿other?") });
  });

  test("asks about a use in a file to which each program may pass something else", async () => {
    const classes = "class A { method ‸f() {} } class B { method f() {} }";
    const files = {
      "a.lss": program("g(new A());"),
      "b.lss": program("g(new B());"),
      "shared.lss": `${classes} function g(x) { x.f(); }`,
    };
    expect((await editing(files)).renamed("other", { canConfirm: true })["shared.lss"]).toContain("x.¿other?()");
  });

  test("what a shared file uses is renamed in each of its programs", async () => {
    const files = {
      "a.lss": program("", "function ‸hook() {}"),
      "b.lss": program("", "function hook() {}"),
      "shared.lss": "function f() { hook(); }",
    };
    expect(Object.keys((await editing(files)).renamed("other")).sort()).toEqual(["a.lss", "b.lss", "shared.lss"]);
    expect(Object.keys((await editing({ ...files, "shared.lss": "" })).renamed("other"))).toEqual(["a.lss"]);
  });

  test.for([
    ["function ‸main() {}", "x", "it is the program's entry point"],
    ["function setup() {} function ‸onevent() {}", "x", "the game calls it by this name"],
    ["function ‸onevent() {}", "x", "the game may call it by this name"],
    ['function ‸tick() { gctimer::every("Tick"); }', "x", "its name is passed to the game at main.lss:1"],
    ["function f() { ‸rgba(0, 0, 0, 0); }", "x", "it is a builtin"],
    ["function f() { gcsound::‸play(); }", "x", "it belongs to the host"],
    ["function f(‸a) {}", "__length", "'__length' is a keyword."],
    ["global g; function f(‸a) { return g; }", "g", "would change its meaning"],
    ["class A { method ‸f() {} }", "A", "would change its meaning"],
    ["class A { method g() {} } class B : A { method ‸f() {} }", "g", "would change its meaning"],
    [
      "class A { method ‸f() {} } class B { method f() {} }\nfunction g(x) { x.f(); }",
      "x",
      "it may also be meant at main.lss:2",
    ],
    ['class A { method ‸step2(n) {\nthis.$n("st" + "ep"); } }', "x", "the '.$' at main.lss:2 may look it up"],
    ['class A { method ‸onhit(n) { this.$("on" + n)(); } }', "x", "may look it up"],
    ['class A { property ‸p; method f() { this.$"P" = 1; } }', "x", "may look it up"],
  ])("refuses %j as %s", async ([text, newName, reason]) => {
    expect((await editing({ [MAIN]: text })).renamed(newName)).toContain(reason);
  });
});

describe("fixes", () => {
  test.for([
    [
      "this.p",
      "class A { property p; method f() { return ‸p; } }",
      "class A { property p; method f() { return this.p; } }",
    ],
    ["'='", "function f(a) { ‸a == 1; }", "function f(a) { a = 1; }"],
    ["Declare", "function f() { ‸count = 1; }", "function f() { var count = 1; }"],
    ["'count'", "function f(count) { return ‸cuont; }", "function f(count) { return count; }"],
    ["'__length'", "function f() { return [].‸length; }", "function f() { return [].__length; }"],
    [
      "property",
      "class A {\n  property p; // p\n  method f() { this.‸size = 1; }\n}",
      "class A {\n  property p; // p\n  property size;\n  method f() { this.size = 1; }\n}",
    ],
    [
      "method",
      "class A {\n  method f(x) { this.‸grow(x, 2); }\n}",
      "class A {\n  method f(x) { this.grow(x, 2); }\n\n  method grow(x, param2) {\n  }\n}",
    ],
    [
      "constructor",
      "class A {}\nfunction f() { new ‸A(); }",
      "class A {\n    method A() {\n    }\n}\nfunction f() { new A(); }",
    ],
    [
      "__tostring",
      'function f() { return "a" + "b" ‸+ 1 * 2; }',
      'function f() { return "a" + "b" + __tostring(1 * 2); }',
    ],
    ["__tostring", 'function f() { return 1 + 2 ‸+ "b"; }', 'function f() { return __tostring(1 + 2) + "b"; }'],
    [
      "nested",
      "function f(a) { if (a != null && ‸a.__length > 1) f(a); }",
      "function f(a) { if (a != null) if (a.__length > 1) f(a); }",
    ],
    [
      "once",
      "function f(xs) {\n  foreach (var x : ‸f(1)) f(x);\n}",
      "function f(xs) {\n  var xs2 = f(1);\n  foreach (var x : xs2) f(x);\n}",
    ],
    [
      "Remove",
      "function f() {\n  var ‸x; x = 1;\n  x = f();\n  if (f()) x = 2;\n}",
      "function f() {\n  \n  f();\n  if (f()) {}\n}",
    ],
    ["Change", "function f(a) { a[0] ‸*= a[1] + 2; }", "function f(a) { a[0] = a[0] * (a[1] + 2); }"],
    ["Change", "function f(i) { if (i) i‸--; }", "function f(i) { if (i) i = i - 1; }"],
  ])("%s in %j", async ([title, before, after]) => {
    expect(await (await editing({ [MAIN]: before })).fixed(title)).toBe(after);
  });

  test("an if with an else is not split, but the hint can be ignored", async () => {
    const open = await editing({ [MAIN]: "function f(a) { if (a != null && ‸a.__length) f(a); else return; }" });
    expect(await open.actions()).toEqual(["Ignore 'no-short-circuit' on this line"]);
  });
});

test("formatting sets indentation and spacing, and keeps strings and comments", async () => {
  const wanted = `class B : A {
    // kept  as  is
    property p;
    method f(a, b) {
        foreach (var x : [1, -2.5, "a  b"]) ns::$x(this.$(x)[0].q, ns::v);
        if (!a && b # 1 >= - -1)
            return new B(a.$"p").f();
        else if (a) {
            do {
                a = [];
            } while (a)
        }
        else {
            var c = a ^ 2 +
                b;
        }
    }
}
`;
  const squeezed = wanted
    .replace(/^ +/gm, "")
    .replace(/ ?([:=#^{]|>=|&&|, ) ?/g, (_, sign) => sign.trim())
    .replace(/(foreach|if|while) /g, "$1");
  const spread = wanted.replace(/::\$?|\.\$|\.(?=[a-z])|[()[\];]/g, " $& ");
  for (const text of [wanted, squeezed, spread]) expect((await editing({ [MAIN]: text })).formatted()).toBe(wanted);
});
