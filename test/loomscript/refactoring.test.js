import { describe, expect, test } from "vitest";
import { editing } from "../support/features.js";
import { program } from "./support.js";

const PARTS = {
  types: `struct P { public var x:Number; public static operator function =(a:P, b:P):P { a.x = b.x; return a; } }
delegate D():void;
class Car {
  public var speed:Number;
  public function get fuel():Number { return 1; }
  public function go(n:Number):Car { return this; }
  public static operator function +(a:Car, b:Car):Car { return a; }
}`,
  members: `static var count = 0; static var car:Car; static var p:P; static var d:D;
static function next():Number { return ++count; } static function stop():void {}`,
};
const bodyOf = (text) => text && /main\(\) \{\n([^]*)\n\}\n\}\n\}\n$/.exec(text)[1];
const extracted = async (body) => bodyOf((await editing({ "main.ls": program(body, PARTS) })).extracted());
const inlined = async (body) => bodyOf((await editing({ "main.ls": program(body, PARTS) })).inlined());

describe("extracting a variable", () => {
  test.for([
    ["trace(‹(1 + 2)› * 3);", "var value = 1 + 2;\ntrace(value * 3);"],
    ["if (‹next() > 0›) return;", "var value = next() > 0;\nif (value) return;"],
    ["‹car.go(1)›.go(2);", "var go2 = car.go(1);\ngo2.go(2);"],
    ["var c = car; c.go(‹next()›);", "var c = car; var next2 = next(); c.go(next2);"],
    ["var n = 1; n += ‹n * next()›;", "var n = 1; var value = n * next(); n += value;"],
    ["trace(Math.abs(count), ‹car.speed›);", "var speed2 = car.speed;\ntrace(Math.abs(count), speed2);"],
    ["switch (1) { case 1: trace(‹1 + 2›); }", "switch (1) { case 1: var value = 1 + 2; trace(value); }"],
  ])("%s", async ([before, after]) => expect(await extracted(before)).toBe(after));

  test.for([
    "‹p›.x = 1;",
    "p = ‹new P()›;",
    "trace(‹d›);",
    "trace(‹null›);",
    "return ‹stop()›;",
    "trace(‹Math›.PI);",
    "trace(‹system›.Math.PI);",
    "‹car.go›(1);",
    "trace(count, ‹car.fuel›);",
    "trace(count, ‹car + car›);",
    "trace(count, ‹yield()›);",
    "count += ‹next()›;",
    "var n = 1; n += ‹n++›;",
    "var n = 1; var f = function():Number { return n++; }; trace(n, ‹f()›);",
    "var a = 1, b = ‹a + 1›;",
    'var m = { ‹"a"›: 1 };',
    "for (var i = 0; i < ‹next()›; i++) {}",
  ])("leaves %s", async (body) => expect(await extracted(body)).toBeUndefined());
});

describe("inlining a variable", () => {
  test.for([
    ["var ‸a = 1 + 2;\ntrace(a * 3);", "trace((1 + 2) * 3);"],
    ["var ‸a:Number = 1;\nstop();\ntrace(a, a);", "stop();\ntrace(1, 1);"],
    ["var ‸c = car + car;\nc.go(1);", "(car + car).go(1);"],
    ["var ‸a = 1;\nd += function() { trace(a); };", "d += function() { trace(1); };"],
  ])("%s", async ([before, after]) => expect(await inlined(before)).toBe(after));

  test.for([
    "var ‸q = p; q.x = 1;",
    "var ‸o:Object = 1; trace(o + o);",
    "var ‸v:Vector.<Number> = [1]; trace(v[0]);",
    "if (count > 0) { var ‸a = 1; } trace(a);",
    "f(); var ‸a = 1; function f() { trace(a); }",
    "for each (var i in [1, 2]) { var ‸a = i; d += function() { trace(a); }; }",
    "var ‸a = car.fuel; trace(count, a);",
    "var ‸a = count; yield(); trace(a);",
  ])("leaves %s", async (body) => expect(await inlined(body)).toBeUndefined());
});

describe("a rename that needs confirming", () => {
  const renamed = async (text, name) =>
    (await editing({ "main.ls": text })).renamed(name, { canConfirm: true })["main.ls"];

  test("asks of a member on an Object and in a string, but not where the type rules it out", async () => {
    const text = (name, doubtful) => `package { import loom2d.display.Sprite;
class Car { public var ${name}:Number; } class Hero extends Sprite {}
class Main { static function f(o:Object, hero:Hero, table:Dictionary) {
trace(o.${doubtful}, o["${doubtful}"], o.getType().getFieldInfoByName("${doubtful}"));
trace(hero.speed, table["speed"], Type.getTypeByName("speed")); } } }`;
    expect(await renamed(text("‸speed", "speed"), "pace")).toBe(text("pace", "¿pace?"));
  });

  test("asks of just the type's name in a full name", async () => {
    const text = (name, doubtful) =>
      `package game { class ${name} { static function f() { Type.getTypeByName("game.${doubtful}"); } } }`;
    expect(await renamed(text("‸Car", "Car"), "Van")).toBe(text("Van", "¿Van?"));
  });

  test("asks of a member that unseen code may know, and refuses one that overrides unseen code", async () => {
    const text = (member) => `package { import loom.ITicked; import loom.Base;
class A extends Base implements ITicked { ${member} } }`;
    expect(await renamed(text("public function ‸onTick() {}"), "tick")).toContain("function ¿tick?()");
    expect(await renamed(text("[Bind] var ‸label:Object;"), "title")).toContain("var ¿title?:");
    const overriding = await editing({ "main.ls": text("override public function ‸run() {}") });
    expect(overriding.renamed("go", { canConfirm: true })).toContain("it overrides a member of a type whose source");
  });
});
