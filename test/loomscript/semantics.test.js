import { describe, expect, test } from "vitest";
import { at, project } from "../support/project.js";
import { failure, printed, printedUpstream, program } from "./support.js";

const STRUCT = `struct P { public var x:Number; public static operator function =(a:P, b:P):P { a.x = b.x; return a; } }`;

test.for([
  ["012, 0xFF, .5, 5., 1.5e-3, 09", "10 255 0.5 5 0.0015 9"],
  [
    "0.1 + 0.2, 1 / 3, 99999999999999, 1e14, 0.0001, 0.00001, -0, 1 / 0, -1 / 0, NaN",
    "0.3 0.33333333333333 99999999999999 1e+14 0.0001 1e-05 -0 inf -inf nan",
  ],
  ["1000000000000.25, 1000000000000.75", "1000000000000.2 1000000000000.8"],
  ['int(-3.7), uint(3.7), 3.7 as int, int("12.5"), int(false), String(1), string(null)', "-4 3.7 3.7 12 0 1 null"],
  ["-7 % 3, 7 % -3, 5.5 % 2", "2 -2 1.5"],
  ["2.5 | 0, 3.5 | 0, -2.5 | 0, -8 >> 1, 1 << 33, ~5, 0x80000000 | 0, 6 ^ 3", "2 4 -2 2147483644 2 -6 -2147483648 5"],
  ['1 && "a", 0 || "", null || 5, !NaN, NaN ? 1 : 2, null && true', "true false true false 1 false"],
  [
    '"a" + null, 1 + 2 + "a", "a" + 1 + 2, null + "b", "v" + [1, [2, null]], "e" + []',
    "anull 3a a12 nullb v1,2,null e",
  ],
  ['"é".length, "é".toUpperCase(), "\\u00e9" == "é", "\\xc3\\xa9", "\\101\\q\\tz", "B" < "a"', "2 é true é Aq\tz true"],
  ["\"one\n  two\", 'it\\'s'", "one  two it's"],
  ["{}, function() {}, [1,,2,].length, {a: 1,,}.length", "Object:system.Dictionary system.Function 2 1"],
  ["1 + 2 * 3, 1 << 2 + 1, 1 | 2 & 0, 1 < 2 == true, - -1, true ? 1 : false ? 2 : 3", "7 8 1 true 1 1"],
  [
    "new <int>[1, 2], new Vector.<int>[3], new <int>(2), new Dictionary.<String, int>{k: 1}.length",
    "1,2 3 null,null 1",
  ],
])("trace(%s)", async ([values, expected]) => {
  expect(await printed(`trace(${values});`)).toBe(expected);
});

describe("variables", () => {
  test("have defaults by type", async () => {
    const types = `${STRUCT} enum E { A } delegate D();`;
    expect(
      await printed("var n:int, b:Boolean, s:String, e:E, o:Object, p:P, d:D; trace(n, b, s, e, o, p.x, d());", {
        types,
      }),
    ).toBe("0 false null null null 0 null");
  });

  test("belong to the function, and a declaration resets them", async () => {
    expect(
      await printed(
        "if (false) { var n = 5; var p:P; } trace(n, p.x); for (var i = 0; i < 2; i++) { var k:int; k++; trace(k); }",
        { types: STRUCT },
      ),
    ).toBe("0 0\n1\n1");
  });

  test("are shared by closures, except one declared in the head of `for each`", async () => {
    const body = `var fs:Vector.<Function> = [];
      for (var i = 0; i < 2; i++) fs.push(function():int { return i; });
      for each (var v in [7, 8]) fs.push(function():Object { return v; });
      trace(fs.map(function(f:Function):Object { return f(); }), v);`;
    expect(await printed(body)).toBe("2,2,7,8 8");
  });

  test("may have any name that JavaScript reserves", async () => {
    const members =
      "static var __proto__ = 1; static var prototype = 2; var constructor = 3; static function name():int { return 4; } var init = 5;";
    const body =
      'var runtime = {__proto__: 6, "constructor": 7}; var let = new Main(); var t0 = "`${x}\u2028\\0"; var each = 8;';
    expect(
      await printed(
        `${body} trace(__proto__, prototype, let.constructor, name(), let.init, runtime["__proto__"], runtime["toString"], t0.length, each);`,
        { members },
      ),
    ).toBe("1 2 3 4 5 6 null 9 8");
  });
});

describe("statements", () => {
  test("`switch` falls through, and `default` may come first", async () => {
    const body = `for each (var n in [1, 2, 3, "1"]) { switch (n) { default: trace("other"); continue; case 1: trace("one"); case 2: trace("two"); break; } trace("end"); }`;
    expect(await printed(body)).toBe("one\ntwo\nend\ntwo\nend\nother\nother");
  });

  test("`continue` in `do` goes to the test", async () => {
    expect(await printed("var i = 0; do { i++; if (i < 3) continue; trace(i); } while (i < 3)\ntrace(i);")).toBe(
      "3\n3",
    );
  });

  test("loops over a Vector read its length on each pass", async () => {
    expect(
      await printed(
        "var v = [1, 2]; var x:Object; for each (x in v) if (v.length < 4) v.push(9); for (var i in v) { v.pop(); trace(i); }",
      ),
    ).toBe("0\n1");
  });

  test("`finally` follows `try`", async () => {
    expect(await printed("try { trace(1); } catch (e:Error) { trace(2); } finally { trace(3); }")).toBe("1\n3");
  });

  test("a compound assignment evaluates its target once", async () => {
    expect(
      await printed(
        'var v = [10, 20]; var i = 0; v[i++] += 1; v[i]++; var s = "a"; s += true; trace(v, i, s, i++ + i++);',
      ),
    ).toBe("11,21 1 atrue 3");
  });
});

describe("functions", () => {
  const types = `class Counter { public var n = 0; public function add(by:int = 1, ...more):int { return n += by + more.length; } }`;

  test("a method read as a value is bound, and equal to itself", async () => {
    expect(
      await printed(
        "var c = new Counter(); var f = c.add; f(); f(2, 0); trace(c.n, f == c.add, f == new Counter().add, f.length, f);",
        { types },
      ),
    ).toBe("4 true false 1 add(by:system.Number, more:system.Vector):system.Number");
  });

  test("`call` and `apply` rebind unless given null", async () => {
    const body =
      "var a = new Counter(), b = new Counter(); a.add.call(b, 5); a.add.apply(null, [2]); Counter.add.call(b); trace(a.n, b.n);";
    expect(await printed(body, { types })).toBe("2 6");
  });

  test("missing arguments become defaults or null, and null stays null", async () => {
    expect(
      await printed("var f = function(a:int, b:String = 'd') { trace(a, b); }; f(); f(1, null); f(1, 'x', 3);"),
    ).toBe("null d\n1 null\n1 x");
  });

  test("defaults are evaluated on each call, and an override's apply", async () => {
    const classes = `class A { public function f(v:Vector.<int> = [1]):int { v.push(0); return v.length; } }
      class B extends A { public function f(v:Vector.<int> = [1, 2, 3]):int { return super(v) + super.f(); } }`;
    expect(await printed("var a:A = new B(); trace(a.f(), a.f());", { types: classes })).toBe("6 6");
  });

  test("any expression can be called, and a local function before its declaration", async () => {
    expect(
      await printed(
        "trace(twice()(2), [twice()][0](3)); (function() { trace('now'); })(); function twice():Function { return function(n:int):int { return n * 2; }; }",
      ),
    ).toBe("4 6\nnow");
  });
});

describe("classes", () => {
  test("own initialisers run first, and the base where `super` stands", async () => {
    const types = `class Log { public static function say(s:String):int { trace(s); return 1; } }
      class A { var a = Log.say("A fields"); function A(s:String = "none") { trace("A body " + s); hook(); } function hook() {} }
      class B extends A { var b = Log.say("B fields"); function B() { trace("B before"); super("x"); return; } function hook() { trace("sees " + b); } }
      class C extends A {}`;
    expect(await printed("new B(); new C;", { types })).toBe(
      "B fields\nB before\nA fields\nA body x\nsees 1\nA fields\nA body none",
    );
  });

  test("static initialisers run in source order, or on the spot", async () => {
    const types = `class A { public static var x = B.y + 1; static function A() { trace("A", x); } }
      class B { public static var y = Math.abs(-2); static function B() { trace("B"); } }
      class C extends A { static function C() { trace("C"); } }`;
    expect(await printed("trace(C.x, new C().x);", { types })).toBe("B\nA 3\nC\n3 3");
  });

  test("overriding one accessor keeps the other", async () => {
    const types = `class A { var v = 1; public function get p():int { return v; } public function set p(x:int):void { v = x; } }
      class B extends A { public function get p():int { return super.p * 10; } }
      class C extends A { public function set p(x:int):void { super.p = x + 1; } }`;
    expect(await printed("var b = new B(), c = new C(); b.p++; trace(b.p, c.p += 5, c.p);", { types })).toBe("110 6 7");
  });

  test("static accessors work, on built-in value types too", async () => {
    const members =
      "static var kept = 1; static function get p():int { return kept; } static function set p(v:int):void { kept = v * 2; }";
    expect(await printed("p += 2; trace(Main.p, Number.MAX_VALUE > 0, Number.NEGATIVE_INFINITY);", { members })).toBe(
      "6 true -inf",
    );
  });

  test("a type's name is a value", async () => {
    expect(
      await printed(
        "var t:Type = Main; var m = new Main(); trace(m.getType() == Main, m is t, (1 as t) == null, null is Main, Main.getFullTypeName(), 1 is Object);",
      ),
    ).toBe("true true true false .Main true");
  });

  test("null answers Object's methods", async () => {
    expect(await printed("var m:Main; var s:String; trace(m.toString(), m.getTypeName(), s.toString());")).toBe(
      "null Null null",
    );
  });

  test("members of an Object are found by name", async () => {
    const types =
      "delegate D(); class A { public var n = 1; public var d:D; public function get twice():int { return n * 2; } public function add(k:int):int { return n + k; } }";
    const body =
      "var o:* = new A(); o.n += 2; o.d += function() { trace('d'); }; o.d(); var s:* = 'abc'; var k:* = 5; trace(o.twice, o.add(1), o['n'], s.length, s.charAt(1), k + 1, k + 'x');";
    expect(await printed(body, { types })).toBe("d\n6 4 3 3 b 6 5x");
  });
});

describe("structs", () => {
  test("are copied by declarations and assignments, but shared by arguments, results and slots", async () => {
    const members = "static var held:P; static function touch(p:P):P { p.x++; return p; }";
    const body =
      "var a:P; var b = a; held = a; var v:Vector.<P> = [null]; v[0] = a; touch(a); touch(touch(a)); trace(a.x, b.x, held.x, v[0].x);";
    expect(await printed(body, { types: STRUCT, members })).toBe("3 0 0 3");
  });

  test("a `new` is stored without a copy", async () => {
    expect(
      await printed("var a:P; var v:Vector.<P> = [a]; a = new P(); a.x = 5; trace(v[0].x);", { types: STRUCT }),
    ).toBe("0");
  });
});

describe("delegates", () => {
  const types = "delegate D():int;";
  const functions = "var one = function():int { trace(1); return 1; }, two = function():int { trace(2); return 2; };";

  test("ignore a repeat, are replaced by `=`, and are shared by a declaration", async () => {
    expect(
      await printed(`${functions} var d:D; d += one; d += one; var e:D = d; e += two; d(); d = one; e();`, { types }),
    ).toBe("1\n2\n1");
  });

  test("finish a call with the listeners that it began with", async () => {
    expect(
      await printed(`${functions} var d:D; d += function() { d -= one; d += two; }; d += one; d();`, { types }),
    ).toBe("1");
  });

  test("can be added to through a getter or a call", async () => {
    const members =
      "static var d:D; static function get viaGetter():D { return d; } static function viaCall():D { return d; }";
    expect(await printed(`${functions} viaGetter += one; viaCall() += two; d();`, { types, members })).toBe("1\n2");
  });
});

describe("coroutines", () => {
  test("pass values both ways", async () => {
    const body = `var c = Coroutine.create(function(a:int, b:int):String { trace(yield(a + b)); yield(); return "end"; });
      trace(c.alive, c.resume(1, 2)); trace(c.resume("in")); trace(c.resume(), c.alive);`;
    expect(await printed(body)).toBe("true 3\nin\nnull\nend false");
  });

  test("suspend through methods, overrides, `super`, closures and recursion", async () => {
    const types = `class A { public function walk(n:int) { if (n > 0) { step(n); walk(n - 1); } } public function step(n:int) { yield(n); } }
      class B extends A { public function step(n:int) { var f = function() { yield(getTypeName()); }; f(); super(n); } }
      class Quiet extends A { public function step(n:int) { trace("q"); } }`;
    const body =
      "var c = Coroutine.create(new B().walk); var seen = []; while (c.alive) seen.push(c.resume(2)); trace(seen); new Quiet().walk(1);";
    expect(await printed(body, { types })).toBe("B,2,B,1,null\nq");
  });

  test("nest", async () => {
    const body = `var inner = Coroutine.create(function() { yield(1); yield(2); });
      var outer = Coroutine.create(function() { yield(inner.resume()); yield(inner.resume()); });
      trace(outer.resume(), outer.resume()); outer.cancel(); trace(outer.alive);`;
    expect(await printed(body)).toBe("1 2\nfalse");
  });
});

describe("editions", () => {
  const types = "class A {} class B extends A {} delegate D();";
  test.for([
    ["trace(new B() instanceof A);", "false", "true"],
    [
      'trace(5 is String, "5" is Number, "x" is Number, 5 is Object, Number("5"));',
      "false false false true null",
      "true true false false 5",
    ],
    ["var d:D; trace(d, d());", "null null", "Object:.D null"],
    [
      "var f = function(a:int, ...rest) { trace(rest); }; f(1); f(1, 2, 3); f.call(null, 1, 2, 3);",
      "\n2,3\n2,3",
      "null\n2\n2,3",
    ],
    ["var f = function(...rest) { trace(rest); }; f(); Coroutine.create(function() { yield(); });", "", "null"],
    ["trace([5].push(6));", "2", "5,6"],
    ["trace([0.3, 0.2].sort(function(a:Number, b:Number):Number { return a - b; }));", "0.2,0.3", "0.3,0.2"],
  ])("%s", async ([body, reference, upstream]) => {
    expect(await printed(body, { types })).toBe(reference);
    expect(await printedUpstream(body, { types })).toBe(upstream);
  });
});

describe("run-time errors", () => {
  test.for([
    ["var m:Main; trace(m.n);", "Cannot access 'n' of null."],
    ["var m:Main; m.n = 1;", "Cannot access 'n' of null."],
    ["var m:Main; m.go();", "Cannot access 'go' of null."],
    ["var s:String; trace(s.length);", "Cannot access 'length' of null."],
    ["var s:String; s.charAt(0);", "Cannot access 'charAt' of null."],
    ["var v:Vector.<int>; trace(v[0]);", "Cannot index null."],
    ["var d:Dictionary; d[1] = 2;", "Cannot index null."],
    ["var v:Vector.<int>; for each (var x in v) {}", "Cannot loop over null."],
    ["var f:Function; f();", "Cannot call 'f': it is null, or not a function."],
    ["var v:Vector.<Function> = [null]; v[0]();", "Cannot call a value that is null, or not a function."],
    ["var v = [1]; trace(v[1]);", "Index 1 is outside the Vector, whose length is 1."],
    ["var v = [1]; v[1] = 2;", "Index 1 is outside the Vector, whose length is 1."],
    ["var v = [1]; trace(v[-1]);", "Index -1 is outside the Vector, whose length is 1."],
    ["var n:Number = null; trace(n + 1);", "A Number is needed here, but the value is null."],
    ["var d = new Dictionary.<String, int>(); d['k']++;", "A Number is needed here, but the value is null."],
    ["var o:Object = 'a'; trace(o * 2);", "A Number is needed here, but the value is String."],
    ["var o:Object = 'a'; trace(o < 2);", "Cannot compare String with Number."],
    ["var o:Object = new Main(); o.nothing();", "Main has no member 'nothing'."],
    ["Debug.assert(0, 'café');", "Assertion failed: café"],
    ["var v = [1]; v.setFixed(); v.push(2);", "The Vector is fixed, so its length cannot change."],
    ["var v = []; v.push(v); trace(v);", "Cannot turn a Vector that contains itself into a String."],
    ["var c = Coroutine.create(function() {}); c.resume(); c.resume();", "Cannot resume a Coroutine that has ended."],
    ["yield(1);", expect.stringContaining("Cannot yield here.")],
    ["main();", "Stack overflow: the calls are nested too deeply."],
    ["var s = 'x'; while (true) s += s;", "Out of memory: a value has grown too large."],
    ["engine();", "Main.engine is native: Loom supplies it in C++, and Pentaglot does not have it."],
    ["new XMLElement();", "An XMLDocument makes this kind of node, with newElement()."],
  ])("%s", async ([body, message]) => {
    expect(await failure(body, { members: "var n = 1; function go() {} static native function engine();" })).toEqual(
      message,
    );
  });

  test("have a stack in source terms, across files, accessors and closures", async () => {
    const { stack } = await project({
      "lib.ls": "package lib {\n class Box {\n  public function get first():int {\n   return [][0];\n  }\n }\n}",
      "main.ls":
        "package {\n import lib.Box;\n class Main {\n  static function main() {\n   [1].forEach(function() {\n    trace(1,\n     new Box().first);\n   });\n  }\n }\n}",
    }).run();
    expect(stack).toEqual([
      { function: "lib.Box.first", path: at("lib.ls"), line: 4, column: 14 },
      { function: "Main.main.<closure>", path: at("main.ls"), line: 7, column: 16 },
      { function: "Main.main", path: at("main.ls"), line: 5, column: 8 },
    ]);
  });
});

test("a long sum and a long chain of `else if` check and run", async () => {
  const branches = Array.from({ length: 1000 }, (_, n) => `if (x == ${n}) trace(${n});`).join(" else ");
  expect(
    await project(program(`var x = 999; ${branches} trace(${Array(1500).fill("x").join(" + ")});`)).run(),
  ).toMatchObject({ output: "999\n1498500\n" });
});
