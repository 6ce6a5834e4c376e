import { describe, expect, test } from "vitest";
import { editing } from "../support/features.js";
import { COMMON, FEATURE, HEADER, importOf, MAIN, program } from "./support.js";

const SHAPES = `${COMMON}export enum Side { LEFT, RIGHT }
export type Square typecheck canBeSquare;
export predicate canBeSquare(value) { value.width is number; }
export function square(width is number) returns Square { return { "width" : width } as Square; }
export function square(width is number, side is Side) returns Square { return square(width); }
export function cover(shape is Square) { return shape.width ^ 2; }
export const UNIT = square(1);
`;
const IMPORT = importOf("shapes.fs");
const main = (body, declarations = IMPORT) => program(body, declarations);
const inMain = (body, declarations) => editing({ [MAIN]: main(body, declarations), "shapes.fs": SHAPES });
/** With the cursor at the start of `text` in shapes.fs. */
const inShapes = (text, body = "") => editing({ [MAIN]: main(body), "shapes.fs": SHAPES.replace(text, `‸${text}`) });

describe("navigation", () => {
  test("references cover all overloads, and leave a variable of that name alone", async () => {
    expect((await inMain("‸square(1);\nvar square = 2;")).references()).toEqual([
      "main.fs: «square»(1);",
      "shapes.fs: export const UNIT = «square»(1);",
      expect.stringContaining("{ return «square»(width); }"),
      expect.stringContaining("function «square»(width is number) "),
      expect.stringContaining("function «square»(width is number, "),
    ]);
  });

  test("a field's references start at its typecheck", async () => {
    expect((await inMain("UNIT.‸width;")).references()).toEqual([
      "main.fs: UNIT.«width»;",
      expect.stringContaining("shape.«width» ^ 2"),
      expect.stringContaining("value.«width» is number"),
    ]);
  });

  test("highlights tell reads from writes", async () => {
    const body = "var ‸n = [1];\nn[0] += 1;\nprintln(n);\nfor (n in []) {}\nconst f = n => n;";
    expect((await inMain(body)).highlights()).toEqual(["declaration 6", "write 7", "read 8", "write 9"]);
  });

  test.for(["const all = [UNIT]; ‸all;", "‸square(1);", "‸UNIT;"])(
    "the type definition in %s is the tag",
    async (body) => {
      expect((await inMain(body)).typeDefinition()).toEqual([expect.stringContaining("type «Square»")]);
    },
  );

  test("the call hierarchy counts calls, in constants and after `->` too", async () => {
    const body = "cover(square(1)) + 2->square()->cover();";
    expect((await inShapes("square(", body)).callers()).toEqual(["square × 1", "UNIT × 1", "main × 2"]);
    const caller = await editing({ [MAIN]: main(body).replace("main", "‸main"), "shapes.fs": SHAPES });
    expect(caller.callees()).toEqual(["cover × 2", "square × 2"]);
  });

  test("imports are links, entry points are known, and symbols can be searched", async () => {
    const open = await inMain("", IMPORT + importOf("gone.fs"));
    expect([open.links(), open.entryPoints(), open.search("cbsq")]).toEqual([
      ["onshape/std/common.fs → common.fs", "shapes.fs → shapes.fs"],
      ["main.fs: function «main»() {"],
      ["canBeSquare"],
    ]);
  });

  test("folds and selections follow the syntax", async () => {
    const open = await inMain('if (true)\n{\n  var m = {\n    "a" : 1 + ‸PI * 2\n  };\n}');
    expect(open.folds()).toEqual(["2-3 imports", "5-11", "6-10", "7-10", "8-9"]);
    expect(open.selections().slice(0, 4)).toEqual(["PI", "PI * 2", "1 + PI * 2", '"a" : 1 + PI * 2']);
  });
});

describe("display", () => {
  test("semantic tokens", async () => {
    const open = await inMain("var s is lib::Square = lib::UNIT;\ns.width = abs(lib::Side.LEFT);", `lib::${IMPORT}`);
    expect(open.tokens()).toEqual([
      "lib namespace declaration",
      "main function declaration",
      "s variable declaration",
      "lib namespace",
      "Square struct",
      "lib namespace",
      "UNIT variable readonly",
      "s variable modification",
      "width property modification",
      "abs function defaultLibrary",
      "lib namespace",
      "Side enum",
      "LEFT enumMember readonly",
    ]);
  });

  test("inlay hints give inferred types, and parameters' names unless the argument says it", async () => {
    const hinted =
      "var width = 2;\nvar half« is number» = width / 2;\nfor (var s« is Square» in [square(width)]) 1->square(Side.LEFT);";
    expect((await inMain(hinted.replace(/«.*?»/g, ""))).hinted()).toBe(main(hinted));
  });

  test("inline values are the function's variables down to the stop", async () => {
    expect((await inMain("var a = PI;\nvar b = ‸a;\nvar c = b;")).inlineValues()).toEqual(["a", "b", "a"]);
  });
});

describe("completion", () => {
  const labels = async (body, declarations) =>
    (await inMain(body, declarations)).completions().map(({ label }) => label);
  const locals = 'var shape = UNIT;\nvar count = 1;\nvar flag = true;\nvar side = Side.LEFT;\nvar word = "";\n';

  test.for([
    ["cover(‸);", ["shape", "square", "UNIT"]],
    ["square(1, ‸", ["side", "Side"]],
    ["1->square(S‸);", ["side", "Side"]],
    ["var n is number = ‸;", ["count"]],
    ["if (‸) {}", ["flag", "canBeSquare"]],
    ["if (side == ‸) {}", ["side", "Side"]],
    ["const f = function() returns Square { return ‸; };", ["shape"]],
  ])("what fits comes first in %s", async ([code, first]) => {
    expect((await labels(locals + code)).slice(0, first.length)).toEqual(first);
  });

  test.for([
    ["‸", ["var"]],
    ["while (true) { ‸ }", ["break", "continue", "var"]],
    ["while (true) { var f = function() { ‸ }; }", ["var"]],
    ["if (true) {} else if (false) {}\n‸", ["else", "var"]],
    ["if (true) {} else {}\n‸", ["var"]],
    ["try {}\nca‸", ["catch", "var"]],
    ["println(‸);", []],
    ["println(PI ‸);", ["is"]],
    ["var f = function(x) ‸ {};", ["returns"]],
  ])("keywords are legal in %j", async ([body, wanted]) => {
    expect((await labels(body)).filter((label) => /^(break|continue|else|catch|var|is|returns)$/.test(label))).toEqual(
      wanted,
    );
  });

  test.for([
    ["enum E { A, ‸ }", ["annotation"]],
    ["type T ‸", ["typecheck"]],
    ["function f(a ‸) {}", ["is"]],
    ["const A = 1;\nexport ‸", ["const", "enum", "function", "operator", "predicate", "type"]],
  ])("keywords are legal at the top, in %j", async ([text, wanted]) => {
    const found = (await editing({ [MAIN]: COMMON + text })).completions();
    expect(found.filter(({ snippet }) => !snippet).map(({ label }) => label)).toEqual(wanted);
  });

  test("snippets come only with their keywords", async () => {
    const snippets = async (body) =>
      (await inMain(body)).completions().flatMap(({ snippet, label }) => (snippet ? label : []));
    expect(await snippets("println(‸);")).toEqual(["function", "switch"]);
    expect(await snippets("‸")).toEqual(["function", "switch", "annotation", "for", "if", "while"]);
  });

  test.for(['import(path : "sh‸ape", version : "");', 'import(path : "sh‸'])("paths in %s", async (line) => {
    const text = HEADER + line;
    const found = (
      await editing({ [MAIN]: text, "lib/shapes.fs": SHAPES, "shader.fs": "void main() {}" })
    ).completions();
    expect(found.map(({ label }) => label)).toEqual([
      "onshape/std/common.fs",
      "onshape/std/geometry.fs",
      "lib/shapes.fs",
    ]);
    expect(text.replace("‸", "").slice(found[0].replaces.start, found[0].replaces.end)).toMatch(/^sh(ape)?$/);
  });

  test("a name brings its import along, unless that would close a cycle", async () => {
    expect((await inMain("cov‸", "")).imported("cover")).toBe(main("cov", IMPORT));
    const files = { [MAIN]: main("cov‸", ""), "shapes.fs": SHAPES.replace(COMMON, COMMON + importOf(MAIN)) };
    expect((await editing(files)).completions().map(({ label }) => label)).not.toContain("cover");
  });
});

describe("rename", () => {
  const replaced = (files, from) =>
    Object.fromEntries(
      Object.entries(files).flatMap(([name, text]) =>
        text.match(from) ? [[name, text.replace("‸", "").replace(from, "other")]] : [],
      ),
    );

  test.for([
    ["overloads", "1->‸square();", IMPORT, /\bsquare\b/g],
    ["a type", "UNIT is ‸Square;", IMPORT, /\bSquare\b/g],
    ["a typecheck", "‸canBeSquare(1);", IMPORT, /canBeSquare/g],
    ["a member in strings", '[Side.‸LEFT, "LEFT" as Side, Side["LEFT"]];', IMPORT, /LEFT/g],
    ["a namespace", "‸lib::UNIT is lib::Square;", `lib::${IMPORT}`, /\blib\b/g],
    ["a variable, but not a key", 'var ‸n = 1; [{ n : n }, x => n, "n"];', IMPORT, /\bn(?= [=}]|,)/g],
    [
      "a name in an annotation",
      "",
      'annotation { "Editing Logic Function" : "fit" }\nconst A = 1;\nexport function ‸fit() {}',
      /\bfit\b/g,
    ],
  ])("follows %s", async ([, body, declarations, pattern]) => {
    expect((await inMain(body, declarations)).renamed("other")).toEqual(
      replaced({ [MAIN]: main(body, declarations), "shapes.fs": SHAPES }, pattern),
    );
  });

  test("follows an overload that only a tag brings to its call, but not into an unrelated script", async () => {
    const generic = `${COMMON}function cover(value) { return 0; }\nexport function report(value) { return cover(value); }`;
    const files = {
      "shapes.fs": SHAPES.replace("cover", "‸cover"),
      "report.fs": generic,
      [MAIN]: main("report(UNIT);", IMPORT + importOf("report.fs")),
    };
    expect((await editing({ ...files, "apart.fs": generic })).renamed("other")).toEqual(replaced(files, /cover/g));
  });

  test.for([
    ["var ‸a = 1;", "precondition", "is a keyword"],
    ["var ‸a = 1;", "$a", "is not a name in FeatureScript"],
    ["var ‸a = 1; var b = 2;", "b", "'b' is already declared"],
    ["var ‸a = 1; const f = b => a + b;", "b", "would change its meaning"],
    ["var ‸a = 1; opExtrude(a);", "opExtrude", "would change its meaning"],
    ["‸cover(UNIT);", "square", "would change its meaning"],
    ["UNIT is ‸Square;", "map", "would change its meaning"],
    ["‸abs(1);", "size", "it comes from a library"],
    ["‸main();", "start", "it is the program's entry point"],
    ["UNIT.‸width;", "size", "it is a map's key"],
    ['Side.‸LEFT;\nvar name = "LEFT"; name as Side;', "L", "it may also be meant at main.fs:7"],
    ["Side.‸LEFT;\nconst f = all => all.LEFT;", "L", "it may also be meant at main.fs:7"],
  ])("refuses %j to %s", async ([body, newName, reason]) => {
    expect((await inMain(body)).renamed(newName)).toContain(reason);
  });

  test.for([
    [{ [MAIN]: FEATURE.replace("const pad", "const ‸pad") }, "Onshape's documents know it by this name"],
    [{ [MAIN]: `${COMMON}export function ‸toString(a, b) {}` }, "it comes from a library"],
    [{ [MAIN]: `${COMMON}function ‸opExtrude(a) {}` }, "Onshape's standard library has that name too"],
    [
      { "shapes.fs": SHAPES.replace("cover", "‸cover"), [MAIN]: main("cover(1);", importOf("a".repeat(24))) },
      "it may also be meant at main.fs:6",
    ],
  ])("refuses what Onshape may use: %#", async ([files, reason]) => {
    expect((await editing(files)).renamed("other")).toContain(reason);
  });
});

describe("fixes", () => {
  test.for([
    ["Change to", "var total = 1; ‸totl;", "var total = 1; total;"],
    ["Change to", "Side.‸LEFY;", "Side.LEFT;"],
    ["Change to", '‸"LEFY" as Side;', '"LEFT" as Side;'],
    ["Change to '\"", "var k = 1; [k, { ‸k : 1 }];", 'var k = 1; [k, { "k" : 1 }];'],
    ["Change to", "mapArray([], ‸cover);", "mapArray([], (shape) => cover(shape));"],
    ["Change to", '"a" ‸+ 1;', '"a" ~ 1;'],
    ["with 'var'", "const a = [1]; ‸a[0] = 2;", "var a = [1]; a[0] = 2;"],
    ["parentheses", '"a" ~ 1 ‸== 1;', '"a" ~ (1 == 1);'],
    ["parentheses", "true ? 1 : ‸false ? 2 : 3;", "true ? 1 : (false ? 2 : 3);"],
    ["parentheses", "‸-PI ^ 2;", "-(PI ^ 2);"],
    ["parentheses", "‸-2 ^ 2;", "(-2) ^ 2;"],
    ["Remove", "var ‸a = 1;\nprintln(2);", "println(2);"],
    ["Remove", "var ‸a = square(1);", "square(1);"],
    ["annotation", "const ‸a = square(1); a;", "const a is Square = square(1); a;"],
    ["Ignore", '  "a" ‸+ 1;', '  // pentaglot-ignore invalid-operands\n  "a" + 1;'],
  ])("%s in %j", async ([title, before, after]) => {
    expect(await (await inMain(before)).fixed(title)).toBe(main(after));
  });

  test.for([
    "var ‸a = 1; a = 2;",
    "if (true) var ‸a = try(1);\nprintln(2);",
    "const ‸a = try(square(1)); a;",
    "const f = function() precondition { const ‸a = abs(PI); } {}; f();",
  ])("no removal or constraint changes what %j does", async (body) => {
    expect((await (await inMain(body)).actions()).filter((title) => /Remove|annotation/.test(title))).toEqual([]);
  });

  test("an unused declaration goes with its doc comment", async () => {
    expect(await (await inMain("", "/** Old. */\nfunction ‸old() {\n}\n")).fixed("Remove")).toBe(main("", ""));
  });

  test("imports and the header are added and respelt", async () => {
    const fixed = async (text, title) => (await editing({ [MAIN]: text, "shapes.fs": SHAPES })).fixed(title);
    expect(await fixed(main("‸cover(1);", ""), "Import shapes.fs")).toBe(main("cover(1);"));
    expect(await fixed(main("", importOf("‸shaps.fs")), "Change to")).toBe(main(""));
    expect(await fixed(main("‸UNIT;", `shapes::${IMPORT}`), "Change to")).toContain("shapes::UNIT;");
    expect(await fixed("FeatureScript 2909; // Why.\nconst A = ‸inch;", "Import")).toBe(
      'FeatureScript 2909; // Why.\nimport(path : "onshape/std/common.fs", version : "2909.0");\nconst A = inch;',
    );
    expect(await fixed(`‸${IMPORT}`, "header")).toBe(`FeatureScript 2960;\n${IMPORT}`);
  });

  test("imports are organised, unless their order decides what a name means", async () => {
    const files = {
      "a.fs": `${HEADER}export const A = 1;`,
      "b.fs": `${HEADER}export const B = 1;\nexport const A = 2;`,
      "idle.fs": `${HEADER}export const C = 1;`,
      "plus.fs": `${HEADER}${IMPORT}export operator+(a is Square, b) { return a; }`,
      "shapes.fs": SHAPES,
    };
    const file = (names, value) =>
      `${HEADER}${names.map((name) => importOf(`${name}.fs`)).join("")}export const X = ${value};`;
    const open = await editing({ [MAIN]: file(["shapes", "idle", "plus", "b", "shapes"], "UNIT + B"), ...files });
    expect(await open.fixed("Organise")).toBe(file(["b", "plus", "shapes"], "UNIT + B"));
    expect(await (await editing({ [MAIN]: file(["b", "a"], "A"), ...files })).actions()).toEqual([]);
  });
});

describe("formatting", () => {
  const TIDY = `FeatureScript 2909;
export lib::import(path : "a  b.fs", version : "");

export enum Side
{
    annotation { "Name" : "Left" }
    LEFT,
    RIGHT
}

const BOUNDS =
{
    (meter) : [0, -1, 2]
} as lib::Bounds;

/**
 * Kept   as it is.
 */
annotation { "Feature Type Name" : "Pad" }
export const pad = defineFeature(function(context is Context, definition is map)
    precondition
    {
        annotation { "Name" : "Depth" }
        isLength(definition.depth, BOUNDS);
    }
    {
        if (definition.depth > 0 &&
            definition.flat)
            opExtrude(context, {
                "depth" : definition?.depth ?? @floor(1)
            });
        else
        {
            // Alone.
            try silent
            {
                throw switch (1) {
                    1 : new box({})
                };
            }
            catch (error) {}
        }
    }, { "flat" : false });

operator-(a is Side) returns Side
precondition a != undefined;
{
    for (var key, value in a) a[key][] = (x, y) => x->f(y);
}
`;
  const formatted = async (text, options) => (await editing({ [MAIN]: text })).formatted(options);

  test("tidy code stays, and flattened code comes back", async () => {
    expect(await formatted(TIDY)).toBe(TIDY);
    expect(await formatted(TIDY.replace(/^ +/gm, "").replace(/[;{]$/gm, "$& \t").trimEnd())).toBe(TIDY);
  });

  test.for([
    ["if(a){b=c+1;}else{d( e ,f [ 0 ] );}", "if (a) { b = c + 1; } else { d(e, f[0]); }"],
    ["a=b?-c:{d:e,'f':[ ]};", "a = b ? -c : { d : e, 'f' : [] };"],
    ["a = x=>x -> n :: f( ) ?. k ?[ 0 ];", "a = x => x->n::f()?.k?[0];"],
    ["a = - 2^2 - -2 -1+- b;", "a = - 2 ^ 2 - -2 - 1 + -b;"],
    ["a=c?.5:1 .k;", "a = c ? .5 : 1 .k;"],
    [
      "for(var i=0;i<2;i+=1)a~=function (x){return! x;};",
      "for (var i = 0; i < 2; i += 1) a ~= function(x) { return !x; };",
    ],
  ])("spaces %s", async ([before, after]) => {
    expect((await formatted(program(before))).split("\n")[4].trim()).toBe(after);
  });

  test("a file with a syntax error is left alone", async () => {
    expect(await formatted(program("println(1 +);"))).toBe("it has a syntax error on line 5");
  });
});
