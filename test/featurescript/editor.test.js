import { describe, expect, test } from "vitest";
import { completion } from "../../server/src/features/completion.ts";
import { definition } from "../../server/src/features/definition.ts";
import { documentSymbols } from "../../server/src/features/document-symbols.ts";
import { hover } from "../../server/src/features/hover.ts";
import { signatureHelp } from "../../server/src/features/signature-help.ts";
import { at as pathOf } from "../support/project.js";
import { COMMON, cursorIn, FEATURE, importOf, MAIN, projectOf } from "./support.js";

const LIBRARY = `${COMMON}
/** @value FINE : Many threads. */
export enum Pitch { FINE, COARSE }
export type Screw typecheck canBeScrew;
export predicate canBeScrew(value) { value is map; isLength(value.reach); value.pitch is Pitch; value.note != ""; }
/**
 * Makes a screw.
 * @param reach How long.
 */
export function screw(reach is ValueWithUnits) returns Screw { return { "reach" : reach } as Screw; }
export function screw(reach, pitch is Pitch) returns Screw { return screw(reach); }
export function kit() { return { "count" : 2, "first" : screw(inch) }; }
`;
const files = (body) => ({
  "lib.fs": LIBRARY,
  [MAIN]: `${COMMON}${importOf("lib.fs")}lib::${importOf("lib.fs")}function main() {\n${body}\n}\n`,
});
const at = (body) => cursorIn(files(body));
const inFeature = (body) => cursorIn(FEATURE.replace("// BODY", body));
const shown = ({ file, offset }) => hover(file, offset, "fs")?.markdown.replace(/^```fs\n|\n```/g, "");
const labels = ({ file, offset }) => completion(file, offset).map(({ label }) => label);

describe("hover", () => {
  test.for([
    ["2 * inch", "ValueWithUnits (meter)"],
    ["inch / second ^ 2", "ValueWithUnits (meter second^-2)"],
    ["inch / foot", "number"],
    ["-sqrt(squareFoot)", "ValueWithUnits (meter)"],
    ["vector(1, 2) * inch", "Vector of ValueWithUnits (meter)"],
    ["dot(vector(1, 2) * inch, vector(inch, foot))", "ValueWithUnits (meter^2)"],
    ["identityMatrix(2) * vector(1, 2)", "Vector of number"],
    ["kit()", "map { count is number, first is Screw }"],
    ["kit().first.reach", "ValueWithUnits (meter)"],
    ["new box(Pitch.FINE)", "box of Pitch"],
    ["[1, 2]->mapArray(n => n * degree)", "array of ValueWithUnits (radian)"],
    ["(n => [n])('a')", "array of string"],
    ["(n is number) => n > 1", "function(n is number) returns boolean"],
    ["try(lib::screw(inch)) ?? screw(foot)", "Screw"],
  ])("%s is %s", async ([expression, type]) => {
    expect(shown(await at(`const ‸v = ${expression};`))).toBe(`const v is ${type}`);
  });

  test.for([
    ["var v = 1; v = 'a'; ‸v;", "var v is string"],
    ["var v = []; for (var n in range(1, 2)) v = append(v, n); ‸v;", "var v is array of number"],
    ["v => v is Screw ? ‸v : 0;", "(parameter) v is Screw"],
    [
      "‸screw(inch);",
      "function screw(reach is ValueWithUnits) returns Screw\n\nMakes a screw.\n\n*@param* `reach` How long.",
    ],
    ["Pitch.‸FINE;", "Pitch.FINE\n\nMany threads."],
    ["1 is ‸Screw;", "type Screw typecheck canBeScrew"],
    ["‸foot;", "const foot is ValueWithUnits (meter)"],
    ["inch ‸/ 2;", "operator/(a is ValueWithUnits, divisor is number) returns ValueWithUnits\n\nScales."],
  ])("%s", async ([body, expected]) => {
    expect(shown(await at(body))).toBe(expected);
  });
});

describe("in a feature's body", () => {
  test.for(["definition.‸", "definition.de‸", "println(definition.‸", "const d = definition.‸;"])(
    "%s completes its parameters",
    async (body) => {
      expect(labels(await inFeature(body))).toEqual(["faces", "depth", "tapered", "taper", "holes"]);
    },
  );

  test.for([
    ["definition.‸depth;", "(field) depth is ValueWithUnits (meter)"],
    ["definition.‸taper;", "(field) taper is ValueWithUnits (radian)"],
    ["definition.‸faces;", "(field) faces is Query\n\nIn the dialog: Faces"],
    ["for (var each in definition.holes) each.‸count;", "(field) count is number"],
  ])("%s has its type", async ([body, expected]) => {
    expect(shown(await inFeature(body))).toBe(expected);
  });
});

describe("completion", () => {
  test.for([
    ["screw(inch).‸", ["reach", "pitch", "note"]],
    ["var m = { 'a' : 1, 'not a name' : 2 }; m.b = 2; m?.‸", ["a", "b"]],
    ["lib::Pitch.‸", ["FINE", "COARSE"]],
    ["lib::‸", ["Pitch", "Screw", "canBeScrew", "screw", "kit"]],
    ["for (var entry in { 'a' : 1 }) entry.‸", ["key", "value"]],
    ["// scr‸", []],
    ["println('scr‸');", []],
    ["var scr‸", []],
    ["println(1 >‸);", []],
  ])("%s", async ([body, expected]) => {
    expect(labels(await at(body))).toEqual(expected);
  });

  test.for([
    [
      "var near; { var gone; } ‸ \nvar later;",
      ["near", "screw", "println", "lib", "opExtrude", "while"],
      ["gone", "later", "Screw"],
    ],
    ["var v is ‸", ["Screw", "Pitch", "Query", "number"], ["screw", "opExtrude", "while"]],
    ["inch->‸", ["screw", "abs"], ["Pitch", "while"]],
  ])("%s", async ([body, offered, withheld]) => {
    const found = labels(await at(body));
    expect(found).toEqual(expect.arrayContaining(offered));
    expect(found.filter((label) => withheld.includes(label))).toEqual([]);
  });
});

test.for([
  ["‸screw(inch, Pitch.FINE);", 13],
  ["screw(inch).‸pitch;", 7],
  ["kit().‸count;", 14],
  ["lib::Pitch.‸COARSE;", 5],
])("the definition of %s is on line %i", async ([body, line]) => {
  const { file, offset } = await at(body);
  expect(
    definition(file, offset).map(({ source, span }) => [source.path, source.positionAt(span.start).line + 1]),
  ).toEqual([[pathOf("lib.fs"), line]]);
});

test("a definition follows an edit that did not re-check the file", async () => {
  const project = projectOf(files("kit().count;"));
  const file = await project.workspace.analyze(pathOf(MAIN));
  project.write("lib.fs", `// Moved.\n${LIBRARY.replace("kit() {", "kit() { var added;")}`);
  const [{ source, span }] = definition(file, file.source.text.indexOf("count"));
  expect([source.text.startsWith("// Moved."), source.slice(span)]).toEqual([true, "count"]);
});

test.for([
  ["screw(‸", "screw(reach is ValueWithUnits) returns Screw", 0],
  ["screw(inch, ‸", "screw(reach, pitch is Pitch) returns Screw", 1],
  ["inch->screw(‸);", "screw(reach, pitch is Pitch) returns Screw", 1],
  ["const f = (a, b is string) => b; f(1, ‸);", "f(a, b is string) returns string", 1],
])("signature help in %s", async ([body, label, activeParameter]) => {
  const { file, offset } = await at(body);
  expect(signatureHelp(file, offset)[0]).toMatchObject({ label, activeParameter });
});

test("the outline", async () => {
  const { file } = await cursorIn(`${LIBRARY}‸`);
  const items = documentSymbols(file).map(({ kind, name, children }) =>
    [kind, name, ...children.map((child) => child.name)].join(" "),
  );
  expect(items).toEqual([
    "enum Pitch FINE COARSE",
    "struct Screw",
    "function canBeScrew",
    "function screw",
    "function screw",
    "function kit",
  ]);
});
