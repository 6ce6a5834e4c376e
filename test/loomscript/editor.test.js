import { describe, expect, test } from "vitest";
import { completion } from "../../server/src/features/completion.ts";
import { definition } from "../../server/src/features/definition.ts";
import { documentSymbols } from "../../server/src/features/document-symbols.ts";
import { hover } from "../../server/src/features/hover.ts";
import { signatureHelp } from "../../server/src/features/signature-help.ts";
import { cursor } from "../support/project.js";
import { program } from "./support.js";

const LIBRARY = `package lib {
  interface IMover { /** Goes somewhere. */ function move(by:int):void; }
  /** A vehicle, as in Vector.<Car>. */
  [Tag]
  class Car implements IMover {
    public static const WHEELS = 4;
    public var speed = 0.5;
    protected var fuel:int;
    var secret:int;
    /**
     * Makes a car.
     * @param name What to
     *   call it.
     * @see Wagon
     */
    public function Car(name:String, doors:uint = 4) {}
    public function move(by:int):void {}
    public function tag(first:String, ...others) {}
  }
  enum Gear { Low, High }
  delegate Honk(times:int):Boolean;
}`;
const at = (body, parts = {}) =>
  cursor({
    "lib.ls": LIBRARY,
    "main.ls": program(`var car = new Car("a");\n${body}`, { ...parts, types: `import lib.*; ${parts.types ?? ""}` }),
  });

describe("hover", () => {
  const shown = async (body, parts) => {
    const { file, offset } = await at(body, parts);
    return hover(file, offset, "ls")?.markdown.replace(/^```ls\n|\n```/g, "");
  };

  test.for([
    ["c‸ar;", "var car:Car"],
    ["car.speed‸;", "public var Car.speed:Number"],
    ["Car.‸WHEELS;", "public static const Car.WHEELS:Number = 4"],
    ["Gear.‸High;", "Gear.High = 1"],
    ["var h:‸Honk;", "delegate lib.Honk(times:Number):Boolean"],
    ["var c:‸Car;", "class lib.Car implements IMover\n\nA vehicle, as in Vector.&lt;Car>."],
    ["car.‸move(1);", "public function Car.move(by:Number):void\n\nGoes somewhere."],
    [
      "new ‸Car('b');",
      "class lib.Car implements IMover\npublic function Car(name:String, doors:Number = 4)\n\nMakes a car.\n\n*@param* `name` What to call it.\n\n*@see* Wagon",
    ],
    [
      "new Vector.<Car>().‸pop();",
      "public function Vector.pop():Car\n\nRemoves and returns the last item; null if there is none.",
    ],
    ["for (var ‸key in new Dictionary.<string, int>()) {}", "var key:String"],
    ["var ‸list = [1];", "var list:Vector.<Object>"],
    ["var ‸far:Missing;", "var far:Missing"],
    ["var f = function() { ‸late; }; var late = Gear.Low;", "var late:Gear"],
    ["function ‸twice(n:int):int { return n * 2; }", "function twice(n:Number):Number"],
    ["trace(‸1);", undefined],
  ])("%s", async ([body, expected]) => {
    expect(await shown(body)).toBe(expected);
  });

  test("a parameter shows its `@param`", async () => {
    expect(await shown("", { members: "/** @param n How many. */ function f(n:int) { ‸n; }" })).toBe(
      "(parameter) n:Number\n\nHow many.",
    );
  });

  test("backticks in the code cannot close the block", async () => {
    const { file, offset } = await at("‸T;", { members: 'static const T = "```";' });
    expect(hover(file, offset, "ls").markdown).toBe('````ls\nprivate static const Main.T:String = "```"\n````');
  });
});

describe("definition", () => {
  test.for([
    ["car.‸move(1);", "lib.ls", "public function move"],
    ["new ‸Car('b');", "lib.ls", "class Car"],
    ["var m:lib.‸IMover;", "lib.ls", "interface IMover"],
    ["‸trace(1);", "Object.ls", "public static native function trace"],
    ["var f = function(car:int) { ‸car; };", "main.ls", "var f = function(car"],
  ])("%s", async ([body, fileName, lineUpToName]) => {
    const { file, offset } = await at(body);
    const [{ source, span }] = definition(file, offset);
    expect([source.path.split(/[\\/]/).at(-1), source.text.slice(0, span.end).split("\n").at(-1).trim()]).toEqual([
      fileName,
      lineUpToName,
    ]);
  });
});

describe("completion", () => {
  const labels = async (asked) => {
    const { file, offset } = await asked;
    return completion(file, offset).map(({ label }) => label);
  };
  const expectOffers = async (asked, wanted, unwanted) => {
    const offered = await labels(asked);
    expect(offered).toEqual(expect.arrayContaining(wanted.split(" ")));
    expect(offered.filter((label) => unwanted.split(" ").includes(label))).toEqual([]);
  };

  test.for([
    "car.‸",
    "car.sp‸",
    "car.‸\nif (car) trace(1);",
    "car.‸\nvar next = 1;",
    "car.‸\ntrace(1);",
    "car.‸\nreturn;",
    "trace(car.‸\ntrace(2);",
    "if (car.‸)",
    "if (car.‸\nvar next = 1;",
    "for (var i = 0; i < car.‸) {}",
    "for (var i = 0; i < car.‸\ntrace(1);",
    "var x = true ? car.‸",
    "var d = {k: car.‸\ntrace(1);",
    "switch (1) { case car.‸\n}",
    "[1].forEach(function() { car.‸ });",
    "var all = new Vector.<Car>(); all[0].‸",
    "(car as Car)\n  .‸",
    "trace('😀', car. /* gap */ ‸);",
    "nonsense here @;\ncar.‸",
  ])("members in %j", (body) => expectOffers(at(body), "speed move toString", "fuel secret while Car trace"));

  test.for([
    ["Car.‸", "WHEELS", "speed trace"],
    ["Gear.‸", "Low High", "toString"],
    ["lib.‸", "Car Gear", "Main"],
    ["var c:system.‸", "Vector reflection", "Car"],
    ["‸", "car main trace Car Math while var new", "this speed is later"],
    ["trace(c‸); var later = 1;", "car new null", "while later"],
    ["var c:‸", "Car Main int Vector", "car while"],
    ["var c:‸ = null;", "Car int", "car"],
    ["var v = new Vector.<‸", "Car int", "car"],
    ["new ‸", "Car", "car"],
    ["car as ‸", "Car", "car"],
    ["var f = function(n:‸) {};", "Car", "car"],
    ["var x = true ? 1 : ‸;", "car", "while"],
    ["switch (1) { case 1: ‸ }", "car break", "int"],
  ])("%j", ([body, wanted, unwanted]) => expectOffers(at(body), wanted, unwanted));

  test.for(["// car.‸", "/* car.‸ */", "trace('car.‸');", "trace('car.‸", "var ‸", "var x = 1.‸"])(
    "nothing in %j",
    async (body) => {
      expect(await labels(at(body))).toEqual([]);
    },
  );

  test("a subclass sees protected members, by `this`, `super` and bare", async () => {
    for (const code of ["this.‸", "super.‸", "‸"]) {
      await expectOffers(
        at("", { types: `class Van extends Car { function f() { ${code} } }` }),
        "fuel speed",
        "secret",
      );
    }
  });

  test("declarations", async () => {
    await expectOffers(at("", { types: "import ‸" }), "lib system", "Car");
    await expectOffers(at("", { types: "import lib.‸" }), "Car Honk", "lib");
    await expectOffers(at("", { types: "class Van extends ‸ {}" }), "Car", "class");
    await expectOffers(at("", { members: "var mine:‸" }), "Car", "public");
    await expectOffers(at("", { members: "function f():‸ {}" }), "Car void", "public");
    await expectOffers(at("", { members: "pub‸" }), "public function", "while");
    expect(await labels(cursor("‸"))).toEqual(["package"]);
  });

  test("the nearest scope comes first", async () => {
    expect((await labels(at("var f = function(inner:int) { ‸ };"))).slice(0, 4)).toEqual(["inner", "car", "f", "main"]);
  });
});

describe("signature help", () => {
  test.for([
    ["new Car(‸", "Car(name:String, doors:Number = 4)", "name:String"],
    ["new Car('a, b', ‸", "Car(name:String, doors:Number = 4)", "doors:Number = 4"],
    ["new Car('a', ‸);", "Car(name:String, doors:Number = 4)", "doors:Number = 4"],
    ["new Car(String([1, 2])‸, 3);", "Car(name:String, doors:Number = 4)", "name:String"],
    ["car.tag('a', 1, 2, ‸3);", "tag(first:String, ...others):void", "...others"],
    ["car.tag('a', Math.abs(‸));", "abs(value:Number):Number", "value:Number"],
    ["var honk:Honk; honk(‸);", "honk(times:Number):Boolean", "times:Number"],
    ["var f = function(s:String) {}; f(‸);", "f(s:String):void", "s:String"],
  ])("%s", async ([body, label, active]) => {
    const { file, offset } = await at(body);
    const [help] = signatureHelp(file, offset);
    const { span } = help.parameters[help.activeParameter];
    expect([help.label, help.label.slice(span.start, span.end)]).toEqual([label, active]);
  });

  test.for(["car.move(1)‸;", "car.mo‸ve(1);", "[1].forEach(function() { ‸ });"])("none in %s", async (body) => {
    const { file, offset } = await at(body);
    expect(signatureHelp(file, offset)).toEqual([]);
  });

  test("documents the parameter", async () => {
    const { file, offset } = await at("", { types: "class Van extends Car { function Van() { super(‸); } }" });
    expect(signatureHelp(file, offset)).toMatchObject([
      { markdown: "Makes a car.", parameters: [{ markdown: "What to call it." }, {}] },
    ]);
  });
});

test("document symbols nest, and skip what has no name yet", async () => {
  const { file } = await cursor(
    "package p { enum E { A } class C { var n = 1, s:String; function get g():int { return 1; } function C(x:int) {}\n var ‸\n } }",
  );
  const brief = ({ name, kind, detail, children }) => [`${kind} ${name} ${detail}`.trim(), ...children.map(brief)];
  expect(documentSymbols(file).map(brief)).toEqual([
    ["enum E p", ["enumMember A"]],
    ["class C p", ["field n Number"], ["field s String"], ["property g get():Number"], ["constructor C (x:Number)"]],
  ]);
});
