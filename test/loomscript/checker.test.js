// docs/diagnostics/loomscript.md has one example of each code. These are the rules' edges.
import { describe, expect, test } from "vitest";
import { project } from "../support/project.js";
import { problems, program } from "./support.js";

const types = `
  enum Size { S } enum Tone { T } interface I { function f():void; } delegate D(n:int):void;
  class A { public var v:Vector.<int>; public var d:Dictionary.<String, int>; public var self:A; public var on:D; public native var nativeOn:D;
    function secret() {} public function takesInt(n:int):void {} public function takesNone():void {} public function gives(n:int):int { return n; }
    public function get open():int { return 1; } private function set open(n:int) {} }
  class B extends A {}
  struct P { public static operator function =(a:P, b:P):P { return a; } public static operator function *(a:P, k:Number):P { return a; } }`;

describe("in a body", () => {
  test.for([
    ["var b:B = new A();", "error type-mismatch new A()"],
    ["var s:String = 1; var b:Boolean = 1;", "error type-mismatch 1", "error type-mismatch 1"],
    ["var t:Tone = Size.S;", "error type-mismatch Size.S"],
    [
      "var v = new Vector.<A>(); var s:String = v.pop(); var n:int = v.slice()[0];",
      "error type-mismatch v.pop()",
      "error type-mismatch v.slice()[0]",
    ],
    [
      "for each (var s:String in new Vector.<int>()) {} for (var t:String in []) {}",
      "error type-mismatch s",
      "error type-mismatch t",
    ],
    ["for each (var c in 'abc') {}", "error not-indexable 'abc'"],
    ["var v = [1]; v['0'];", "error type-mismatch '0'"],
    ["var a = new A(); a.v['0']; a.d[0];", "warning type-mismatch '0'", "warning type-mismatch 0"],
    ["var a = new A(); a['v']; a.self['v'];", "error not-indexable a", "warning not-indexable a.self"],
    ["var n = 1; n += 'a'; n -= true;", "warning type-mismatch 'a'", "warning invalid-operands -="],
    [
      "1 == 'a'; true < false; -'a'; new A() + 1;",
      "error invalid-operands ==",
      "error invalid-operands <",
      "error invalid-operands 'a'",
      "error invalid-operands +",
    ],
    [
      "var p:P = null; if (p) p * 'a'; p += p;",
      "error type-mismatch null",
      "error type-mismatch p",
      "error type-mismatch 'a'",
      "warning invalid-operands +=",
    ],
    [
      "var a = new A(); a.on += a.takesNone; a.on = 1; a.on('x');",
      "error type-mismatch a.takesNone",
      "error type-mismatch 1",
      "error type-mismatch 'x'",
    ],
    [
      "var a = new A(); a.on += a.gives; a.nativeOn += a.takesNone;",
      "warning type-mismatch a.gives",
      "warning type-mismatch a.takesNone",
    ],
    ["var a = new A(); a.secret(); var f = a.secret;", "error inaccessible secret", "warning inaccessible secret"],
    [
      "A.self; A.takesNone(); this;",
      "error needs-instance self",
      "error needs-instance takesNone",
      "error needs-instance this",
    ],
    ["new B(1); A(); Math.max(1);", "error argument-count 1", "error argument-count A", "error argument-count max"],
    ["Size.S = 1; A = null; trace = null;", "error read-only S", "error assignment-target A", "error read-only trace"],
    ["var o:Object; o as Number + 1;", "error invalid-operands +"],
    ["var x; var v:A.<int>;", "error invalid-declaration x", "error invalid-declaration int"],
    [
      "switch (1) { case 1: continue; } while (true) { var f = function() { break; }; }",
      "error misplaced continue",
      "error misplaced break",
    ],
    [
      "var f = function():int { return; }; var g = function():int {};",
      "error invalid-return return;",
      "error invalid-return int",
    ],
    ["system.Nothing.x; system;", "error unknown-type Nothing", "error unknown-name system"],
    [
      "var o = {}; typeof o; delete o['k']; +1; 'k' in o; 1 >>> 2; #o;",
      ...["typeof", "delete", "+", "in", ">>>", "#"].map((text) => `error unsupported ${text}`),
    ],
  ])("%s", async ([body, ...expected]) => {
    expect(await problems(body, { types })).toEqual(expected);
  });

  test.for([
    "var a:A = new B(); var o:Object = a; var b:B = o; var n:int = Size.S; var s:Size = 3; trace(Size.S == Tone.T); var none:int = null;",
    "var bs:Vector.<B> = new Vector.<A>(); var any:Vector = bs; any.push(1); var mixed = [1, 'a'];",
    "var a = new A(); trace(a is String, 1 as A, a == (a as I)); if ('s' && a && 1) return null;",
    "var a = new A(); a.on += function(s:String):int { return 1; }; a.on = a.takesInt; a.on = null; a.open = 2;",
    "if (true) { var inner = 1; } trace(inner); var again = function() { again(); later++; var inner = ''; }; var later = 0;",
    "try {} finally {} var t:Type = true ? A : B; t = null; var p:P; p = p * 2; public var odd = 1;",
    "var maybe = false ? null : 'text'; trace(maybe.length); var nothing = null; nothing = 1;",
  ])("accepts %s", async (body) => {
    expect(await problems(body, { types })).toEqual([]);
  });
});

describe("in declarations", () => {
  test.for([
    ["class X extends Y {} class Y extends X {}", "error invalid-base Y", "error invalid-base X"],
    [
      "class X extends I implements A {} class Y extends P {}",
      "error invalid-base I",
      "error invalid-base A",
      "error invalid-base P",
    ],
    ["interface J extends A {}", "warning invalid-base A"],
    ["interface J extends I {} class X implements J {}", "warning missing-implementation X"],
    [
      "class X extends A { function self() {} static function takesNone() {} }",
      "error hidden-member self",
      "error hidden-member takesNone",
    ],
    [
      "class X extends A { function get open():String { return ''; } function gives(n:int) {} }",
      "error invalid-override open",
      "error invalid-override gives",
    ],
    [
      "class X { var a:int; function a() {} function X() {} function X() {} } class A {}",
      "error duplicate-name a",
      "error duplicate-name X",
      "error duplicate-name A",
    ],
    [
      "class X { function f(a:int) { var a = 1; } function g(...r, b:int) {} function h(c); }",
      "error duplicate-name a",
      "error invalid-declaration r",
      "error invalid-declaration h",
      "error invalid-declaration c",
    ],
    [
      "class X extends A { function g() { super.secret(); super(); } }",
      "warning inaccessible secret",
      "error unknown-member super",
    ],
    [
      "static class X { var n:int; } enum E { N = 1 + 1 }",
      "error invalid-declaration n",
      "error invalid-declaration 1 + 1",
    ],
    [
      "struct Q { function Q(n:int) {} static operator function =(a:Q, b:Q):Q { return a; } static operator function ==(a:Q, b:Q):Q { return a; } }",
      "error invalid-struct n",
      "error invalid-declaration ==",
    ],
    [
      "class X extends Missing { function f() { inherited(); this.other = super.more; } }",
      "error unknown-type Missing",
    ],
  ])("%s", async ([more, ...expected]) => {
    expect(await problems("", { types: types + more })).toEqual(expected);
  });

  test.for([
    "class X implements I { function f(other:String):int { return 1; } }",
    "class X extends A { private function takesInt(renamed:uint):void {} }",
    "class X { static var n = 1; function X(required:int) {} } class Y extends X { static var n = 'hides'; function Y() {} }",
    "class X { var a = b; var b = a; [Unknown(x='1')] [Unknown] native function f():int\n native function g(); }",
  ])("accepts %s", async (more) => {
    expect(await problems("", { types: types + more })).toEqual([]);
  });
});

describe("messages", () => {
  const message = async (files) =>
    (await project(files).diagnostics()).map((diagnostic) => diagnostic.message).join("\n");

  test.for([
    ["var total = 1; trace(totl);", "Unknown name 'totl'. Did you mean 'total'?"],
    ["[].lenght;", "Vector.<Object> has no member 'lenght'. Did you mean 'length'?"],
    [
      "var d = {k: 1}; d.k;",
      `Dictionary.<Object, Object> has no member 'k'. A Dictionary's keys are not members: write ["k"].`,
    ],
    ["var b:B = new A();", "'b' must be B, but this is A. Cast it with 'as B'."],
    ["new A().secret();", "'secret' is private to A. A member with no modifier is private."],
  ])("%s", async ([body, expected]) => {
    expect(await message(program(body, { types }))).toBe(expected);
  });

  test("name the import that is missing", async () => {
    expect(await message({ "main.ls": program("new Far();"), "far.ls": "package a.b { class Far {} }" })).toBe(
      "Unknown type 'Far'. Add 'import a.b.Far;'.",
    );
  });
});

test("a full name wins over a class that is named as its first word", async () => {
  const files = {
    "main.ls": program("trace(Main.tools.Saw.teeth + 1);"),
    "saw.ls": "package Main.tools { class Saw { public static var teeth = 1; } }",
  };
  expect(await project(files).problems()).toEqual([]);
});

test("hints carry their tags", async () => {
  const files = {
    "main.ls": program("var idle = 1; idle = 2; new Old();", { types: "import a.Far; [Deprecated] class Old {}" }),
    "far.ls": "package a { class Far {} }",
  };
  expect((await project(files).diagnostics(undefined, { hints: true })).map(({ text, tag }) => [text, tag])).toEqual([
    ["import a.Far;", "unnecessary"],
    ["idle", "unnecessary"],
    ["Old", "deprecated"],
  ]);
});
