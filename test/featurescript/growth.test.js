// Inputs that once overflowed the stack, or took the square of their size.
import { expect, test } from "vitest";
import { SHAPES } from "../../bench/shapes/featurescript.js";
import { differingNames, withEntry } from "../../server/src/languages/featurescript/bind/field-map.ts";
import { MAIN, outputOf, problems, projectOf } from "./support.js";

const lines = (n, line) => Array.from({ length: n }, (_, i) => line(i)).join("\n");
const found = async (shape, n) =>
  (await projectOf(SHAPES[shape].files(n)).diagnostics(MAIN)).filter(({ severity }) => /error|warning/.test(severity));

test("a version of a map's fields shares all but what has changed, and keeps their order", () => {
  let fields = new Map([["first", 0]]);
  for (let i = 1; i <= 5000; i++) fields = withEntry(fields, `k${i}`, i);
  const later = withEntry(withEntry(withEntry(fields, "z", 1), "a", 2), "first", 3);
  expect([later.size, later.get("first"), fields.get("first"), later.get("k4321")]).toEqual([5003, 3, 0, 4321]);
  expect(Array.from(later, ([name]) => name).toSpliced(2, 4999)).toEqual(["first", "k1", "z", "a"]);
  expect(differingNames(fields, later)).toEqual(["first", "z", "a"]);
});

test("each of 10,000 fields keeps its type", async () => {
  const body = `var m = {};\n${lines(10_000, (i) => `m.k${i} = ${i};`)}\nm.k77[0];`;
  expect(await problems(body)).toEqual([expect.stringContaining("not-indexable")]);
});

test("fields outlast thousands of branches, beside thousands of variables", async () => {
  const body = lines(3000, (i) => `var v${i} = ${i}; if (v${i} > 0) m.k${i} = v${i};`);
  expect(await problems(`var m = { "a" : 1 };\n${body}\nm.a[0]; v1234[0];`)).toHaveLength(2);
});

test("a map whose branches differ in too many fields is open, and gives no false warning", async () => {
  const body = `var m = { "width" : 1 };\nif (size(m) > 0) {\n${lines(2500, (i) => `m.k${i} = 1;`)}\n}\nprintln(m.k1 + m.width);`;
  expect(await problems(body)).toEqual([]);
});

test("a chain of 400 exporting modules runs", async () => {
  expect(await outputOf(SHAPES.exports.files(400))).toBe("401");
});

test("imports and overloads have limits", async () => {
  expect((await found("imports", 1001)).map(({ message }) => message)).toEqual([
    "The imports lead to more than 1,000 files, which is the limit.",
  ]);
  const overloaded = (n) =>
    problems(
      "f(E7.A);",
      lines(n, (i) => `enum E${i} { A } function f(e is E${i}) {}`),
    );
  expect(await overloaded(200)).toEqual([]);
  expect(await overloaded(201)).toEqual([expect.stringContaining("too-large")]);
});

test.for([
  ["typos", "value7"],
  ["member-typos", "VALUE7"],
  ["field-typos", "field7"],
  ["key-typos", "field7"],
  ["parameter-typos", "flag7"],
  ["id-typos", "point7"],
])("among hundreds of %s, each finds its own name", async ([shape, meant]) => {
  const all = await found(shape, 300);
  expect([all.length, all[7].suggestion]).toEqual([300, meant]);
});

test.for(["aliases", "sketches", "dialog-branches", "helpers"])("thousands of %s are no fault", async (shape) => {
  expect(await found(shape, shape === "aliases" ? 6000 : 1000)).toEqual([]);
});
