import { describe, expect, test } from "vitest";
import { editing } from "../support/features.js";
import { COMMON, feature, importOf, MAIN, program } from "./support.js";

const DECLARATIONS = "function next() { println(1); return 1; } enum Side { LEFT }";
const bodyOf = (text) => text && /main\(\) \{\n([^]*)\n\}\n$/.exec(text)[1];
const open = (body, declarations = DECLARATIONS) => editing({ [MAIN]: program(body, declarations) });
const extracted = async (body, declarations) => bodyOf((await open(body, declarations)).extracted());
const inlined = async (body, declarations) => bodyOf((await open(body, declarations)).inlined());

describe("extracting a variable", () => {
  test.for([
    ["println(‹1 + 2› + 3);", "const value = 1 + 2;\nprintln(value + 3);"],
    ["if (‹next() > 0›) return;", "const value = next() > 0;\nif (value) return;"],
    ["return ‹[1]›->size();", "const value = [1];\nreturn value->size();"],
    ["var a = []; a = append(a, ‹next()›);", "var a = []; const next2 = next(); a = append(a, next2);"],
    ["var m = {}; m.a = ‹m.a * 2›;", "var m = {}; const value = m.a * 2; m.a = value;"],
    ["println([sqrt(2), ‹size([])›]);", "const size2 = size([]);\nprintln([sqrt(2), size2]);"],
    ["println(‹(1 + 2) is number›);", "const value = (1 + 2) is number;\nprintln(value);"],
    ["for (var i in ‹[1, 2]›) {}", "const value = [1, 2];\nfor (var i in value) {}"],
    ["try { println(‹1 / 0›); }", "try { const value = 1 / 0; println(value); }"],
  ])("%s", async ([before, after]) => expect(await extracted(before)).toBe(after));

  test.for([
    "println([next(), ‹next()›]);",
    "println(try(‹[][1]›));",
    "println(false && ‹next() > 0›);",
    "println(undefined?[‹next()›]);",
    "println(switch (1) { 2 : ‹next()› });",
    'println({ ‹"a"› : 1 });',
    "println({ ‹a› : 1 });",
    "while (‹next() < 0›) {}",
    "const f = x => ‹x + 1›;",
    "var a = 1; a ??= ‹next()›;",
    "const b = new box(1); b[] += ‹next()›;",
    "var m = {}; ‹m.a›.b = 1;",
    "‹next()›;",
  ])("leaves %s", async (body) => expect(await extracted(body)).toBeUndefined());

  test("keeps an overloaded operator that prints in its turn", async () => {
    const noisy = "enum E { A } operator+(a is E, b is E) { println(1); return 1; }";
    expect(await extracted("const b = new box(1); println([b[], ‹E.A + E.A›]);", noisy)).toBeUndefined();
    expect(await extracted("const b = new box(1); println([b[], ‹1 + 1›]);")).toContain("const value = 1 + 1;");
  });

  test("leaves what Onshape makes a dialog of, and not the feature's body", async () => {
    const offered = async (text) => (await editing({ [MAIN]: text })).extracted() !== undefined;
    expect(await offered(feature("if (‹definition.a == true›) definition.b is boolean;"))).toBe(false);
    expect(await offered(`${COMMON}predicate p(d) { isLength(d.a, ‹LENGTH_BOUNDS›); }`)).toBe(false);
    expect(await offered(feature("definition.a is boolean;", "println(‹definition.a›);"))).toBe(true);
  });
});

describe("inlining a variable", () => {
  test.for([
    ["const ‸a = 1 + 2;\nprintln(a * 3);", "println((1 + 2) * 3);"],
    ["const ‸a = Side.LEFT;\nnext();\nprintln([a, a]);", "next();\nprintln([Side.LEFT, Side.LEFT]);"],
    ["const ‸a = 2;\nprintln(-a ^ 2);", "println(-(2) ^ 2);"],
    ['const ‸k = "a";\nprintln({ (k) : 1 });', 'println({ ("a") : 1 });'],
    ["const ‸m = {};\nm->println();", "({})->println();"],
  ])("%s", async ([before, after]) => expect(await inlined(before)).toBe(after));

  test.for([
    "var ‸m = {}; m.a = 1; println(m);",
    "var m = {}; const ‸old = m; m.a = 1; println(old);",
    "var x = 1; const ‸f = () => x; x = 2; println(f());",
    "const ‸b = new box(1); b[] = 2; println(b[]);",
    "const b = new box(1); const ‸old = b[]; b[] = 2; println(old);",
    "const ‸a = [][1]; try { println(a); }",
    "const ‸a = [][1]; println(try(a));",
    "const ‸a is number = 1; println(a);",
    "const ‸f = x => x; println(1->f());",
  ])("leaves %s", async (body) => expect(await inlined(body)).toBeUndefined());
});

describe("a rename that needs confirming", () => {
  const renamed = async (text, name) => (await editing({ [MAIN]: text })).renamed(name, { canConfirm: true })[MAIN];

  test("of a feature, which documents know by name", async () => {
    const text = feature("").replace("const peg", "const ‸peg");
    expect(await renamed(text, "pin")).toContain("export const ¿pin? =");
    expect((await editing({ [MAIN]: text })).renamed("pin")).toContain("Onshape's documents know it by this name");
  });

  test("of an enum's member asks of strings and unknown maps, but not of labels or known maps", async () => {
    const text = (name, doubtful) => `${COMMON}enum Side { annotation { "Name" : "LEFT" } ${name} }
export function f(m) { println("LEFT"); return [m.${doubtful}, "${doubtful}", (1 * inch).LEFT]; }`;
    expect(await renamed(text("‸LEFT", "LEFT"), "PORT")).toBe(text("PORT", "¿PORT?"));
  });

  test("of a name that a tab in the cloud may bring", async () => {
    const files = {
      "sizes.fs": `${COMMON}export const ‸WIDTH = 1;`,
      [MAIN]: `${COMMON}${importOf("0123456789abcdef01234567")}export const a = WIDTH;`,
    };
    expect((await editing(files)).renamed("SPAN", { canConfirm: true })[MAIN]).toContain("a = ¿SPAN?;");
  });
});

test("an operator that only an importer's tag brings along keeps its turn too", async () => {
  const main = `${COMMON}export function f(a, b) { return [b[], ‹a + a›]; }`;
  const user = `${COMMON}${importOf(MAIN)}export enum E { A } export operator+(a is E, b is E) { println(1); }`;
  expect((await editing({ [MAIN]: main, "user.fs": user })).extracted()).toBeUndefined();
  expect((await editing({ [MAIN]: main })).extracted()).toContain("const value = a + a;");
});
