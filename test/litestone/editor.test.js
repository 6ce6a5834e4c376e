import { describe, expect, test } from "vitest";
import { completion } from "../../server/src/features/completion.ts";
import { definition } from "../../server/src/features/definition.ts";
import { documentSymbols } from "../../server/src/features/document-symbols.ts";
import { hover } from "../../server/src/features/hover.ts";
import { signatureHelp } from "../../server/src/features/signature-help.ts";
import { cursorIn, MAIN, program, projectOf, SHAPES } from "./support.js";

const GAME = {
  GcSound: {
    info: "Plays sounds.",
    functions: {
      Play: {
        info: "",
        versions: {
          a: [
            {
              argc: [1, 2],
              argt: [
                [17, null],
                [18, null],
              ],
            },
          ],
          b: [{ argc: [3, 3], argt: [["GcSound", null]] }],
        },
      },
      Stop: { info: "", versions: { a: [{ argc: [0, 0], argt: [] }] } },
    },
  },
};
const WITH_GAME = { "tools/list.json": GAME, "pentaglot.json": { litestone: { gameFunctions: "tools/list.json" } } };

const at = (body, declarations = "", others = {}) =>
  cursorIn({ "shapes.lss": SHAPES, [MAIN]: program(body, declarations), ...others });
const shown = ({ file, offset }) => hover(file, offset, "lss")?.markdown.replace(/^```lss\n|\n```/g, "");
const labels = ({ file, offset }) => completion(file, offset).map(({ label }) => label);
const targets = ({ file, offset }) =>
  definition(file, offset).map(({ source, span }) =>
    source.slice(source.lineSpan(source.positionAt(span.start).line)).trim(),
  );

describe("inference", () => {
  test.for([
    ["1 + 2 * 3", "Integer"],
    ["1 / 2.0", "Float"],
    ["2 ^ 3", "Integer"],
    ["2 ^ -1", "Integer | Float"],
    ['host::f() + "s"', "String"],
    ["host::f() * 0.5", "Float"],
    ["rgba(0, 0, 0, 0).__withred(1)", "Color"],
    ['scslosistringfuncs::length("")', "Integer"],
    ["null", "null"],
    ["new Square(1).grow(1).name", "String"],
    ['new Square(1).$"Width"', "Integer"],
    ["[new Clock(), null]", "Array of Clock"],
    ['[[1], ["s"]]', "Array of Array of (Integer | String)"],
    ["[new Square(1), new Shape()][0]", "Shape"],
    ["[].__insertat(0, 1.5).__removeat(0)[0]", "Float"],
    ["filled([])", "Array of Clock"],
    ["even(3)", "String"],
    ["kept", "Clock"],
    ["game::level", "Float"],
  ])("%s is %s", async ([expression, type]) => {
    const declarations = `global kept;
      function keep() { kept = null; kept = new Clock(); Game::Level = 1.5; }
      function filled(items) { items[0] = new Clock(); return items; }
      function even(n) { if (n == 0) return "yes"; return odd(n - 1); }
      function odd(n) { return even(n - 1); }`;
    expect(shown(await at(`var ‸v = ${expression};`, declarations))).toBe(`var v: ${type}`);
  });

  test("a local has what is assigned later, even through another", async () => {
    expect(shown(await at("var ‸a; var b; while (1) { a = b; b = new Clock(); }"))).toBe("var a: Clock");
  });

  test("a type goes back along a long chain of locals, and each array literal keeps its own elements", async () => {
    const names = Array.from({ length: 3000 }, (_, n) => `v${n}`);
    const chain = names.map((name, n) => `${name} = ${names[n + 1] ?? "1.5"};`).join("\n");
    const body = `var ${names.join("; var ")}; var first = ["s"]; var ‸last = [v0]; ${chain}`;
    expect(shown(await at(body))).toBe("var last: Array of Float");
  });

  test("a call through this reaches overrides", async () => {
    const classes =
      'class A { method f() { return 1; } method g() { var ‸v = this.f(); } } class B : A { method f() { return "s"; } }';
    expect(shown(await at("", classes))).toBe("var v: Integer | String");
  });

  test("an array inside itself has a finite type", async () => {
    expect(shown(await at("var ‸a = []; a.__append(a);"))).toBe("var a: Array of Array of Array of Array");
  });
});

describe("hover", () => {
  test.for([
    ["new Square(2).‸grow(0.5);", "method Square.grow(by: Float): Square"],
    ["new Square(2).‸area();", "method Square.area(): Float\n\nHow much it covers."],
    ["new ‸Square(2);", "class Square : Shape\nnew Square(width: Integer)"],
    ["new Clock().‸hour;", "property Clock.hour: Integer"],
    ["[].‸__length;", "Array.__length: Integer\n\nThe number of elements."],
    ["SCSLOSIMATH::‸sqrt(1);", "SCSLOSIMATH::sqrt(number): Float\n\nThe square root."],
    ["gcsound::‸play();", "gcsound::play(String, Float?)\ngcsound::play(GcSound, any, any)"],
    ["‸gcsound::play();", "(host namespace) gcsound\n\nPlays sounds."],
  ])("%s", async ([body, text]) => {
    expect(shown(await at(body, "", WITH_GAME))).toBe(text);
  });
});

describe("definition", () => {
  test.for([
    ["new Square(1).‸name;", ["property name;"]],
    ['new Square(1).$"‸GROW"(1);', [expect.stringContaining("method grow")]],
    ["new Shape().‸width;", ["property width;"]],
    ["host::f().‸area();", ["method area() { return 0.0; }", expect.stringContaining("this.width * this.width")]],
    ["console::‸println(1);", ["method println(value) {}"]],
    ["new Clock().‸area();", []],
  ])("%s", async ([body, lines]) => {
    expect(targets(await at(body))).toEqual(lines);
  });

  test("a host function leads into the game's list", async () => {
    const { file, offset } = await at("gcsound::‸stop();", "", WITH_GAME);
    expect(definition(file, offset).map(({ source, span }) => source.slice(span))).toEqual(["Stop"]);
  });
});

describe("completion", () => {
  test.for([
    ["new Square(1).‸", ["width", "Square", "area", "grow", "name", "Shape"]],
    ["var c = new Clock(); if (c.‸", ["hour", "Clock", "wind"]],
    ["var c = new Clock(); main(c.‸, 1);", ["hour", "Clock", "wind"]],
    ["var c = new Clock();\nc.‸\nvar d = 1;", ["hour", "Clock", "wind"]],
    ["var c = new Clock();\nc.‸\nc.wind();", ["hour", "Clock", "wind"]],
    ["[1].‸", ["__length", "__append", "__insertat", "__removeat"]],
    ["var c = host::f(); c.wind(); c.‸", ["hour", "Clock", "wind"]],
    ['var c = host::f(); c = "none"; c.wind(); c.‸', ["hour", "Clock", "wind"]],
    ['"s".‸', []],
    ["var s = new ‸", ["Shape", "Square", "Clock"]],
    ["console::‸", ["print", "println"]],
    ["gcmap::load(1); GcMap::save(); gcmap::save(); gcmap::‸", ["save", "load"]],
    ["gcmap::load(1); gcmap::lo‸", ["load"]],
    ["foreach (‸", ["var"]],
    ["var ‸", []],
    ['"a.‸"', []],
    ["// c.‸", []],
    ["1.‸", []],
  ])("%s", async ([body, expected]) => {
    expect(labels(await at(body))).toEqual(expected);
  });

  test("names go from the nearest outwards, and keywords are those that are legal", async () => {
    const found = labels(await at("var outer; { var gone; } { var inner; outer = ‸ } var later;", "global g;"));
    expect(found.slice(0, 4)).toEqual(["inner", "outer", "g", "main"]);
    expect(found).toEqual(expect.arrayContaining(["__tostring", "console", "new"]));
    expect(found.filter((label) => ["gone", "later", "this", "while", "__length"].includes(label))).toEqual([]);
  });

  test("an unknown receiver gets every member", async () => {
    expect(labels(await at("host::f().‸"))).toEqual(expect.arrayContaining(["__length", "hour", "grow"]));
  });

  test.for([
    ["‸", ["class", "function", "global"]],
    ["class Disc : Shape { ‸ }", ["method", "property"]],
    ["class Disc : ‸", ["Shape", "Square", "Clock"]],
    ["class Disc : Square { method grow() {} method ‸ }", ["Disc", "area"]],
    ["function f(a, ‸) {}", []],
  ])("%s", async ([text, expected]) => {
    expect(labels(await cursorIn({ "shapes.lss": SHAPES, [MAIN]: text }))).toEqual(expected);
  });

  test("a body that is not closed yet completes", async () => {
    const text = "class A {\n  property p;\n  method f(x) {\n    this.‸";
    expect(labels(await cursorIn(text))).toEqual(["p", "f"]);
  });

  test("the game's list adds to what the project calls", async () => {
    expect(labels(await at("gcsound::stop(); gcsound::‸", "", WITH_GAME))).toEqual(["stop", "Play"]);
    expect(labels(await at("gcsound::‸", "", { "docs/gamefunctions.json": GAME }))).toEqual(["Play", "Stop"]);
  });
});

describe("signature help", () => {
  test.for([
    ["new Clock().wind(1, ‸", "Clock.wind(turns: Integer, speed)", 1],
    ["new Square(‸);", "new Square(width)", 0],
    ["[].__insertat([1, 2].__length, ‸);", "Array.__insertat(index: Integer, element): Array", 1],
    ["gcsound::play(1, 2, ‸", "gcsound::play(GcSound, any, any)", 2],
    ["gcmap::load(1, 2); gcmap::load(1, 2); gcmap::load(‸", "gcmap::load(argument1, argument2)", 0],
  ])("%s", async ([body, label, activeParameter]) => {
    const { file, offset } = await at(body, "", WITH_GAME);
    expect(signatureHelp(file, offset)[0]).toMatchObject({ label, activeParameter });
  });
});

test("the outline has classes with their members", async () => {
  const { file } = await cursorIn("global g; class B : A { property p; method B(x, y) {} } function f() {}‸");
  const brief = ({ name, kind, detail, children }) => [`${kind} ${name}${detail}`, ...children.flatMap(brief)];
  expect(documentSymbols(file).flatMap(brief)).toEqual([
    "variable g",
    "class B: A",
    "property p",
    "constructor B(x, y)",
    "function f()",
  ]);
});

describe("the game's list", () => {
  const found = (files) =>
    projectOf({ [MAIN]: program("gcsound::play(); gcsound::pause(); gcmap::load();"), ...files }).problems(MAIN, {
      hints: true,
    });

  test("warns of a count, but only hints at a name that is near none", async () => {
    expect(await found(WITH_GAME)).toEqual([
      "warning host-argument-count play",
      "hint unknown-host-function pause",
      "hint unknown-host-function gcmap",
    ]);
  });

  test.for(["{", "[1]", '{"A": {"functions": 3}}'])("gets one notice if it is %s", async (text) => {
    expect(await found({ ...WITH_GAME, "tools/list.json": text })).toEqual(["information missing-library gcsound"]);
  });

  test("must exist", async () => {
    const { workspace } = projectOf("");
    expect(workspace.settings.setEditorValues({ litestone: { gameFunctions: "gone.json" } })).toEqual([
      "'litestone.gameFunctions' names 'gone.json', but there is no such file.",
    ]);
  });
});
