// A feature's parameters: what Onshape rejects in a dialog, and the definition's fields wherever it goes.
import { describe, expect, test } from "vitest";
import { hover } from "../../server/src/features/hover.ts";
import { editing } from "../support/features.js";
import { at } from "../support/project.js";
import { COMMON, cursorIn, feature, importOf, MAIN, problemsIn, projectOf, taking, withLibrary } from "./support.js";

const DEPTH = "isLength(definition.depth, LENGTH_BOUNDS);\n";
const FLIP = "definition.flip is boolean;\n";
const problems = (...parts) => problemsIn(withLibrary(feature(...parts)));
const annotated = (entries, statement = FLIP) => `annotation { ${entries} }\n${statement}`;
const withHooks = (text) =>
  text.replace('"Peg"', '"Peg", "Editing Logic Function" : "edit", "Manipulator Change Function" : "drag"');
const labels = async (files) => (await editing(withLibrary(files))).completions().map(({ label }) => label);

describe("a dialog", () => {
  test.for([
    [annotated('"Defualt" : true'), "", "unknown-key Defualt"],
    [annotated('"UIHint" : ["ALWAYS_HIDDEN", "OPOSITE_DIRECTION"]'), "", "unknown-member OPOSITE_DIRECTION"],
    [annotated('"Name" : "Tilt (°)"'), "", 'invalid-annotation "Tilt (°)"'],
    [annotated('"Filter" : EntityType.EDGE || PICK'), "const PICK = EntityType.FACE;", "invalid-annotation PICK"],
    [FLIP + annotated('"Group Name" : "A", "Driving Parameter" : "flop"', "{}"), "", "unknown-member flop"],
    ["definition.fit is Fit;", "enum Fit { A }", "missing-export Fit"],
    ["definition.bound is BoundingType;", "", "missing-export BoundingType"],
    [`${FLIP}if (definition.flip) ${DEPTH} else ${DEPTH}`, "", "duplicate-parameter depth"],
    [
      `${FLIP}definition.all is array; for (var one in definition.all) one.flip is boolean;`,
      "",
      "duplicate-parameter flip",
    ],
    [
      "both(definition); both(definition);",
      `predicate both(definition) { ${FLIP} }`,
      "duplicate-parameter both(definition)",
    ],
    [`${DEPTH}if (definition.depth > inch) ${FLIP}`, "", "invalid-condition >"],
    [`${DEPTH}if (isDeep(definition)) ${FLIP}`, "predicate isDeep(d) { d.depth >= inch; }", "invalid-condition >="],
    [`if (definition.flip) ${DEPTH}${FLIP}`, "", "invalid-condition definition.flip"],
    ["isVolume(definition.fill, {});", "", "invalid-parameter isVolume"],
  ])("with %s gives %s", async ([precondition, declarations, expected]) => {
    expect(await problems(precondition, "", declarations)).toEqual([`warning ${expected}`]);
  });

  test.for([
    ["definition.bound is BoundingType;", `export ${importOf("onshape/std/kinds.fs")}`],
    [`if (definition.flip != undefined) ${FLIP}`, ""],
    [annotated('"Default" : "°"', "definition.sign is string;"), ""],
  ])("with %s is fine", async ([precondition, declarations]) => {
    expect(await problems(precondition, "", declarations)).toEqual([]);
  });

  test("is none without a feature's name", async () => {
    const text = feature(`${DEPTH}if (definition.depth > inch) ${DEPTH}`).replace(/annotation.*\n/, "");
    expect(await problemsIn(withLibrary(text))).toEqual([]);
  });

  test("shows a fault of another file's predicate at the call", async () => {
    const shared = `${COMMON}export predicate more(definition) { ${FLIP} }`;
    const files = withLibrary({ [MAIN]: feature(`${FLIP}more(definition);`, "", importOf("a.fs")), "a.fs": shared });
    const workspace = projectOf(files);
    expect(await workspace.problems(MAIN)).toEqual(["warning duplicate-parameter more"]);
    workspace.write("a.fs", shared.replace("flip", "turn"));
    expect(await workspace.problems(MAIN)).toEqual([]);
  });

  test("gets no hint that it is a function", async () => {
    expect((await editing(withLibrary(feature("")))).hinted()).toContain("const peg = ");
  });

  test("needs the functions that it names", async () => {
    expect(await problemsIn(withLibrary(withHooks(feature("", "", "export function edit() {}"))))).toEqual([
      "warning unknown-name drag",
    ]);
  });

  test("that is not exported is exported by its fix, and never removed", async () => {
    const open = await editing(withLibrary(feature("").replace("export const peg", "const ‸peg")));
    expect((await open.actions()).filter((title) => title.includes("peg"))).toEqual(["Export 'peg'"]);
    expect(await open.fixed("Export")).toBe(feature(""));
  });

  test.for([
    ["definition.fit is ‸Fit;", "enum Fit { A }", "export enum Fit"],
    ["definition.a is ‸EntityType;", "", 'export import(path : "onshape/std/kinds.fs", version : "2909.0");\n'],
  ])("with %s has a fix that exports the enum", async ([precondition, declarations, expected]) => {
    expect(await (await editing(withLibrary(feature(precondition, "", declarations)))).fixed("Export")).toContain(
      expected,
    );
  });
});

describe("an annotation", () => {
  test.for([
    [annotated('"Name" : "A", "‸"'), ["Filter", "MaxNumberOfPicks", "Default"]],
    [annotated("‸", "{}"), ["Description", "Group Name", "Collapsed By Default"]],
    [annotated('"UIHint" : ‸'), ["UIHint.OPPOSITE_DIRECTION", "UIHint.ALWAYS_HIDDEN"]],
    [annotated('"UIHint" : ["ALWAYS_HIDDEN", "‸"]'), ["OPPOSITE_DIRECTION", "ALWAYS_HIDDEN"]],
    [annotated('"Filter" : EntityType.FACE && ‸'), ["EntityType.VERTEX", "EntityType.EDGE"]],
    [annotated('"Default" : ‸', "definition.a is BoundingType;"), ["BoundingType.BLIND"]],
    [DEPTH + FLIP + annotated('"Group Name" : "A", "Driving Parameter" : "‸"', "{}"), ["flip"]],
  ])("completes in %s", async ([precondition, expected]) => {
    expect((await labels(feature(precondition))).slice(0, expected.length)).toEqual(expected);
  });

  test("of a feature completes its keys and its functions", async () => {
    const text = feature("", "", "export function drag(context, definition, moved) {}");
    expect(await taking(withLibrary(text.replace('"Peg"', '"Peg", "Edit‸"')), "Editing Logic Function")).toContain(
      '"Peg", "Editing Logic Function" : "$1" }',
    );
    expect(await labels(text.replace('"Peg"', '"Peg", "Editing Logic Function" : "‸"'))).toEqual(["drag"]);
  });
});

describe("the definition", () => {
  const HOLES = "definition.holes is array; for (var hole in definition.holes) hole.place is Query;\n";
  const ALL = DEPTH + FLIP + HOLES;

  test("is checked in a helper as that is edited and moved", async () => {
    const project = projectOf(withLibrary(feature(ALL)));
    const problemsWith = (declarations) => {
      project.workspace.store.setOpenText(at(MAIN), feature(ALL, "half(definition);", declarations));
      return project.problems(MAIN);
    };
    const half = (body) => `function half(given is map) { ${body} }`;
    const misspelt = ["warning unknown-member dept"];
    expect(await problemsWith(half("return given.dept;"))).toEqual(misspelt);
    expect(await problemsWith(`// Moved.\n${half("return given.dept;")}`)).toEqual(misspelt);
    expect(await problemsWith(half("given.dept = 1; return given.dept;"))).toEqual([]);
  });

  test.for([
    ["half(definition);", "function half(given is map) { return given.‸; }", "depth flip holes"],
    [
      "outer(1, definition);",
      "function outer(n, d) { const copy = d; inner(copy); }\nconst inner = m => m.‸;",
      "depth flip holes",
    ],
    ["for (var each in definition.holes) drill(each);", "function drill(one) { one.‸ }", "place"],
    ["", "export function edit(context, id, old, now, isCreating, specified) { old.‸ }", "depth flip holes"],
    ["", "export function drag(context, now, moved) { now.‸ }", "depth flip holes"],
  ])("goes from %s to %s", async ([body, declarations, expected]) => {
    const items = (await editing(withLibrary(withHooks(feature(ALL, body, declarations))))).completions();
    expect(items.flatMap(({ label, isGuess }) => (isGuess ? [] : label)).join(" ")).toBe(expected);
  });

  test("goes into another file's helper, with its types", async () => {
    const files = withLibrary({
      [MAIN]: `${COMMON}export function half(d is map) { return d.‸depth / 2; }`,
      "peg.fs": feature(annotated('"Name" : "*Deep*"', DEPTH), "half(definition);", importOf(MAIN)),
    });
    const { file, offset } = await cursorIn(files);
    expect(hover(file, offset, "fs").markdown).toBe(
      "```fs\n(field) depth is ValueWithUnits (meter)\n```\n\nIn the dialog: \\*Deep\\*",
    );
  });

  test.for([
    ["definition.detph;", "", "detph"],
    ["println({ width : definition.width });", "", "width"],
    ["half(definition);", "function half(d) { return d.width; }", "width"],
    ["for (var each in definition.holes) each.plase;", "", "plase"],
    ["if (definition.flipp == true) {}", "", "flipp"],
    ["definition.depht; definition.depht;", "", "depth"],
    ["const m = { width : 1 }; m.widths; println({ widths : 2 });", "", "widths"],
    ["(any) => [{ thickness : 1 }, any.thicknes_];", "", "thicknes_"],
  ])("has no field for %s", async ([body, declarations, name]) => {
    expect(await problems(ALL, body, declarations)).toEqual([`warning unknown-member ${name}`]);
  });

  test.for([
    ["definition.width = 1; half(definition);", "function half(d) { return d.width; }"],
    ["definition = fill(definition); definition.width;", "function fill(d) { d['width'] = 1; return d; }"],
    ["definition = mergeMaps(definition, { width : 1 }); half(definition);", "function half(d) { return d.width; }"],
    ["definition['wi' ~ 'dth'] = 1; definition.width;", ""],
    ["half(definition); half(@other());", "function half(d) { return d.width; }"],
    ["if (definition.width != undefined) println(definition.width);", ""],
    ["definition.asVersion;", ""],
    ["const m = { width : 1 }; m.height;", ""],
    ["(any) => [{ point1 : 1 }, any.point2];", ""],
  ])("may have the field in %s", async ([body, declarations]) => {
    expect(await problems(ALL, body, declarations)).toEqual([]);
  });

  test("may have any field while a declaration is half typed", async () => {
    const found = await problems("isLength(definition., LENGTH_BOUNDS);", "definition.depth;");
    expect(found).toEqual([expect.stringContaining("syntax-error")]);
  });

  test("has a button, but no value for it", async () => {
    expect(await problems("isButton(definition.go);", "if (!definition.go) {}")).toEqual(["warning unknown-member go"]);
  });

  test("is guessed at where nothing is known", async () => {
    const body =
      "const a = (options) => options.width + options.height; const b = (options, other) => [other.wall, options.‸];";
    const items = (await editing(withLibrary(feature("", body)))).completions();
    expect(items.slice(0, 3)).toMatchObject(["height", "width", "wall"].map((label) => ({ label, isGuess: true })));
  });
});

describe("renaming a parameter", () => {
  const WHOLE = withHooks(
    feature(
      `definition.‸flip is boolean;\n${annotated('"Group Name" : "flip", "Driving Parameter" : "flip"', `{ ${DEPTH} }`)}`,
      `half(definition); definition["flip"]; opFillet(context, id + "flip", { "spread" : definition.flip });
      const other = { "flip" : 1 }; other.flip;
      throw regenError("No", ["flip"]);`,
      `${importOf("a.fs")}export function edit(context, id, old, now, isCreating, specified) { return specified.flip && old.flip; }
      export function drag(context, now, moved) { now.flip = true; return now; }`,
    ),
  )
    .replace('"Peg"', '"Peg", "Feature Name Template" : "Peg #flip"')
    .replace(/\}\);\n$/, '}, { "flip" : false });\n');
  const SHARED = `${COMMON}export function half(d is map) { return d.flip; }\nexport function apart(d is map) { return d.flip; }`;
  const CALLER = `${COMMON}${importOf(MAIN)}export function use(c, id) { peg(c, id, { "flip" : true }); }`;

  test("follows it everywhere, and leaves its namesakes", async () => {
    const open = await editing(withLibrary({ [MAIN]: WHOLE, "a.fs": SHARED, "b.fs": CALLER }));
    const kept = /"Group Name" : "flip"|id \+ "flip"|\{ "flip" : 1 \}; other.flip|flip/g;
    expect(open.renamed("turn")).toEqual({
      [MAIN]: WHOLE.replace("‸", "").replace(kept, (text) => (text === "flip" ? "turn" : text)),
      "a.fs": SHARED.replace("flip", "turn"),
      "b.fs": CALLER.replace("flip", "turn"),
    });
  });

  test("says that documents know it by its name", async () => {
    const { file, offset } = await cursorIn(withLibrary(feature(FLIP, "definition.‸flip;")));
    expect(file.referenceAt(offset).symbol.renameNote()).toContain("Existing documents know this parameter as 'flip'");
  });

  test("works on a field that the code sets", async () => {
    const text = feature("", "definition.gap = 1; half(definition);", "function half(d) { return d.‸gap; }");
    expect((await editing(withLibrary(text))).renamed("play")[MAIN]).toBe(text.replace(/‸?gap/g, "play"));
  });

  test.for([
    ["opFillet(context, id, definition);", "the library's 'opFillet'"],
    ["(held => held[0].radius)([definition]);", "may also be meant"],
    ['read(definition, "radius");', "may also be meant"],
  ])("is refused for %s", async ([body, reason]) => {
    const text = feature(
      "isLength(definition.‸radius, LENGTH_BOUNDS);",
      body,
      "function read(d, key) { return d[key]; }",
    );
    expect((await editing(withLibrary(text))).renamed("size")).toContain(reason);
  });

  test("is refused to another parameter's name", async () => {
    const text = feature(`definition.‸flip is boolean;\n${DEPTH}`);
    expect((await editing(withLibrary(text))).renamed("depth")).toContain("clash");
  });
});
