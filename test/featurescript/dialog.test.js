// How a precondition is read as a dialog.
import { expect, test } from "vitest";
import { resolved, textOf } from "../../server/src/languages/featurescript/bind/constants.ts";
import { dialogOf } from "../../server/src/languages/featurescript/bind/dialog.ts";
import { at } from "../support/project.js";
import { COMMON, feature, importOf, MAIN, projectOf } from "./support.js";

async function dialogIn(files) {
  const file = await projectOf(files).workspace.analyze(at(MAIN));
  const { symbol } = file.referenceAt(file.source.text.indexOf("peg ="));
  const { project } = symbol.inference;
  const dialog = dialogOf(project, symbol.binding.globals[0]);
  const written = ({ node, frame }) => project.current(frame.owner.module.path).source.slice(node);
  const show = (entries) => entries.map(showEntry).join("; ");
  function showEntry(entry) {
    if (entry.kind === "branch")
      return `if ${written(entry.condition)} { ${show(entry.consequence)} } { ${show(entry.alternative)} }`;
    const label = entry.annotations.get("Name") ?? entry.annotations.get("Group Name");
    const inner = entry.entries ?? entry.items;
    const bounds = entry.bounds && written(resolved(project, entry.bounds));
    const parts = [entry.kind, entry.name, label && `'${textOf(project, label)}'`, bounds];
    return [...parts, inner.length > 0 && `[${show(inner)}]`].filter(Boolean).join(" ");
  }
  return { shown: show(dialog.entries), isComplete: dialog.isComplete };
}

test("a dialog has parameters, groups, arrays and conditions", async () => {
  const precondition = `annotation { "Name" : "Fit" } definition.fit is Fit;
    if (definition.fit == Fit.LOOSE)
      annotation { "Group Name" : "More" } { isLength(definition.gap, GAP); }
    else definition["note"] is string;
    definition.holes is array;
    for (var hole in definition.holes) { hole.place is Query; isInteger(hole.count, { (unitless) : [1, 2, 3] }); }`;
  const declarations = "export enum Fit { TIGHT, LOOSE }\nconst GAP = { (meter) : [0, 1, 2] };";
  expect(await dialogIn(feature(precondition, "", declarations))).toEqual({
    shown:
      "enum fit 'Fit'; if definition.fit == Fit.LOOSE { group 'More' [length gap { (meter) : [0, 1, 2] }] } { string note }; " +
      "array holes [query place; integer count { (unitless) : [1, 2, 3] }]",
    isComplete: true,
  });
});

test("predicates are followed into other files, with their arguments", async () => {
  const shared = `${COMMON}const UPPER = "Upper";
    export predicate limit(values is map, key is string, title is string) {
      annotation { "Name" : title ~ " limit" } values[key ~ UPPER] is boolean;
    }`;
  const main = feature('limit(definition, "depth", "Depth");', "", importOf("shared.fs"));
  expect(await dialogIn({ [MAIN]: main, "shared.fs": shared })).toEqual({
    shown: "boolean depthUpper 'Depth limit'",
    isComplete: true,
  });
});

test.for([
  ["unseen(definition);", ""],
  ["again(definition);", "predicate again(d) { again(d); again(d); }"],
  ["definition[size([])] is boolean;", ""],
])("%s leaves the dialog incomplete", async ([precondition, declarations]) => {
  expect(await dialogIn(feature(precondition, "", declarations))).toEqual({ shown: "", isComplete: false });
});
