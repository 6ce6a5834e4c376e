// The language reference's examples, section by section. Each tests what the example shows, in code of our own.
import { describe, expect, test } from "vitest";
import { output, project } from "../support/project.js";
import { failure, printed, problems, program } from "./support.js";

const BOAT = `class Boat {
  public var sailArea = 12;
  public var yard:String;
  public var knots:Number = 0;
  public function Boat() { yard = "Local"; }
  public function castOff():void {
    trace("Casting off!")
    knots = 2;
  }
  public function trim(gain:Number):void { trace("Trimming for " + gain + " knots!"); knots += gain; }
}`;

describe("classes and variables", () => {
  test("an empty class can be made", async () => {
    expect(await printed("var boat = new Boat(); trace(boat);", { types: "public class Boat {}" })).toBe(
      "Object:.Boat",
    );
  });

  test("a class in a file and package of its own", async () => {
    const files = {
      "org/regatta/Boat.ls": "package org.regatta { public class Boat {} }",
      "main.ls": program("trace(new Boat());", { types: "import org.regatta.Boat;" }),
    };
    expect(await output(files)).toBe("Object:org.regatta.Boat");
  });

  test("fields are set inline and by the constructor", async () => {
    expect(await printed("var boat = new Boat(); trace(boat.sailArea, boat.yard);", { types: BOAT })).toBe("12 Local");
  });

  test("a type is inferred from the first value, and `*` and Object turn checks off", async () => {
    expect(await problems('var a = 1; a = "x"; var b:* = 1; b = "x"; var c:Object = 1; c.anything();')).toEqual([
      'error type-mismatch "x"',
    ]);
  });

  test("the four access modifiers", async () => {
    const base =
      "package a { class Base { public var w = 1; protected var x = 1; private var y = 1; internal var z = 1; } }";
    const access = (name, header, object) =>
      project({
        "a.ls": base,
        "main.ls": `package ${name} { import a.Base; class ${header} { function f() { var o = ${object}; trace(o.w, o.x, o.y, o.z); } } }`,
      }).problems();
    expect(await access("a", "Peer", "new Base()")).toEqual(["error inaccessible x", "error inaccessible y"]);
    expect(await access("b", "Child extends Base", "this")).toEqual(["error inaccessible y", "error inaccessible z"]);
  });
});

describe("functions", () => {
  test("methods act on fields", async () => {
    expect(
      await printed("var boat = new Boat(); boat.castOff(); boat.trim(1); boat.trim(5); trace(boat.knots);", {
        types: BOAT,
      }),
    ).toBe("Casting off!\nTrimming for 1 knots!\nTrimming for 5 knots!\n8");
  });

  test("anonymous functions", async () => {
    const body = `var show = function(a:int, b:int):void { trace("total " + (a+b)); };
      show(1, 2);
      var depths = [4,5];
      var row = 0;
      depths.forEach(function(depth:int) { trace("#" + (row++) + " = " + depth); });`;
    expect(await printed(body)).toBe("total 3\n#0 = 4\n#1 = 5");
  });

  test("a closure keeps its variables, and `++` gives the old value", async () => {
    const body = `function ticker():Function { var next:int = 100; return function() { trace(next++); }; }
      var tick = ticker(); tick(); tick(); tick(); tick();`;
    expect(await printed(body)).toBe("100\n101\n102\n103");
  });

  test("default arguments", async () => {
    const members = 'static function hail(times:Number, word:String = "Ahoy"):Object { return word + times; }';
    expect(await printed('trace(hail(1), hail(2, "Hey"));', { members })).toBe("Ahoy1 Hey2");
  });

  test("variable arguments", async () => {
    const members =
      "static function log(n:Number, s:String, ...more) { trace(n, s); for (var i:Number = 0; i < more.length; i++) trace(more[i]); }";
    expect(await printed('log(1, "a", true, 2);', { members })).toBe("1 a\ntrue\n2");
  });
});

describe("templated types and aliases", () => {
  test("a Vector's and a Dictionary's items are checked, and default to Object", async () => {
    const body = `var fleet = new Vector.<Boat>(); fleet[0] = "raft";
      var byName = new Dictionary.<String, Boat>(); byName[1] = null;
      var any = new Vector(); any[0] = 1; var all = new Dictionary(); all[1] = 1; var list:Array = any;`;
    expect(await problems(body, { types: "class Boat {}" })).toEqual([
      'error type-mismatch "raft"',
      "error type-mismatch 1",
    ]);
  });

  test("every alias names its type", async () => {
    const aliases = "byte char short ushort long double float int uint string boolean Array".split(" ");
    expect(await printed(`trace(${aliases.map((alias) => `(${alias} as Type).getName()`)});`)).toBe(
      `${"Number ".repeat(9)}String Boolean Vector`,
    );
  });
});

describe("interfaces and subclassing", () => {
  const types = `${BOAT}
    public interface ITug { function tie(load:Object):void; function pull():void; }
    public interface IFloat { function drift():void; }
    public class Barge implements IFloat {
      public function drift():void { trace(this + " drifts!"); }
      public override function toString():String { return "[Barge]"; }
    }
    public class Tug extends Boat implements ITug, IFloat {
      protected load:IFloat;
      function Tug() { super(); yard = "Harbour"; sailArea = 0; }
      public function tie(other:IFloat):void { trace("Tied to " + other); load = other; }
      public function pull():void { if(load) { trace("Pulled " + load + "."); load.drift(); } }
      public override function toString():String { return "[Tug " + yard + " " + sailArea + "]"; }
      public function drift():void { trace(this + " follows!"); if(load) load.drift(); }
    }`;

  test("a subclass implements an interface", async () => {
    expect(await printed("var tug = new Tug(); tug.tie(new Barge()); tug.pull();", { types })).toBe(
      "Tied to [Barge]\nPulled [Barge].\n[Barge] drifts!",
    );
  });

  test("a class implements two", async () => {
    const body =
      "var first = new Tug(); var second = new Tug(); first.tie(second); second.tie(new Barge()); first.pull();";
    expect(await printed(body, { types })).toBe(
      "Tied to [Tug Harbour 0]\nTied to [Barge]\nPulled [Tug Harbour 0].\n[Tug Harbour 0] follows!\n[Barge] drifts!",
    );
  });
});

describe("casting", () => {
  const types =
    'interface IMark {} class Hull {} class Keel extends Hull implements IMark { public function knock():void { trace("knock"); } }';
  const sorting = (operator) => `
    function sort(item:Object):void {
      if(item ${operator} String) trace("text " + item);
      if(item ${operator} Number) { item++; trace("next " + item); }
      if(item ${operator} Hull) trace("hull");
      if(item ${operator} Keel) trace("keel");
    }
    var keel:Hull = new Keel();
    sort("oar"); sort(100); sort(new Hull()); sort(keel);`;

  test("`is` holds for subclasses", async () => {
    expect(await printed(sorting("is"), { types })).toBe("text oar\nnext 101\nhull\nhull\nkeel");
  });

  test("`instanceof` wants the exact class", async () => {
    expect(await printed(sorting("instanceof"), { types })).toBe("text oar\nnext 101\nhull\nkeel");
  });

  test("`as` gives null for another type", async () => {
    const body = `function attempt(item:Object):void { var keel:Keel = item as Keel; if(keel) keel.knock(); else trace("no"); }
      attempt(new Hull()); attempt(new Keel());`;
    expect(await printed(body, { types })).toBe("no\nknock");
  });

  test("a cast in parentheses, and the short form", async () => {
    expect(
      await printed("var item:Object = new Keel(); (item as Keel).knock(); var sure:Keel = Keel(item); sure.knock();", {
        types,
      }),
    ).toBe("knock\nknock");
  });
});

describe("math and operators", () => {
  test("C's operators, in double precision", async () => {
    const body = `var a = ((20 + 40) / 60) % 2; var b = 10 * 3; var c = (Math.random() < 2) ? true : false;
      var d = true && c; var e = 0x20 | 0x02; b++; a += 30; trace(a, b, c, d, e, NaN == NaN, NaN < 0, NaN >= 0);`;
    expect(await printed(body)).toBe("31 31 true true 34 false false false");
  });

  test("each operator can be overloaded", async () => {
    const overloads = ["+", "-", "*", "/"].map(
      (op) => `public static operator function ${op}(a:Gauge, b:Gauge):Gauge { return new Gauge(a.n ${op} b.n); }
        public operator function ${op}=(b:Gauge) { n ${op}= b.n; }`,
    );
    const types = `class Gauge { public function Gauge(n:Number = 0) { this.n = n; } public var n:Number; ${overloads.join("\n")}
      public static operator function =(a:Gauge, b:Gauge):Gauge { a.n = -b.n; return a; } }`;
    const body = `var a = new Gauge(6), b = new Gauge(2); trace((a + b).n, (a - b).n, (a * b).n, (a / b).n);
      a += b; a *= b; a -= b; a /= b; trace(a.n); a = b; trace(a.n, a == b);`;
    expect(await printed(body, { types })).toBe("8 4 12 3\n7\n-2 false");
  });
});

describe("conditionals and loops", () => {
  test("`if`, `else if`, and `?:` as a statement", async () => {
    const body = `var other = true;
      if(true) trace("first"); else if(other) trace("second"); else trace("third")
      true ? trace("yes") : trace("no");`;
    expect(await printed(body)).toBe("first\nyes");
  });

  test("`for`, with and without its parts", async () => {
    expect(
      await printed('for(var i=0; i<2; i++) trace(i); for(;;) { if(Math.random() > 0.5) break; } trace("out");'),
    ).toBe("0\n1\nout");
  });

  test("`for each` gives values", async () => {
    expect(
      await printed(
        'var winds:Vector.<String> = ["N", "E", "S"]; for each (var w:String in winds) { if (w == "S") break; trace(w); }',
      ),
    ).toBe("N\nE");
  });

  test("`for in` gives keys", async () => {
    expect(
      await printed(
        'var sides = { "port": 1, "starboard": 2}; for (var s:String in sides) { if (s == "starboard") break; trace(s); }',
      ),
    ).toBe("port");
  });

  test("`while` and `do`", async () => {
    expect(await printed("var i = 3; while(i>0) { i--; } trace(i); do { i++; } while(i < 100); trace(i);")).toBe(
      "0\n100",
    );
  });
});

test("enums count from zero unless told", async () => {
  const types = "enum Tide { Low, // first\n Rising, High }; enum Lights { Both = 3, Green = 2, Red = 1, Off = 0 };";
  expect(await printed("trace(Tide.Low, Tide.High, Lights.Both, Lights.Off);", { types })).toBe("0 2 3 0");
});

describe("packages and imports", () => {
  test("a class after the package block is visible in its file only", async () => {
    const files = {
      "main.ls": `${program("trace(new Stowaway() != null);")} class Stowaway {}`,
      "other.ls": "package { class Other { var s:Stowaway; } }",
    };
    expect(await output(files)).toBe("true");
    expect(await project(files).problems("other.ls")).toEqual(["error unknown-type Stowaway"]);
  });

  test("an import, and a full name", async () => {
    const files = {
      "drill.ls": "package crew { public class Drill {} }",
      "main.ls": program("var drill:crew.Drill = new Fire(); trace(drill is crew.Drill);", {
        types: "import crew.Drill; class Fire extends Drill {}",
      }),
    };
    expect(await output(files)).toBe("true");
  });
});

describe("delegates", () => {
  const types = "delegate Signal(a:Number, b:Number):String;";
  const answer = 'function(a:Number, b:Number):String { return "read " + a + "/" + b; }';

  test("all listeners run, and the last gives the result", async () => {
    const body = `var s:Signal; s += function(a:Number, b:Number):Void { trace("heard " + a); }; s += ${answer}; trace("got " + s(1,2));`;
    expect(await printed(body, { types })).toBe("heard 1\ngot read 1/2");
  });

  test("`-=` removes by instance", async () => {
    const body = `var s:Signal; var kept = ${answer}; s += kept; s -= ${answer}; trace(s(1,2)); s -= kept; trace(s(1,2));`;
    expect(await printed(body, { types })).toBe("read 1/2\nnull");
  });

  test("null empties it", async () => {
    expect(
      await printed(`var s:Signal; s += ${answer}; trace("got " + s(1,2)); s = null; trace("got " + s)`, { types }),
    ).toBe("got read 1/2\ngot null");
  });
});

test("a struct needs no initialiser and is copied by assignment", async () => {
  const types = `struct Fix {
    public function Fix(_lat:Number = 1, _lon:Number = 2) { this.lat = _lat; this.lon = _lon; }
    public var lat:Number; public var lon:Number;
    public static operator function =(a:Fix, b:Fix):Fix { a.lat = b.lat; a.lon = b.lon; return a; }
    public static operator function +(a:Fix, b:Fix):Fix { return new Fix(a.lat + b.lat, a.lon + b.lon); }
    public operator function +=(b:Fix) { lat += b.lat; lon += b.lon; }
  }`;
  const body =
    "var here:Fix; trace(here.lat); var there:Fix; there.lat = 100; here = there; there.lat = 20; trace(here.lat); here += here + there; trace(here.lat);";
  expect(await printed(body, { types })).toBe("1\n100\n220");
});

describe("getters and setters", () => {
  const getter = 'public function get flag():String { trace("read"); return "red"; }';
  const setter = 'public function set flag(value:String):void { trace("set to " + value); }';
  const body = 'var mast = new Mast(); mast.flag = "blue"; trace(mast.flag);';

  test("run on each access", async () => {
    expect(await printed(body, { types: `class Mast { ${getter} ${setter} }` })).toBe("set to blue\nread\nred");
  });

  test("one alone makes the property read-only or write-only", async () => {
    expect(await problems(body, { types: `class Mast { ${getter} }` })).toEqual(["error read-only flag"]);
    expect(await problems(body, { types: `class Mast { ${setter} }` })).toEqual(["error write-only flag"]);
  });
});

test("`catch` is ignored and `throw` is fatal", async () => {
  expect(await failure('try { throw new Error("sunk"); } catch (e:Error) { trace("saved"); }')).toBe(
    "Thrown: [Error sunk]",
  );
});
