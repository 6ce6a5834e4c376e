import path from "node:path";
import { describe, expect, test } from "vitest";
import { completion } from "../../server/src/features/completion.ts";
import { definition } from "../../server/src/features/definition.ts";
import { documentSymbols } from "../../server/src/features/document-symbols.ts";
import { hover } from "../../server/src/features/hover.ts";
import { signatureHelp } from "../../server/src/features/signature-help.ts";
import { at as pathOf } from "../support/project.js";
import { BASICS, cursorIn, MAIN, OWN_BASICS, program, projectOf } from "./support.js";

const LIBRARY = `${BASICS}
// Makes a ball.
// It starts at rest.
function NewBall  args: Size, mut Tags
  return {Size: Size, Speed: 0.5, Tags: Tags}, "ball"
end
function Same  args: Value
  return Value
end
`;
const at = (body, edition = "upstream") =>
  cursorIn({ "Game/Balls.LOOF": LIBRARY, [MAIN]: program(`$link Balls.LOOF\n${body}`) }, edition);
const shown = ({ file, offset }) => hover(file, offset, "loof")?.markdown.replace(/^```loof\n|\n```/g, "");
const labels = ({ file, offset }) => completion(file, offset).map(({ label }) => label);
const places = ({ file, offset }) =>
  definition(file, offset).map(
    ({ source, span }) =>
      `${path.basename(source.path)}:${source.positionAt(span.start).line + 1} ${source.slice(span)}`,
  );
const BALL = 'call Balls.NewBall, 3, {"red"}  -> Ball, Kind\n';

describe("hover", () => {
  test.for([
    ["‸A = 1 / 2", "int"],
    ["‸A = 1 / 2.0", "float"],
    ['A = 1; A = "a"; :print ‸A', "string"],
    ['‸A = chance 1 and 1 or "a"', "int | string"],
    ["‸A = null orDefault 1.5", "float"],
    ["‸A = max {1, 2.5}", "float"],
    ["‸A = {1} .. {2}", "table {int, ...}"],
    ["A = 1; loop; :print ‸A; A = A / 2.0; repeat", "int | float"],
    ['A = chance 1 and 1 or "a"; if typeOf A == "int" then; :print ‸A; end', "int"],
    ["loop ‸A, 3; repeat", "int"],
    ['T = {}; T <<addItem "a"; forEach ‸A, T; repeat', "string"],
    ["T = {}; :addItem T, true; ‸A = T[0]", "bool"],
    ['T = {}; T["k" .. 1] = 1.5; ‸A = T["k1"]', "float"],
    [`${BALL}‸A = Ball`, "table {Size: int, Speed: float, Tags: table {string, ...}}"],
    [`${BALL}‸A = Kind`, "string"],
    [`${BALL}‸A = Ball["Tags"][0]`, "string"],
    ['F = {Run: $Balls.Same}; call_ F["Run"], 1.5  -> ‸A', "float"],
    ['try Balls.Same, {"all"}, 1  -> Ok, Why, ‸A', "int"],
    ["setGlobal 1; function F; getGlobal  -> ‸A; return; end", "int"],
    ['callOutside "Files", "read file as strings", "a"  -> ‸A', "table {string, ...}"],
    ["function F  args: N; ‸A = N * 2; return; end", "int | float"],
    ["function F  args: N; ‸A = N; return; end", "any"],
  ])("%s", async ([body, type]) => {
    expect(shown(await at(body))).toMatch(new RegExp(`^\\(\\w+\\) A: ${type.replace(/\W/g, "\\$&")}$`));
  });

  test("uses the reference edition's words, and follows raw results", async () => {
    const body = "function F  -> N; return N > 1; end; call F, 1.5; pop A; B = {A, 1}; :print ‸B";
    expect(shown(await at(body, "reference"))).toBe("(variable) B: table {number | boolean, ...}");
  });

  test("a parameter has the types that other pages pass", async () => {
    const { workspace } = projectOf({ "Balls.LOOF": LIBRARY, [MAIN]: program(`$link Balls\n${BALL}`) });
    const file = await workspace.analyze(pathOf("Balls.LOOF"));
    expect(shown({ file, offset: LIBRARY.indexOf("Tags") })).toBe("(parameter) mut Tags: table {string, ...}");
  });

  test.for([
    [
      BALL.replace("New", "New‸"),
      "function NewBall  args: Size: int, mut Tags: table {string, ...}\n// returns {table {Size: int, Speed: float, Tags: table}, string}\n\nMakes a ball.\nIt starts at rest.",
    ],
    [`${BALL}:print Ball["Sp‸eed"]`, "(key) Speed: float"],
    ["call Ba‸lls.Same", "(file) Game.Balls.LOOF"],
    [":pri‸nt 1", "function print  -> ...Values\n\nPrints the values with spaces between them, and ends the line."],
    ["A = ‸sqrt 4", "sqrt Value: int | float  // gives float\n\nThe square root."],
    ["pu‸sh 1", "push Value\n\nPuts a value on the general stack."],
    ['callOutside "Interpreter", "pa‸use", 1', 'callOutside "Interpreter", "pause", Seconds: int | float\n\nWaits.'],
    ["A = MATH_‸E", "MATH_E = 2.718281828459045"],
    [
      '// The most.\n#replace "LIMIT" "BASE * 2"\n#replace BASE 21\nA = 1 + LI‸MIT + 3',
      '#replace "LIMIT" "BASE * 2"\n// expands to\n21 * 2\n\nThe most.',
    ],
    [
      "func‸tion F  args: A\nreturn\nend",
      "skip true\n$function F\npopImmutable ARGS, A\n\nThis is what Basics.LOOF makes of the line.",
    ],
    ["// not ‸here\nA = 1", undefined],
  ])("%s", async ([body, expected]) => {
    expect(shown(await at(body))).toBe(expected);
  });
});

describe("definition", () => {
  test.for([
    ["A = 1\nA = 2\nfunction F; A = 3; return; end\n:print ‸A", "Main.LOOF:3 A"],
    ["function F  args: mut Box\nreturn Bo‸x\nend", "Main.LOOF:3 Box"],
    ["forEach X, {1}\n:print X_‸INDEX\nrepeat", "Main.LOOF:3 X"],
    ["call Game.Balls.‸Same", "Balls.LOOF:8 Same"],
    ["A = $Balls.‸Same", "Balls.LOOF:8 Same"],
    ["call ‸Balls.Same", "Balls.LOOF:1 "],
    [`${BALL}:print Ball["‸Speed"]`, "Balls.LOOF:6 Speed"],
    ['skipTo "‸on"\nlabel "on"', "Main.LOOF:4 on"],
    ["#replace TEN 10\nA = ‸TEN", "Main.LOOF:3 TEN"],
    ["#include ‸Basics.LOOF", "Basics.LOOF:1 "],
  ])("%s", async ([body, expected]) => {
    expect(places(await at(body))).toEqual([expected]);
  });

  test.for(Object.keys(OWN_BASICS))("goes through a project's own Basics of the %s edition", async (edition) => {
    const own = (text) => cursorIn({ ...OWN_BASICS[edition], [MAIN]: BASICS + text });
    expect(places(await own(":s‸ay 1"))).toEqual(["Tools.LOOF:3 say"]);
    expect(places(await own("function F; return; end\nA = 1; call ‸F"))).toEqual(["Main.LOOF:2 F"]);
    expect(shown(await own("‸function F; return; end"))).toMatch(/expands to\nskip( true)?\n\$function$/);
    expect(labels(await own(":‸"))).toEqual(["say", "exit"]);
    expect(labels(await own('T = {}; T["Key"] = 1\n:say T["‸'))).toEqual(["Key"]);
    expect(labels(await own("function F; return; end\ncall ‸"))).toEqual(["F", "Basics"]);
  });
});

describe("completion", () => {
  test.for([
    ["function Own; return; end\ncall ‸", ["Own", "Balls", "Game.Balls", "Basics"]],
    ["call Balls.‸", ["NewBall", "Same"]],
    ["call Game.‸", ["Balls"]],
    ["A = {$Balls.S‸", ["NewBall", "Same"]],
    [`${BALL}:print Ball["‸`, ["Size", "Speed", "Tags"]],
    [`${BALL}Ball["‸`, ["Size", "Speed", "Tags"]],
    [`${BALL}Ball["S‸"] = 1`, ["Size", "Speed", "Tags"]],
    [`${BALL}A = {1, (Ball["‸`, ["Size", "Speed", "Tags"]],
    [`${BALL}:print "size {\`Ball["‸"]\`}."`, ["Size", "Speed", "Tags"]],
    ['callOutside "Interpreter", "‸', ["stop", "pause", "pause until"]],
    ['callOutside "Files", "read file as ‸"', ["strings", "byteArray"]],
    ['label "back"; skipTo "‸"; label "on"', ["on"]],
    ["T = {}\nT <<‸", ["defaultsTo", "addItem", "addAtIndex", "addAll", "removeIndex", "clone"]],
    ["#include ‸", ["Balls.LOOF", "Game.Balls.LOOF", "Basics.LOOF"]],
    ["A = 1\nif A ‸", ["and", "or", "orDefault", "xor", "then"]],
    [':print "some ‸text"', []],
    ["// call ‸", []],
    ["function ‸", []],
    ["A = 1.‸", []],
  ])("%s", async ([body, expected]) => {
    expect(labels(await at(body))).toEqual(expected);
  });

  test.for([
    ["Top = 1\nfunction F  args: Own\n‸\nreturn\nend", ["Own", "return", "forEach"], ["Top", "sqrt"]],
    ["Top = 1\nfunction F  args: Own\nreturn ‸\nend", ["Own", "sqrt", "true", "MATH_PI"], ["Top", "while"]],
    ["Top = 1\nfunction F  args: Own\nreturn\nend\n:print ‸", ["Top"], ["Own"]],
    ['Top = 1\n:print "a {`‸`}"', ["Top", "sqrt"], ["while"]],
    ["Top = 1\nT = {\n‸\n1}", ["Top", "sqrt"], ["while"]],
    ["#replace TEN 10\nA = 1 + ‸", ["TEN"], []],
    ["Top = {}\nTop <<addItem ‸", ["Top", "sqrt"], ["and"]],
    ['callOutside "‸', ["Console", "files"], ["stop"]],
    ["A = 1; :‸", ["print", "addItem"], ["A"]],
    ["#‸", ["include", "replace"], []],
  ])("%s", async ([body, offered, absent]) => {
    const found = labels(await at(body));
    expect(found).toEqual(expect.arrayContaining(offered));
    expect(found.filter((label) => absent.includes(label))).toEqual([]);
  });
});

test.for([
  ["call Balls.NewBall, ‸", "Size"],
  ["call Balls.NewBall, {1, 2}, ‸", "mut Tags"],
  ["call Balls.NewBall, 1‸, 2  -> A", "Size"],
  ['try Balls.NewBall, {"all"}, 1, (‸', "mut Tags"],
  [":addItem ‸", "Table"],
  [":addItem {}, ‸", "Value"],
  [":print 1, 2, ‸", "...Values"],
  ["A = clamp {1, ‸", "Low: int | float"],
  ["loop I, 0, 1, ‸\nrepeat", "Step?: int | float"],
  ['callOutside "Files", "write to file", "a", ‸', "Contents"],
  ["A = clamp {1, 2, 3}‸", undefined],
  ["push 1\n‸", undefined],
])("signature help: %s", async ([body, expected]) => {
  const { file, offset } = await at(body);
  const [help] = signatureHelp(file, offset);
  const span = help?.parameters[help.activeParameter].span;
  expect(help?.label.slice(span.start, span.end)).toBe(expected);
});

test("the outline has macros, top-level variables and functions", async () => {
  const { file } = await at("#replace TEN 10\nTop = TEN‸\nfunction F  args: A\n  Own = A\n  return\nend");
  expect(
    documentSymbols(file).map(({ name, kind, detail, span }) => [name, kind, detail, file.source.slice(span)]),
  ).toEqual([
    ['"TEN"', "constant", '"10"', "#replace TEN 10"],
    ["Top", "variable", "", "Top = TEN"],
    ["F", "function", "args: A", "function F  args: A\n  Own = A\n  return\nend"],
  ]);
});
