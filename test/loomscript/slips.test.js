import { describe, expect, test } from "vitest";
import { cursor, project } from "../support/project.js";
import { fixed, problems, program } from "./support.js";

const types = `
  class Lamp { public var watts = 1; public var next:Lamp; public static var count = 0; public function get lit():Boolean { return true; }
    public function isOn():Boolean { return true; } }
  class Torch extends Lamp {} interface ILight {} enum Hue { Red, Blue }`;
const members = "static function pick():Lamp { return null; }";
const warnings = async (body) =>
  (await problems(`var n = 1; var lamp = pick(); var lamps = new Vector.<Lamp>(); ${body}`, { types, members })).map(
    (found) => found.replace(/^warning /, ""),
  );

test.for([
  [
    "lamps.push(lamp, 'a', 'b'); lamps.unshift(1); lamps.splice(0, 1, true);",
    "type-mismatch 'a'",
    "type-mismatch 1",
    "type-mismatch true",
  ],
  [
    "lamps = [lamp, 1, 2]; lamps = new <Lamp>['a']; lamps = n ? null : [3];",
    "type-mismatch 1",
    "type-mismatch 'a'",
    "type-mismatch 3",
  ],
  ["var d:Dictionary.<String, Vector.<int>> = { 1: [2], b: ['x'] };", "type-mismatch 1", "type-mismatch 'x'"],
  ["var s:Vector.<String> = lamps; lamps.concat(s, lamp);", "type-mismatch lamps", "type-mismatch s"],
  ["lamp = Lamp(60);", "type-mismatch Lamp"],
  [
    "if (lamp.isOn) {} while (n && !pick) {} pick;",
    "function-as-value isOn",
    "function-as-value pick",
    "function-as-value pick",
  ],
  ["n == 3; lamp.watts; for (; n < 2; n + 1) {}", "no-effect n == 3", "no-effect lamp.watts", "no-effect n + 1"],
  ["if (n = 5) {} while (lamp = null) {}", "assignment-in-condition =", "assignment-in-condition ="],
  ["if (n); trace(1); while (n--); { trace(2); }", "empty-body ;", "empty-body ;"],
  ["n = n; lamp.watts = lamp.watts;", "self-assignment n = n", "self-assignment lamp.watts = lamp.watts"],
  ["var a:Lamp; a.isOn(); a.isOn(); var v:Vector = null; if (n) trace(v[0]);", "null-access a", "null-access v"],
  ["if (lamp == null) lamp.isOn();", "null-access lamp"],
  ["if (!lamp && lamp.lit) {}", "null-access lamp"],
  ["if (lamp) return; trace(lamp.watts);", "null-access lamp"],
  ["var f = function():int { while (n) return 1; };", "missing-return int"],
  ["var f = function():int { switch (n) { case 1: break; default: return 1; } };", "missing-return int"],
])("warns of %s", async ([body, ...expected]) => {
  expect(await warnings(body)).toEqual(expected);
});

test.for([
  "var o:Object; var i:ILight = null; lamps.push(new Torch(), o, null, i); lamps = new Vector.<Torch>(); lamps = new Vector.<Object>(); lamps = [];",
  "var f = pick; if (f) f(); lamp.lit; n && pick(); for (n; n < 2; n++) {}",
  "while (lamp = lamp.next) {} if (lamp = pick()) {} if ((n = 5)) {} while (pick()); if (n); else trace(1);",
  "var other = pick(); lamp.watts = other.watts;",
  "var a:Lamp; if (n) a = lamp; a.isOn();",
  "var a:Lamp; while (n--) { if (n < 2) a.isOn(); a = lamp; }",
  "var a:Lamp; var set = function() { a = lamp; }; set(); a.isOn();",
  "var a:Lamp; if (a) a.isOn(); trace(a != null && a.lit, a.count, a.toString());",
  "if (!lamp) lamp = pick(); lamp.isOn(); var s = ''; if (!s) trace(s.length);",
  "if (lamp == null || lamp.lit) return; lamp.isOn();",
  "var f = function():int { while (true) { switch (n) { case 1: break; } if (n) return 1; } };",
  "var f = function(h:Hue):int { switch (h) { case Hue.Red: return 1; break; case Hue.Blue: return 2; } };",
  "var f = function():int { if (n) return 1; Debug.assert(false); };",
])("is quiet about %s", async (body) => {
  expect(await warnings(body)).toEqual([]);
});

test("a private field that nothing assigns is null, until another member does", async () => {
  const text = (more) =>
    program("", {
      members: `var names:Vector; [Inject] var given:Vector; function f() { names.pop(); given.pop(); } function g() { ${more} }`,
    });
  const opened = project(text(""));
  expect(await opened.problems()).toEqual(["warning null-access names"]);
  opened.write("main.ls", text("this.names = [];"));
  expect(await opened.problems()).toEqual([]);
});

test("an override of nothing names what was meant", async () => {
  const found = await project(
    program("", { members: "override function toStrng():String { return ''; }" }),
  ).diagnostics();
  expect(found).toMatchObject([{ code: "invalid-override", severity: "warning", suggestion: "toString" }]);
});

test.for([
  ["var h:Hue = Red;", "var h:Hue = Hue.Red;"],
  ["var l = Lamp();", "var l = new Lamp();"],
  ["var l:Lamp = Lamp;", "var l:Lamp = new Lamp();"],
  ["if (pick) {}", "if (pick()) {}"],
  ["var n = 1; if (n = 2) {}", "var n = 1; if (n == 2) {}"],
  ["var v:Vector<int> = [];", "var v:Vector.<int> = [];"],
])("fixes %s", async ([before, after]) => {
  expect(await fixed(program(before, { types, members }))).toBe(program(after, { types, members }));
});

describe("after `override function`", () => {
  const offered = async (line) => {
    const { file, offset } = await cursor(`package {
      class Base { public function move(by:int = 1):Boolean { return true; } protected function stop() {} function own() {}
        public static function make() {} public function get size():int { return 1; } }
      class Car extends Base {
        override protected function stop() {}
        ${line}
      } }`);
    return file.completionsAt(offset).insertions.filter(({ symbol }) => symbol.owner.name === "Base");
  };

  test("come the members that are left to override", async () => {
    expect(await offered("override public function ‸")).toMatchObject([
      { label: "move", snippet: "move(by:Number = 1):Boolean\n{\n\t${1:return super.move(by);}\n}" },
      { label: "size", text: "get size():Number" },
    ]);
  });

  test("parameters that are there already stay", async () => {
    expect(await offered("public override function get s‸():int { return 2; }")).toMatchObject([{ text: "size" }]);
  });
});
