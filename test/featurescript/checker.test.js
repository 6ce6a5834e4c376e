import { describe, expect, test } from "vitest";
import { at } from "../support/project.js";
import { COMMON, FEATURE, HEADER, importOf, MAIN, problems, problemsIn, program, projectOf } from "./support.js";

const SHARED = `enum Side { LEFT, RIGHT } const LIMIT = { "top" : 1 };
export type Peg typecheck canBePeg; export predicate canBePeg(value) { value is map; isLength(value.depth); }
function half(n is number) returns number { return n / 2; } function area(w, h) { return w * h; }`;

test.for([
  ["{ var inner = 1; } println(inner);", "warning unknown-name inner"],
  ["var v is vector = 1;", "warning unknown-type vector"],
  ["no::thing();", "error unknown-name no"],
  ["mapArray([], half);", "error function-as-value half"],
  ["LIMIT.top = 2;", "error const-assignment LIMIT"],
  ["LIMIT = 2;", "error const-assignment LIMIT"],
  ["const c = 0; for (c in []) {}", "error const-assignment c"],
  ["var m = {}; () => { m.k = 1; };", "error captured-assignment m"],
  ["var m = {}; (m).k = 1;", "error assignment-target (m).k"],
  ["var m = {}; m?.k = 1;", "error assignment-target m?.k"],
  ["for (;;) () => { continue; };", "error misplaced continue;"],
  ["var a; var a;", "error duplicate-name a"],
  ["half(1, 2);", "warning argument-count half"],
  ["max(1, 2, 3);", "warning argument-count max"],
  ["const f = n => n; f();", "warning argument-count f"],
  ["half('1');", "warning type-mismatch '1'"],
  ["size('text');", "warning type-mismatch size"],
  ["var n is number = 1; n = 'a';", "warning type-mismatch 'a'"],
  ["1 as map;", "warning type-mismatch 1 as map"],
  ["for (var c in 'text') {}", "warning type-mismatch 'text'"],
  ["'a' + 1;", "warning invalid-operands +"],
  ["'a' < 'b';", "warning invalid-operands <"],
  ["1 && true;", "warning invalid-operands &&"],
  ["[1] + [2];", "warning invalid-operands +"],
  ["'text'[0];", "warning not-indexable 'text'[0]"],
  ["const size = 1; size([]);", "warning not-callable size"],
  ["Side.LEFTT;", "warning unknown-member LEFTT"],
  ["'UP' as Side;", "warning unknown-member 'UP'"],
  ["const k = 1; println({ k : 2 });", "warning ambiguous-key k"],
  ["println({ inch : 2 });", "warning ambiguous-key inch"],
  ["'a' ~ 1 == 1;", "warning precedence =="],
  ["-2 ^ 2;", "warning precedence -2"],
  ["-PI ^ 2;", "warning precedence -"],
  ["true ? 1 : false ? 2 : 3;", "warning precedence false"],
  ["1 * inch + 1 * degree;", "warning unit-mismatch +"],
  ["const length = 2 * inch; length + 1;", "warning unit-mismatch +"],
  ["(v is ValueWithUnits) => v - 1;", "warning unit-mismatch -"],
  ["var total = 0; total += inch;", "warning unit-mismatch +="],
  ["inch < 1;", "warning unit-mismatch <"],
  ["inch == degree;", "warning unit-mismatch =="],
  ["inch * inch > foot;", "warning unit-mismatch >"],
  ["area(inch, foot) + yard;", "warning unit-mismatch +"],
  ["(p is Peg) => p.depth + degree;", "warning unit-mismatch +"],
  ["vector(1, 2) * inch + vector(1, 2);", "warning unit-mismatch +"],
  ["max(inch, degree);", "warning unit-mismatch max"],
  ["sin(inch);", "warning unit-mismatch sin"],
])("%s gives %s", async ([body, expected]) => {
  expect(await problems(body, SHARED)).toEqual([expected]);
});

test.for([
  "var v = 1; v = 'a'; v = v == 'a'; if (v) {}",
  "var v = 1; for (var n in [1, 2]) { if (n == 2) length(v); v = 'a'; }",
  "var a = 1; var b = 1; var c = 1; var d = 1; while (true) { length(a); a = b; b = c; c = d; d = 'a'; }",
  "var v = 1; for (;;) { v = 'a'; break; } length(v);",
  "var v = 1; try { v = 'a'; half(1); v = 2; } catch { length(v); }",
  "var v; if (PI > 3) v = 1; if (v != undefined) half(v);",
  "const b = new box(0); const fill = () => { b[] = 'a'; }; fill(); length(b[]);",
  "const c = { b : new box({}) }; c.b[].k = 1;",
  "var m = { k : 1 }; m['k' ~ ''] = 'a'; length(m.k); m.other.more = m.absent;",
  "(m is map, on) => { if (on) m.k = 1; return length(m.k); };",
  "(m is map, a is array) => m + 1 ~ a * 2;",
  "(v) => v is number ? v + 1 : v is string && length(v) > 0;",
  "var a = makeArray(2); a[0] = inch; a[0] + foot;",
  "length(Side.LEFT); size(vector(1, 2)); size(meter); Side.LEFT < Side.RIGHT; size(Side);",
  "inch > 0; 0 <= inch; inch / foot + 1; sqrt(inch * foot) + yard; inch ^ 2 + squareFoot; norm(vector(1, 2) * inch) + foot;",
  "(a is ValueWithUnits, b is ValueWithUnits) => a / b + 1;",
  "asin(1) + degree; inch == undefined; 2 * inch / second * second + foot;",
  "annotation { 'Filter' : Side.LEFT && !Side.RIGHT, 'Editing Logic Function' : half } {}",
  "switch (1) { 1 : half(1) }; try { @anything(1); }",
  "const half = half(2); { const half = 'a'; length(half); }",
  "(n) returns number => { if (n) return 1; };",
])("%s is fine", async (body) => {
  expect(await problems(body, SHARED)).toEqual([]);
});

test.for([
  ["const A = 1; const A = 2;", "error duplicate-name A"],
  ["enum E { A, A }", "error duplicate-name A"],
  ["function f() {} predicate f(a) {}", "error duplicate-name f"],
  ["type T typecheck abs;", "error invalid-declaration abs"],
  ["operator+(a is map, b) {}", "error invalid-declaration +"],
  ["operator*(a is Vector) {}", "error invalid-declaration *"],
  ["operator<(a is Vector, b) {}", "error invalid-declaration <"],
  ["predicate p(a) { a = 1; }", "error misplaced a = 1"],
  ["predicate p(a) { 1; }", "warning type-mismatch 1"],
  ["function f() returns string { return 1; }", "warning type-mismatch 1"],
  [`const A = 1; ${importOf("onshape/std/math.fs")}`, `error misplaced ${importOf("onshape/std/math.fs").trim()}`],
])("the declaration %s gives %s", async ([declarations, expected]) => {
  expect(await problems("", declarations)).toEqual([expected]);
});

test("the case of a type's name matters from version 1963 on", async () => {
  const file = (version) => `FeatureScript ${version}; enum Side { A } export function f(a is side) {}`;
  expect(await problemsIn(file(1962))).toEqual(["warning unknown-type side"]);
  expect(await problemsIn(file(1963))).toEqual(["error unknown-type side"]);
});

test("unused locals and unexported declarations are hints", async () => {
  const text = program(
    "var idle; idle = 1; for (var _, v in []) println(v);",
    "function spare(a) { spare(1); } export const KEPT = 1;",
  );
  expect(await problemsIn(text, { hints: true })).toEqual(["hint unused spare", "hint unused idle"]);
});

describe("a custom feature", () => {
  const CLOUD = "0123456789abcdef01234567";
  const withBody = (body, imports = "") => FEATURE.replace("// BODY", body).replace("\n\n", `\n${imports}\n`);

  test("gets one notice without the library", async () => {
    const found = await projectOf(FEATURE).diagnostics(MAIN);
    expect(found).toMatchObject([{ severity: "information", code: "missing-library", line: 2 }]);
    expect(found[0].message).toContain("pentaglot library featurescript");
  });

  test("has its parameters' units checked", async () => {
    expect((await problemsIn(withBody("definition.depth + definition.taper;"))).slice(1)).toEqual([
      "warning unit-mismatch +",
    ]);
  });

  test("has a misspelled name of the library corrected", async () => {
    const [, typo] = await projectOf(withBody("opExtrud(context);")).diagnostics(MAIN);
    expect(typo).toMatchObject({ severity: "warning", message: "Unknown name 'opExtrud'. Did you mean 'opExtrude'?" });
  });

  test("may use any name after an import by document id, or any in its namespace", async () => {
    const unknown = async (imports) =>
      (await problemsIn(withBody("shared(ns::ICON);", imports))).filter((found) => !found.startsWith("information"));
    expect(await unknown(importOf(`${CLOUD}/${CLOUD}/${CLOUD}`))).toEqual([]);
    expect(await unknown(`ns::${importOf(CLOUD)}`)).toEqual(["warning unknown-name shared"]);
  });
});

describe("modules", () => {
  const messages = async (files) => (await projectOf(files).diagnostics(MAIN)).map(({ message }) => message);

  test("an unknown name says why it is hidden", async () => {
    expect(
      await messages({
        "lib/a.fs": `${HEADER}${importOf("../b.fs")}const OWN = 1;`,
        "b.fs": `${HEADER}export const DEEP = 1;`,
        "c.fs": `${HEADER}export const SPACED = 1;`,
        [MAIN]: `${HEADER}${importOf("lib/a.fs")}c::${importOf("c.fs")}export const ALL = [OWN, DEEP, SPACED];`,
      }),
    ).toEqual([
      "Unknown name 'OWN'. It is declared in a.fs, but not exported.",
      "Unknown name 'DEEP'. Import b.fs, which exports it.",
      "Unknown name 'SPACED'. Did you mean 'c::SPACED'?",
    ]);
  });

  test("a missing file is reported once, until it appears", async () => {
    const files = projectOf(`${HEADER}${importOf("part.fs")}export const A = PART;`);
    expect(await files.problems(MAIN)).toEqual(['error unknown-import "part.fs"']);
    files.write("part.fs", `${HEADER}export const PART = 1;`);
    expect(await files.problems(MAIN)).toEqual([]);
  });

  test("a cycle that an edit makes is reported, and goes with it", async () => {
    const other = (imports, value) => `${HEADER}${imports}export const B = ${value};`;
    const files = projectOf({ [MAIN]: `${HEADER}${importOf("b.fs")}export const A = B;`, "b.fs": other("", "1") });
    expect(await files.problems(MAIN)).toEqual([]);
    files.write("b.fs", other(importOf(MAIN), "A"));
    expect([await files.problems("b.fs"), await files.problems(MAIN)]).toEqual([
      ['error import-cycle "main.fs"'],
      ['error import-cycle "b.fs"'],
    ]);
    files.write("b.fs", other("", "1"));
    expect(await files.problems(MAIN)).toEqual([]);
  });

  test("an edit inside a body reaches importers only if it changes an inferred type", async () => {
    const part = (body) => `${COMMON}export function depth() { ${body} }`;
    const files = projectOf({
      "part.fs": part("return inch;"),
      [MAIN]: `${COMMON}${importOf("part.fs")}export const A = depth() + foot;`,
    });
    const before = (await files.workspace.analyze(at(MAIN))).diagnostics;
    files.write("part.fs", part("const d = 2 * inch;\nreturn d;"));
    expect((await files.workspace.analyze(at(MAIN))).diagnostics).toBe(before);
    files.write("part.fs", part("return degree;"));
    expect(await files.problems(MAIN)).toEqual(["warning unit-mismatch +"]);
  });
});
