// A feature's body, run against a context that records.
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { folderWith } from "../support/command.js";
import { startDebugger } from "../support/debugger.js";
import { at } from "../support/project.js";
import { feature, MAIN, projectOf, value, withLibrary } from "./support.js";

/** What the real library does around a feature, and the few other parts that the stand-in lacks. */
const WRAPPER = `export function defineFeature(feature is function) returns function {
  return function(context is Context, id is Id, definition is map) {
    try { @startFeature(context, id, definition); @recordQuery(context, id, {}); feature(context, id, definition); @endFeature(context, id, {}); }
    catch (error) { @functionReportFeatureStatus(context, id, { "statusType" : "ERROR" }); @abortFeature(context, id, {}); }
  };
}
export function newSketch(context is Context, id is Id, value is map) returns Sketch { @evMateConnector(context, value); }
annotation { "Feature Type Name" : "Shell" }
export const shell = defineFeature(function(context is Context, id is Id, definition is map) { evaluateQuery(context, definition.faces); });`;

function filesOf(text) {
  const files = withLibrary(text);
  const name = "onshape/std/modelling.fs";
  return { ...files, [name]: files[name].replace(/^export function defineFeature\(feature is function\).*/m, WRAPPER) };
}

const DIALOG = `isLength(definition.depth, { (meter) : [0, 0.01, 1], (millimeter) : 5 });
  isInteger(definition.count, { (unitless) : [1, size([0, 0]), 9] });
  definition.fit is Fit;
  annotation { "Default" : true, "UIHint" : UIHint.ALWAYS_HIDDEN } definition.round is boolean;
  definition.face is Query;
  definition.tags is array;
  for (var tag in definition.tags) annotation { "Default" : "a" } tag.text is string;`;
const peg = (body, declarations = "") => feature(DIALOG, body, `export enum Fit { TIGHT, LOOSE } ${declarations}`);
const dry = (body, ...args) => projectOf(filesOf(peg(body))).run(MAIN, { args });
const SHOW = '@opShow(context, id + "all", definition);';
const SKETCH = 'const sketch = newSketch(context, id + "s", { "sketchPlane" : definition.face });';

describe("a dry run", () => {
  test("has the dialog's defaults, and prints each operation", async () => {
    expect((await dry(SHOW)).output).toBe(`opShow peg/all
    count: 2
    depth: 5 mm
    face: <selection face>
    fit: TIGHT
    round: true
    tags: []
peg finished with 1 operation.
`);
  });

  test.for([
    ["depth=25mm", "depth: 25 mm"],
    ["depth=1/4 inch", "depth: 6.35 mm"],
    ["depth=7", "depth: 7 mm"],
    ["fit=LOOSE", "fit: LOOSE"],
    ["face=Top", "face: qCreatedBy(Top, FACE)"],
    ["tags.1.text=x=y", 'tags: [{ text: "a" }, { text: "x=y" }]'],
  ])("takes %s", async ([argument, line]) => {
    expect((await dry(SHOW, "peg", argument)).output).toContain(`    ${line}\n`);
  });

  test.for([
    ["pegg", "The file has no feature 'pegg'. Did you mean 'peg'?"],
    ["dept=1", "'peg' has no parameter 'dept'. Did you mean 'depth'?"],
    ["tags.0.colour=1", "An item of 'tags' has no parameter 'colour'. It has: text."],
    ["depth=2 m", "'depth' cannot be 2 m. It goes from 0 mm to 1000 mm."],
    ["depth=3 deg", "'depth' cannot be '3 deg'. It takes a length, such as '25 mm' or '1 inch'."],
    ["count=1.5", "'count' cannot be '1.5'. It takes a whole number."],
    ["fit=SNUG", "'fit' cannot be 'SNUG'. It takes: TIGHT, LOOSE."],
    ["tags.99999.text=a", "'tags' may have at most 1000 items."],
  ])("refuses %s", async ([argument, error]) => {
    expect(await dry(SHOW, argument)).toMatchObject({ output: "", error });
  });

  test("needs the library, and a name if there is a choice", async () => {
    expect((await projectOf(feature("")).run(MAIN)).error).toMatch(/^A dry run needs Onshape's standard library/);
    const other = 'annotation { "Feature Type Name" : "Pin" } export const pin = defineFeature(function(c, id, d) {});';
    expect((await projectOf(filesOf(peg("", other))).run(MAIN)).error).toBe(
      "Name the feature to run, after the file: pin, peg.",
    );
  });

  test("gives way to main, unless the feature is named", async () => {
    const both = projectOf(filesOf(peg("", 'function main() { println("main"); }')));
    expect((await both.run(MAIN, { args: ["other"] })).output).toBe("main\n");
    expect((await both.run(MAIN, { args: ["peg"] })).output).toBe("peg finished with 0 operations.\n");
  });

  test("keeps variables", async () => {
    const body =
      '@setVariable(context, { "name" : "w", "value" : 3 }); println(@getVariable(context, { "name" : "w" }));';
    expect((await dry(body)).output).toMatch(/^setVariable w = 3\n3\n/);
  });

  test("raises for a repeated id, at the second use", async () => {
    const { error, stack } = await dry(`${SHOW}\n${SHOW} // here`);
    expect(error).toBe("The id 'peg/all' is already used by opShow. Each operation needs one of its own.");
    expect(peg(`${SHOW}\n${SHOW} // here`).split("\n")[stack[0].line - 1]).toMatch(/here$/);
  });

  test("words the feature's own error", async () => {
    expect((await dry('throw regenError("Too thin", []);')).error).toBe("The feature reports an error: Too thin");
  });

  test("stops at a question for the kernel, whatever tries to catch that", async () => {
    const body = 'try { println(try(evPlane(context, { "face" : definition.face })).normal); } println("on");';
    expect(await dry(body)).toMatchObject({ output: "", error: expect.stringContaining("kernel can answer evPlane") });
    expect((await dry(body, "face=Front")).output).toMatch(/^\(0, -1, 0\)\non\n/);
  });

  test("records a feature of the library that needs the kernel as one operation", async () => {
    expect((await dry('shell(context, id + "a", { "faces" : qCreatedBy(id) });')).output).toBe(
      "shell peg/a, whose own steps need the kernel\n    faces: qCreatedBy(peg)\npeg finished with 1 operation.\n",
    );
  });

  test.for([
    ["skArc", '"start" : [1, 0], "mid" : [0, -1], "end" : [0, 1]', "2000 x 2000"],
    ["skArc", '"start" : [1, 0], "mid" : [0, 1], "end" : [-1, 0]', "2000 x 1000"],
    ["skEllipse", '"center" : [0, 0], "majorAxis" : [0, 5], "majorRadius" : 2, "minorRadius" : 1', "2000 x 4000"],
    ["skBezier", '"points" : [[0, 0], [1, 2], [2, 0]]', "2000 x 1000"],
    ["skFitSpline", '"points" : [[0, 0], [1, 1], [2, 0]]', "2000 x 1000"],
  ])("measures %s with %s", async ([builtin, fields, size]) => {
    const { output } = await dry(`${SKETCH} @${builtin}(sketch, "e", { ${fields} }); skSolve(sketch);`);
    expect(output).toContain(`skSolve peg/s: 1 drawn in ${size} mm\n`);
  });

  test("draws each sketch as a frame", async () => {
    const circle = 'skCircle(sketch, "c", { "center" : vector(3, 3) * inch, "radius" : definition.depth });';
    const { workspace } = projectOf(filesOf(peg(`${SKETCH} ${circle} skSolve(sketch);`)));
    const frames = [];
    const run = await workspace.languageOf(at(MAIN)).loadRunner();
    const terminal = { args: [], write() {}, showFrame: (png) => frames.push(PNG.sync.read(Buffer.from(png))) };
    await run((await workspace.compile(at(MAIN))).program, terminal);
    const colorAt = (x, y) => [...frames[0].data.subarray((y * 640 + x) * 4, (y * 640 + x) * 4 + 3)];
    expect([frames.length, colorAt(320, 32), colorAt(320, 240)]).toEqual([1, [20, 70, 190], [255, 255, 255]]);
  });

  test("stops at a breakpoint in the body, and again where it fails", async () => {
    const files = filesOf(peg("const twice = definition.depth * 2; // @body\nprintln([][0]); // @fails"));
    const session = await startDebugger(folderWith(files), { [MAIN]: files[MAIN] });
    await session.launch(MAIN, { args: ["peg", "depth=1 cm"], configure: () => session.breakAt("body") });
    expect((await session.next()).at).toBe("body");
    expect(JSON.stringify(await session.evaluate("[definition.depth, context]"))).toContain(
      "[0.01 meter, <context> as Context]",
    );
    expect(await session.step("continue")).toMatchObject({ reason: "exception", at: "fails" });
  });
});

test("evaluateSpline gives points and derivatives, of a rational spline too", async () => {
  const spline = (rest) =>
    `{ "degree" : 2, "knots" : [0, 0, 0, 1, 1, 1], "controlPoints" : [[1, 0], [1, 1], [0, 1]]${rest} }`;
  const evaluated = (rest) =>
    value(`@evaluateSpline({ "spline" : ${spline(rest)}, "parameters" : [0.5], "nDerivatives" : 2 })`);
  expect(JSON.parse(await evaluated("")).flat()).toEqual([
    [0.75, 0.75],
    [-1, 1],
    [-2, -2],
  ]);
  // It is the circle's arc ((1 - t²) / (1 + t²), 2t / (1 + t²)).
  const found = JSON.parse(await evaluated(', "isRational" : true, "weights" : [1, 1, 2]')).flat(2);
  expect(found).toEqual([0.6, 0.8, -1.28, 0.96, -0.512, -2.816].map((part) => expect.closeTo(part, 12)));
});
