import { describe, expect, test } from "vitest";
import { editing } from "../support/features.js";
import { project } from "../support/project.js";

const SHAPES = {
  "IShape.ls": "package shapes {\npublic interface IShape {\nfunction area():Number;\n}\n}",
  "Square.ls": `package shapes {
public class Square implements IShape {
public var side = 1;
public function Square(side:Number) { this.side = side; }
public function area():Number { return side * side; }
public function get half():Number { return area() / 2; }
public function set half(value:Number) { side = value; }
}
}`,
  "Cube.ls": `package shapes {
public class Cube extends Square {
public function Cube() { super(2); }
override public function area():Number { return 6 * super.area(); }
}
}`,
};

const main = (body, imports = "import shapes.*;\n") =>
  `package {\n${imports}class Main {\nstatic function main() {\n${body}\n}\n}\n}`;
const inMain = (body, imports) => editing({ "Main.ls": main(body, imports), ...SHAPES });
/** With the cursor at the start of `text` in one of the shapes. */
const inShape = (name, text, body = "") =>
  editing({ "Main.ls": main(body), ...SHAPES, [name]: SHAPES[name].replace(text, `‸${text}`) });

describe("navigation", () => {
  test("references follow interfaces and overrides, and leave namesakes alone", async () => {
    expect((await inMain("var area = new Cube().‸area();")).references()).toEqual([
      "Cube.ls: override public function area():Number { return 6 * super.«area»(); }",
      "Cube.ls: override public function «area»():Number { return 6 * super.area(); }",
      "IShape.ls: function «area»():Number;",
      "Main.ls: var area = new Cube().«area»();",
      "Square.ls: public function get half():Number { return «area»() / 2; }",
      "Square.ls: public function «area»():Number { return side * side; }",
    ]);
  });

  test("highlights tell reads from writes", async () => {
    expect(
      (await inMain("var ‸n = 1;\nn++;\ntrace(n);\nvar f = function(n:Number) { trace(n); };")).highlights(),
    ).toEqual(["declaration 5", "write 6", "read 7"]);
  });

  test("the type definition of a Vector is its item's first", async () => {
    const found = (await inMain("var all:Vector.<Cube> = [];\ntrace(‸all);")).typeDefinition();
    expect(found).toEqual(["Cube.ls: public class «Cube» extends Square {", expect.stringContaining("«Vector»")]);
  });

  test("implementations of a type and of a method", async () => {
    expect((await inShape("IShape.ls", "IShape")).implementations()).toEqual([
      "Cube.ls: public class «Cube» extends Square {",
      "Square.ls: public class «Square» implements IShape {",
    ]);
    expect((await inShape("Square.ls", "area")).implementations()).toEqual([
      expect.stringMatching(/^Cube.ls: override/),
    ]);
  });

  test("the type hierarchy goes one level at a time", async () => {
    const square = await inShape("Square.ls", "Square");
    expect([square.supertypes(), square.subtypes()]).toEqual([["IShape"], ["Cube"]]);
  });

  test("the call hierarchy counts calls, and `new`", async () => {
    const body = "var s = new Square(1);\ntrace(s.area() + s.area(), s.area);";
    expect((await inShape("Square.ls", "area", body)).callers()).toEqual(["half × 1", "area × 1", "main × 2"]);
    expect((await inShape("Square.ls", "Square(", body)).callers()).toEqual(["main × 1"]);
    const caller = await editing({ ...SHAPES, "Main.ls": main(body).replace("main", "‸main") });
    expect(caller.callees()).toEqual(["Square × 1", "trace × 1", "area × 2"]);
  });

  test("workspace symbols are fuzzy, with the best first", async () => {
    const open = await inMain("");
    expect([open.search("ish"), open.search("cube.ar"), open.search("sqe")[0], open.search("zz")]).toEqual([
      ["IShape"],
      ["area"],
      "Square",
      [],
    ]);
  });

  test("imports are links, and entry points are known", async () => {
    const open = await inMain("", "import shapes.Cube;\nimport shapes.Nothing;\n");
    expect([open.links(), open.entryPoints()]).toEqual([
      ["shapes.Cube → Cube.ls"],
      ["Main.ls: static function «main»() {"],
    ]);
  });

  test("folds keep closing braces in view", async () => {
    const open = await inMain(
      "/* a\n b */\nif (true) {\n  trace(1);\n} else {\n  trace(2);\n}",
      "import shapes.Cube;\nimport shapes.Square;\n",
    );
    expect(open.folds()).toEqual(["1-14", "2-3 imports", "4-13", "5-12", "6-7 comment", "8-9", "10-11"]);
  });

  test("a selection grows by syntax", async () => {
    expect((await inMain("trace(1 + Math.‸PI * 2);")).selections().slice(0, 5)).toEqual([
      "PI",
      "Math.PI",
      "Math.PI * 2",
      "1 + Math.PI * 2",
      "(1 + Math.PI * 2)",
    ]);
  });
});

describe("display", () => {
  test("semantic tokens", async () => {
    expect((await inMain("const s = new Cube();\ns.side = Math.abs(s.half);")).tokens()).toEqual([
      "Main class declaration",
      "main method declaration static",
      "s variable declaration readonly",
      "Cube class",
      "s variable readonly",
      "side property modification",
      "Math class defaultLibrary",
      "abs method static defaultLibrary",
      "s variable readonly",
      "half property",
    ]);
  });

  test("inlay hints give inferred types, and parameters' names unless the argument says it", async () => {
    const body =
      "var side = 2;\nvar a:Square = new Square(side);\nfor each (var b in new <Square>[new Square(3)]) trace(b);";
    expect((await inMain(body)).hinted()).toBe(
      main(body.replace("var b", "var b«:Square»").replace("(3", "(«side:»3")),
    );
  });

  test("inline values are the function's variables down to the stop", async () => {
    expect((await inMain("var a = Math.PI;\nvar b = ‸a;\nvar c = b;")).inlineValues()).toEqual(["a", "b", "a"]);
  });
});

describe("completion", () => {
  const labels = async (body) => (await inMain(body)).completions().map(({ label }) => label);
  const locals = 'var word = "";\nvar size = 1;\nvar cube = new Cube();\n';

  test.for([
    ["new Square(‸);", "size"],
    ["var shape:IShape = ‸;", "cube"],
    ["size = cube.‸;", "area"],
    ["var shape:IShape = new ‸", "Cube"],
    ["if (size == s‸) {}", "size"],
  ])("what fits comes first in %s", async ([code, first]) => {
    expect((await labels(locals + code))[0]).toBe(first);
  });

  test.for([
    ["‸", []],
    ["while (true) { ‸ }", ["break", "continue"]],
    ["while (true) { var f = function() { ‸ }; }", []],
    ["switch (1) { case 1: trace(1); ‸ }", ["case", "default", "break"]],
    ["if (true) {}\n‸", ["else"]],
    ["try {}\n‸", ["catch", "finally"]],
  ])("keywords are legal in %j", async ([body, wanted]) => {
    expect(
      (await labels(body)).filter((label) => /^(break|continue|case|default|else|catch|finally)$/.test(label)),
    ).toEqual(wanted);
  });

  test("snippets come only with their keywords", async () => {
    const snippets = async (body) =>
      (await inMain(body))
        .completions()
        .filter(({ snippet }) => snippet)
        .map(({ label }) => label);
    expect([await snippets("‸"), await snippets("trace(‸);")]).toEqual([
      ["function", "if", "for", "while", "switch"],
      ["function"],
    ]);
  });

  test("a type brings its import along", async () => {
    expect((await inMain("new Cu‸", "import shapes.Square;\n")).imported("Cube")).toBe(
      main("new Cu", "import shapes.Square;\nimport shapes.Cube;\n"),
    );
  });
});

describe("rename", () => {
  const replaced = (files, from, to) =>
    Object.fromEntries(
      Object.entries(files)
        .filter(([, text]) => text.match(from))
        .map(([name, text]) => [name, text.replace(from, to)]),
    );

  test.for([
    ["an interface's method", "trace(new Cube().‸area());", /\barea\b/g],
    ["a class and its constructor", "var s:‸Square = new Square(1);", /\bSquare\b/g],
    ["both accessors", "new Cube().‸half += 1;", /\bhalf\b/g],
  ])("follows %s", async ([, body, pattern]) => {
    expect((await inMain(body)).renamed("other")).toEqual(
      replaced({ "Main.ls": main(body.replace("‸", "")), ...SHAPES }, pattern, "other"),
    );
  });

  test.for([
    ["var ‸a = 1;", "while", "'while' is a keyword."],
    ["var ‸a = 1;", "2b", "'2b' is not a name in LoomScript."],
    ["var ‸a = 1; var b = 2;", "b", "'b' is already declared"],
    [
      "var ‸a = 1; var f = function() { var b = 2; trace(a + b); };",
      "b",
      "the name at Main.ls:5 would change its meaning",
    ],
    ["var ‸a = 1; trace(Math.PI);", "Math", "would give an error"],
    ["new Cube().‸area();", "hasOwnProperty", "would give an error"],
    ["Math.‸abs(1);", "size", "it comes from a library"],
    ["var n:‸int;", "whole", "it comes from a library"],
    ["‸main();", "start", "it is the program's entry point"],
    ["new Cube().‸area();\nvar any:Object; any.area();", "size", "it may also be meant at Main.ls:6"],
    ['new Cube().‸area();\nCube.getType().getMethodInfoByName("area");', "size", "it may also be meant at Main.ls:6"],
    ["var ‸a = 1; trace(a +);", "b", "Main.ls has a syntax error"],
    ["trace(‸1);", "b", "There is no name here"],
  ])("refuses %j to %s", async ([body, newName, reason]) => {
    const open = await inMain(body);
    const before = open.references();
    expect(open.renamed(newName)).toContain(reason);
    expect(open.references()).toEqual(before);
  });

  test("refuses a name that would make a method an override", async () => {
    const files = {
      "A.ls": "package { class A { public function one() {} } class B extends A { public function ‸two() {} } }",
    };
    expect((await editing(files)).renamed("one")).toContain("would clash with another 'one'");
  });
});

describe("fixes", () => {
  test.for([
    ["Change to", "var total = 1; trace(‸totl);", "var total = 1; trace(total);"],
    ["Change to", "new Cube().‸aera();", "new Cube().area();"],
    ["Remove", "var ‸a = 1;\ntrace(2);", "trace(2);"],
    ["Remove", "var a = 1, ‸b = 2; trace(a);", "var a = 1; trace(a);"],
    ["Remove", "var ‸a = new Cube();", "new Cube();"],
    ["Add ';'", "trace(1‸)\ntrace(2);", "trace(1);\ntrace(2);"],
    ["annotation", "var ‸a = new <Cube>[]; trace(a);", "var a:Vector.<Cube> = new <Cube>[]; trace(a);"],
    ["Ignore", "  ‸throw 1;", "  // pentaglot-ignore fatal-throw\n  throw 1;"],
  ])("%s in %j", async ([title, before, after]) => {
    expect(await (await inMain(before)).fixed(title)).toBe(main(after));
  });

  test("a variable that is assigned later, or is all of a body, is not removed", async () => {
    for (const body of ["var ‸a = 1; a = 2;", "if (true) var ‸a = 1;\ntrace(2);"])
      expect(await (await inMain(body)).actions()).not.toContain("Remove 'a'");
  });

  test("imports are added, respelt and organised", async () => {
    expect(await (await inMain("new ‸Cube();", "")).fixed("Import shapes.Cube")).toBe(
      main("new Cube();", "import shapes.Cube;\n\n"),
    );
    expect(await (await inMain("", "import ‸shapes.Cbue;\n")).fixed("Change to")).toBe(
      main("", "import shapes.Cube;\n"),
    );
    const imports = "import shapes.Square;\nimport shapes.IShape;\nimport shapes.Cube;\nimport shapes.Square;\n";
    const body = "var s:Square = new Cube(); trace(s);";
    expect(await (await inMain(body, imports)).fixed("Organise")).toBe(
      main(body, "import shapes.Cube;\nimport shapes.Square;\n"),
    );
  });

  test("missing members are implemented, with the imports that they need", async () => {
    const files = {
      "Dot.ls": "package {\n  class ‸Dot implements IGrow {\n  }\n}",
      "IGrow.ls":
        "package { import shapes.Cube; public interface IGrow { function grow(by:Cube, times:Number = 1):Boolean; function set size(to:Number); } }",
      ...SHAPES,
    };
    const text = await (await editing(files)).fixed("Implement");
    expect(text).toContain(
      "    public function grow(by:Cube, times:Number = 1):Boolean\n    {\n      return false;\n    }\n\n    public function set size",
    );
    expect(await project({ ...files, "Dot.ls": text }).problems("Dot.ls")).toEqual([]);
  });
});

describe("formatting", () => {
  const TIDY = `package demo
{
    import system.Math;

    [Tag(name="a  b")]
    public class Main extends Base
    {
        /**
         * Kept   as it is.
         */
        public var all:Dictionary.<String, Vector.<Number>> = {"a": [1, -2]};

        public static operator function +(a:Main, b:Main):Main { return a; }

        function run(count:Number = 1, ...rest):void {
            for (var i = 0; i < count; i++) trace(- -i, !done, i > 1 ? "x ,y" : 'z');
            for (;;) {}
            if (count &&
                rest) {
                // Alone.
            } else if (count is Number)
                count--;
            else
            {
                all.get(1)
                    .each(function(item:Object) {
                        return (item);
                    });
            }
            switch (count) {
                case 1:
                    break; // Why.
                default:
                    do {
                        count += 1;
                    }
                    while (false);
            }
        }
    }
}
`;
  const formatted = async (text, options) => (await editing({ "Main.ls": text })).formatted(options);

  test("tidy code stays, and flattened code comes back", async () => {
    expect(await formatted(TIDY)).toBe(TIDY);
    expect(await formatted(TIDY.replace(/^ +/gm, "").replace(/[;{]$/gm, "$& \t").trimEnd())).toBe(TIDY);
  });

  test.for([
    ["if(a){b=c+1;}else{d( e ,f [ 0 ] );}", "if (a) { b = c + 1; } else { d(e, f[0]); }"],
    ["var  a : Vector.< Number >=[ 1,2 ] ;", "var a:Vector.<Number> = [1, 2];"],
    ["for each(var a in b)a ++ ;", "for each (var a in b) a++;"],
    ["a=b?-c:{d:e};", "a = b ? -c : {d: e};"],
  ])("spaces %s", async ([before, after]) => {
    expect((await formatted(main(before, ""))).split("\n")[3].trim()).toBe(after);
  });

  test("it follows the options, and keeps line ends and the inside of strings and comments", async () => {
    const text = 'package {\r\nclass A { \r\n/* a\r\n      b */\r\nvar s = "a\r\n  b";\r\n}\r\n}';
    expect(await formatted(text, { indent: "\t", trimsLines: false })).toBe(
      'package {\r\n\tclass A { \r\n\t\t/* a\r\n      b */\r\n\t\tvar s = "a\r\n  b";\r\n\t}\r\n}\r\n',
    );
  });

  test("a range changes only its lines", async () => {
    const text = main("a=1;\nb=2;\nc=3;", "");
    const range = { start: text.indexOf("=2"), end: text.indexOf("c=3") };
    expect(await formatted(text, { range })).toBe(text.replace("b=2", "            b = 2"));
  });

  test("a file with a syntax error is left alone", async () => {
    expect(await formatted(main("trace(1 +);", ""))).toBe("it has a syntax error on line 4");
  });
});
