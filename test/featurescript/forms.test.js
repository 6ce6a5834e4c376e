// A feature's dialog as the data that an editor draws.
import { expect, test } from "vitest";
import { at } from "../support/project.js";
import { feature, MAIN, projectOf } from "./support.js";

const fileOf = (text) => projectOf(text).workspace.analyze(at(MAIN));
const controlsOf = async (precondition, declarations) =>
  (await fileOf(feature(precondition, "", declarations))).dialogs()[0].controls;

const FIT = `export enum Fit { annotation { "Hidden" : true } OLD, annotation { "Name" : "Tight fit" } TIGHT, LOOSE }`;
const is = (name, value) => ({ kind: "equals", name, value });

test("each listed feature is an entry point with a dialog of the same name", async () => {
  const file = await fileOf(feature("", "", "function main() {}\nconst inner = defineFeature(function(c, id, d) {});"));
  expect(file.entryPoints().map((entry) => [file.source.slice(entry), entry.name])).toEqual([
    ["main", undefined],
    ["peg", "peg"],
  ]);
  expect(file.dialogs()).toEqual([{ name: "peg", title: "Peg", controls: [], isComplete: true }]);
});

test("fields have labels, defaults and choices, and hidden ones are left out", async () => {
  const precondition = `
    annotation { "Name" : "Fit", "UIHint" : [UIHint.HORIZONTAL_ENUM] } definition.fit is Fit;
    annotation { "Default" : Fit.LOOSE } definition.spare is Fit;
    annotation { "UIHint" : "ALWAYS_HIDDEN" } definition.secret is boolean;
    annotation { "Group Name" : "More", "Collapsed By Default" : false } {
      annotation { "Default" : true, "Description" : "Why" } definition.round is boolean;
      annotation { "Filter" : EntityType.FACE } definition.face is Query;
    }
    definition.tags is array;
    for (var tag in definition.tags) annotation { "Default" : "a" ~ "b" } tag.text is string;`;
  const choices = [
    { value: "TIGHT", label: "Tight fit" },
    { value: "LOOSE", label: "LOOSE" },
  ];
  expect(await controlsOf(precondition, FIT)).toMatchObject([
    { input: "choice", name: "fit", label: "Fit", value: "TIGHT", choices, isInRow: true },
    { label: "spare", value: "LOOSE" },
    {
      label: "More",
      isCollapsed: false,
      controls: [
        { input: "checkbox", value: "true", description: "Why" },
        { input: "selection", hint: "EntityType.FACE" },
      ],
    },
    { input: "list", items: [{ input: "text", name: "text", value: "ab" }] },
  ]);
});

test.for([
  ["isLength", "{ (meter) : [-1, 0.02, 2], (millimeter) : 25, (inch) : 1 }", "25 mm", "-1000 mm", "2000 mm"],
  ["isLength", "{ (inch) : [0, 1 / 4, MOST] } as LengthBoundSpec", "0.25 in", "0 in", "8 in"],
  ["isAngle", "{ (degree) : [0, 30, 90], (radian) : 1 }", "30 deg", "0 deg", "90 deg"],
  ["isInteger", "{ (unitless) : [1, 2, 1e5] }", "2", "1", "100000"],
])("%s with %s starts at %s", async ([predicate, bounds, value, min, max]) => {
  const controls = await controlsOf(`${predicate}(definition.x, B);`, `const MOST = 8; const B = ${bounds};`);
  expect(controls).toMatchObject([{ input: "quantity", value, bounds: { min, max } }]);
});

test.for([
  ["definition.on", is("on", "true")],
  ["Fit.TIGHT != definition.fit", { kind: "not", operand: is("fit", "TIGHT") }],
  ["definition.on || fits(definition, Fit.LOOSE)", { kind: "any", operands: [is("on", "true"), is("fit", "LOOSE")] }],
  ["!definition.secret && definition.on == false", is("on", "false")],
  ["isIn(definition.fit, [Fit.LOOSE])", is("fit", "LOOSE")],
  ["again(definition)", { kind: "unknown" }],
])("the condition %s", async ([written, condition]) => {
  const precondition = `definition.on is boolean; definition.fit is Fit;
    annotation { "UIHint" : UIHint.ALWAYS_HIDDEN } definition.secret is boolean;
    if (${written}) definition.note is string;`;
  const declarations = `${FIT} predicate fits(d, wanted) { d.fit == wanted; } predicate again(d) { again(d); }`;
  expect((await controlsOf(precondition, declarations))[2].condition).toEqual(condition);
});
