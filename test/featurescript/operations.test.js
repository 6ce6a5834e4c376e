// The maps that operations take, their results, and the order in which they are called.
import { describe, expect, test } from "vitest";
import { hover } from "../../server/src/features/hover.ts";
import { signatureHelp } from "../../server/src/features/signature-help.ts";
import { editing } from "../support/features.js";
import { cursorIn, feature, importOf, MAIN, problemsIn, projectOf, taking, withLibrary } from "./support.js";

const PARAMETERS = "definition.face is Query; isLength(definition.depth, LENGTH_BOUNDS); definition.flip is boolean;";
const inBody = (body, declarations = "") =>
  withLibrary(feature(PARAMETERS, body, importOf("onshape/std/features.fs") + declarations));
const problems = (body, declarations) => problemsIn(inBody(body, declarations));
const labels = async (body, declarations) =>
  (await editing(inBody(body, declarations))).completions().map(({ label }) => label);
async function hovered(body) {
  const { file, offset } = await cursorIn(inBody(body));
  return hover(file, offset, "fs")?.markdown.replace(/^```fs\n|\n```/g, "");
}

const fillet = (entries, id = 'id + "f"') => `opFillet(context, ${id}, { "entities" : qNothing(), ${entries} });`;
const round = (id) => fillet('"radius" : inch', id);
const extrude = (entries) =>
  `opExtrude(context, id + "e", { "entities" : qNothing(), "direction" : vector(0, 0, 1), ${entries} });`;
const SKETCH = 'const sketch = newSketchOnPlane(context, id + "disc", { "sketchPlane" : XY_PLANE });\n';
const circle = (id = '"rim"') => `skCircle(sketch, ${id}, { "center" : vector(0, 0) * inch, "radius" : inch });\n`;
const useOf = (name) => `opFillet(context, id + "f", { "entities" : qSketchRegion(id + "${name}"), "radius" : inch });`;

describe("keys", () => {
  test.for([
    [fillet('"raduis" : inch'), "unknown-key raduis"],
    [fillet('"radius" : inch, "colour" : 1'), "unknown-key colour"],
    [extrude('"endBound" : BoundingType.BLIND, "depth" : inch'), "unknown-key depth"],
    [fillet('"spread" : true'), "missing-key opFillet"],
    [extrude('"endBound" : BoundingType.BLIND'), "missing-key opExtrude"],
    [fillet('"radius" : 2'), "unit-mismatch 2"],
    [fillet('"radius" : degree'), "unit-mismatch degree"],
    [fillet('"radius" : "2"'), 'type-mismatch "2"'],
    ["evPlane(context, { face : XY_PLANE });", "type-mismatch XY_PLANE"],
    ['context->evPlane({ "faces" : qNothing() });', "unknown-key faces"],
    ['(s is Sketch) => skCircle(s, "c", { "center" : vector(0, 0), "radius" : inch });', "unit-mismatch vector(0, 0)"],
    ['fillet(context, id + "f", { "entities" : qNothing(), "size" : 1 });', "unit-mismatch 1"],
  ])("%s gives %s", async ([body, expected]) => {
    expect(await problems(body)).toEqual([`warning ${expected}`]);
  });

  test.for([
    ["a key that only the library passes", fillet('"radius" : inch, "overflow" : false')],
    ["a key that only the code reads", fillet('"radius" : inch, "quiet" : true')],
    ["a type that only the library passes", fillet('"radius" : inch, "side" : 2')],
    ["a key whose condition does not hold", extrude('"endBound" : BoundingType.THROUGH_ALL')],
    ["a computed key", fillet('("rad" ~ "ius") : inch')],
    ["a key that the precondition can do without", '(s is Sketch) => skCircle(s, "c", { "radius" : inch });'],
    ["a direction with units", extrude('"endBound" : BoundingType.THROUGH_ALL').replace("1)", "1) * inch")],
  ])("%s is fine", async ([, body]) => {
    expect(await problems(body)).toEqual([]);
  });

  test("of a user's function are reported only near one that it lists", async () => {
    const declared = "/** @param options {{ @field width {number} }} */\nfunction lay(options is map) {}";
    expect(await problems('lay({ "widht" : 1, "more" : 2 }); lay({});', declared)).toEqual([
      "warning unknown-key widht",
    ]);
  });

  test("that are missing are added with the docs' examples", async () => {
    const open = await editing(inBody('‸opExtrude(context, id, { "entities" : qNothing() });'));
    expect(await open.fixed("Add the missing keys")).toContain(
      '{ "entities" : qNothing(), "direction" : vector(0, 0, 1), "endBound" : BoundingType.BLIND }',
    );
  });

  test("follow an edit of a doc comment", async () => {
    const shared = (key) => `FeatureScript 2909;\n/** @param m {{ @field ${key} }} */\nexport function lay(m) {}`;
    const workspace = projectOf({ ...inBody('lay({ "width" : 1 });', importOf("a.fs")), "a.fs": shared("width") });
    expect(await workspace.problems(MAIN)).toEqual([]);
    workspace.write("a.fs", shared("widths"));
    expect(await workspace.problems(MAIN)).toEqual(["warning unknown-key width"]);
  });
});

describe("completion", () => {
  test.for([
    ["opExtrude(context, id, { ‸ });", "entities direction endBound draft endDepth endBody"],
    ['opExtrude(context, id, { "‸" });', "entities direction endBound draft endDepth endBody"],
    ['opExtrude(context, id, { "endBound" : BoundingType.BLIND, "e‸', "entities direction endDepth draft endBody"],
    ['opExtrude(context, id, {\n"entities" : f(1, 2),\n"‸"\n"direction" : 1 });', "endBound draft endDepth endBody"],
    ['opExtrude(context, id, { "entities" : [1, 2], "dir‸ection" : 1 });', "direction endBound draft endDepth endBody"],
    ["context->evPlane({ f‸ });", "face"],
    ['fillet(context, id, { "‸" });', "entities size"],
    ['lay({ "‸" });', "width height"],
    ['println({ "‸" });', ""],
    ['println("a, "‸', ""],
  ])("in %s has the keys %s", async ([body, expected]) => {
    const declarations = "function lay(size is map) { return size.width * size.height; }";
    expect((await labels(body, declarations)).join(" ")).toBe(expected);
  });

  test.for([
    ["evPlane(context, { ‸ });", '{ "face" : $1 }'],
    ['evPlane(context, { "fa‸" });', '{ "face" : $1 }'],
    ["evPlane(context, { 'fa‸\n});", "{ 'face' : $1\n}"],
    ['evPlane(context, { "f‸ce" : 1 });', '{ "face" : 1 }'],
    ['evPlane(context, {\n‸\n"other" : 1 });', '{\n"face" : $1,\n"other" : 1 }'],
  ])("of a key in %s writes %s", async ([body, expected]) => {
    expect(await taking(inBody(body), "face")).toContain(expected);
  });

  test.for([
    ['"endBound" : ‸', ["BoundingType.BLIND", "BoundingType.THROUGH_ALL", "BoundingType.UP_TO_BODY"]],
    ['"endDepth" : ‸', ["definition.depth", "1 * inch", "gap"]],
    ['"entities" : ‸', ["definition.face", "edges"]],
    ['"draft" : ‸', ["definition.flip", "true", "false"]],
  ])("of a value goes by the key's type, in %s", async ([entry, expected]) => {
    const body = `const gap = inch; const edges = qNothing(); const turn = degree;\nopExtrude(context, id, { ${entry} });`;
    expect((await labels(body)).slice(0, expected.length)).toEqual(expected);
  });

  test("of a function offers its call, with a new id and the sketch at hand", async () => {
    expect(await taking(inBody('println("extrude1"); opE‸'), "opExtrude(…)")).toContain(
      'opExtrude(context, id + "${1:extrude2}", {\n\t\t"entities" : ${2:entities},\n\t\t"direction" : ${3:vector(0, 0, 1)},\n' +
        '\t\t"endBound" : ${4:BoundingType.BLIND},\n\t\t"endDepth" : ${5:1 * inch}\n})',
    );
    expect(await taking(inBody(`${SKETCH}sk‸`), "skCircle(…)")).toContain('skCircle(${1:sketch}, "${2:circle1}", {');
    expect(await labels("opE‸(context);")).not.toContain("opExtrude(…)");
  });

  test("of an id has those that are made by then", async () => {
    expect(await labels(`${SKETCH}${round('id + "edge"')} qCreatedBy(id + "‸");`)).toEqual(["edge", "disc"]);
    expect(await labels(`${SKETCH}${round('id + "edge"')} qSketchRegion(id + "‸");`)).toEqual(["disc"]);
  });

  test("alone writes a feature with a sketch and an extrude", async () => {
    let text = feature("‸", "BODY");
    const take = async (label, next) => {
      const filled = (await taking(withLibrary(text), label)).replace(/\$\{\d+:([^}]*)\}/g, "$1");
      text = filled.replace(...next);
    };
    await take("length parameter", ["BODY", "const sketch = new‸;\nBODY"]);
    for (const name of ["skCircle", "skSolve"]) {
      await take(name === "skCircle" ? "newSketchOnPlane(…)" : "skCircle(…)", ["BODY", "sk‸;\nBODY"]);
    }
    await take("skSolve(…)", ["BODY", "op‸;"]);
    await take("opExtrude(…)", [": entities", ": q‸"]);
    await take("qSketchRegion(…)", [/(?<="endDepth" : )1 \* inch/, "‸"]);
    await take("definition.length", ["", ""]);
    expect(text).toMatch(/skSolve\(sketch\);[^]*qSketchRegion\(id \+ "sketch1"\)[^]*"endDepth" : definition.length/);
    expect(await problemsIn(withLibrary(text))).toEqual([]);
  });
});

describe("docs", () => {
  test("list a map's fields", async () => {
    expect(await hovered("‸opExtrude;")).toBe(
      [
        "const opExtrude is function(context is Context, id is Id, definition is map) returns undefined",
        "",
        "Sweeps faces along a line. See also `opFillet`.",
        "",
        "*@param* `definition` ",
        "",
        "- `entities` (Query): What is swept.",
        "- `draft` (boolean, optional): Whether it tapers.",
        "- `direction` (Vector): Which way. E.g. `vector(0, 0, 1)`",
        "- `endBound` (BoundingType): Where it stops. E.g. `BoundingType.BLIND`",
        "- `endDepth` (ValueWithUnits, required if `endBound` is `BLIND`): How far. E.g. `1 * inch`",
        "- `endBody` (Query, required if `endBound` is `UP_TO_BODY`)",
      ].join("\n"),
    );
  });

  test.for([
    [
      extrude('"‸endDepth" : inch'),
      "(field) endDepth is ValueWithUnits (meter)\n\n*(required if `endBound` is `BLIND`)* How far. E.g. `1 * inch`",
    ],
    ["evPlane(context, {}).‸origin;", "(field) origin is Vector of ValueWithUnits (meter)\n\nA point on it."],
    ["evGap(context).‸deviation;", "(field) deviation is ValueWithUnits (meter)\n\nThe widest gap."],
    ["evGap(context).sides[0].‸point;", "(field) point is Vector"],
    ["const ‸a = evSections(context);", "const a is array of Plane"],
    ["const ‸a = evaluateQuery(context, qNothing());", "const a is array of Query"],
    ["const ‸a = evLength(context, {});", "const a is ValueWithUnits (meter)"],
  ])("describe %s", async ([body, expected]) => {
    expect(await hovered(body)).toBe(expected);
  });

  test("declare a key", async () => {
    const { file, offset } = await cursorIn(inBody(extrude('"‸draft" : true')));
    const [{ source, span }] = file.referenceAt(offset).symbol.declarations();
    expect(source.text.slice(span.start - 7, span.end)).toBe("@field draft");
  });

  test("help with a feature's signature", async () => {
    const { file, offset } = await cursorIn(inBody("fillet(context, id, ‸"));
    expect(signatureHelp(file, offset)).toMatchObject([
      {
        label: "fillet(context is Context, id is Id, definition is map)",
        activeParameter: 2,
        parameters: [{}, {}, { markdown: expect.stringContaining("- `entities` (Query): The edges.") }],
      },
    ]);
  });
});

describe("results and sequences", () => {
  const loop = (body, head = "var i = 0; i < 3; i += 1") => `for (${head}) { ${body} }`;

  test.for([
    ["evLength(context, {}) < TOLERANCE.zeroLength;", "unit-mismatch <"],
    ["evVertexPoint(context, {}) + vector(0, 0, 1);", "unit-mismatch +"],
    ["println(vector(0, 0, 2 * inch));", "unit-mismatch 0"],
    ["XY_PLANE.direction;", "unknown-member direction"],
    ["var a = []; append(a, 1);", "unused-result append"],
    [loop(round('id + "a" ~ i')), "precedence ~"],
    [SKETCH + circle() + useOf("disc"), 'unsolved-sketch qSketchRegion(id + "disc")'],
    [SKETCH + circle(), "unsolved-sketch sketch"],
    [`${SKETCH}${circle()}${useOf("disc")} skSolve(sketch);`, 'unsolved-sketch qSketchRegion(id + "disc")'],
    [`${SKETCH}${circle()}skSolve(sketch); ${useOf("disk")}`, "unknown-id disk"],
    [useOf("base"), "unknown-id base"],
    [`${SKETCH}${circle()}${circle()}skSolve(sketch);`, 'duplicate-id "rim"'],
    [`${SKETCH}${loop(circle())}skSolve(sketch);`, 'duplicate-id "rim"'],
    [`const first = id + "f"; ${round("first")} if (definition.flip) { ${round()} }`, 'duplicate-id id + "f"'],
    [`if (definition.flip) { ${round()} } ${round()}`, 'duplicate-id id + "f"'],
    [loop(round()), 'duplicate-id id + "f"'],
    [loop(loop(round("id + toString(k)"), "var k in [1, 2]")), "duplicate-id id + toString(k)"],
  ])("%s gives %s", async ([body, expected]) => {
    expect(await problems(body)).toEqual([`warning ${expected}`]);
  });

  test.for([
    "evaluateQuery(context, qNothing())[0].transientId;",
    "var a = []; try { append(a, 1); }",
    `${SKETCH}${circle()} help(sketch); ${useOf("disc")}`,
    `${SKETCH}${circle()} const region = qSketchRegion(id + "disc"); skSolve(sketch);`,
    `help(id); ${useOf("base")}`,
    `${round('id + ("base" ~ 1)')} ${useOf("base1")}`,
    `if (definition.flip) { ${round()} } else { ${round()} }`,
    `if (definition.flip) { ${round()} return; } ${round()}`,
    `try { ${round()} } catch { ${round()} }`,
    loop(round('id + ("f" ~ i)')),
    loop(`const own = id + toString(i); ${round('own + "f"')}`),
    loop(`if (i == 0) { ${round()} }`),
    loop(`try { ${round()} break; }`),
    loop(loop(round("id + k"), "var k in help([toString(i)])")),
    loop(`${SKETCH.replace('"disc"', "toString(i)")}${circle()}skSolve(sketch);`),
  ])("%s is fine", async (body) => {
    expect(await problems(body, "function help(a) { return a; }")).toEqual([]);
  });

  test.for([
    ["var a = []; ‸append(a, 1);", "Assign", "a = append(a, 1);"],
    ['println(id + "a" ‸~ 1 ~ "b");', "parentheses", 'id + ("a" ~ 1 ~ "b")'],
    ["println(vector(‸0, 0, inch));", "0 * meter", "vector(0 * meter, 0 * meter, inch)"],
  ])("%s has a fix", async ([body, title, expected]) => {
    expect(await (await editing(inBody(body))).fixed(title)).toContain(expected);
  });
});
