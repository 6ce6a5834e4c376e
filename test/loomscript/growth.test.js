// Inputs that once overflowed the stack, or took the square of their size.
import { expect, test } from "vitest";
import { SHAPES } from "../../bench/shapes/loomscript.js";
import { Speller } from "../../server/src/kit/near-words.ts";
import { project } from "../support/project.js";
import { problems } from "./support.js";

const lines = (n, line) => Array.from({ length: n }, (_, i) => line(i)).join("\n");
const found = async (shape, n) =>
  (await project(SHAPES[shape].files(n)).diagnostics("Main.ls")).filter(({ severity }) => severity !== "hint");

test("a type comes through a chain of 3,000 fields", async () => {
  const members = `${lines(3000, (i) => `static var v${i} = v${i + 1};`)}\nstatic var v3000 = "end";`;
  expect(await problems("trace(v0 * 2);", { members })).toEqual([expect.stringContaining("invalid-operands")]);
});

test("a circle of 3,000 fields has no type", async () => {
  expect(await found("static-cycle", 3000)).toEqual([]);
});

test("a type may extend 200 others in a line", async () => {
  expect(await found("inheritance", 200)).toEqual([]);
  expect((await found("inheritance", 201)).map(({ message }) => message)).toEqual([
    "C201 extends more than 200 types, one through the other, which is the limit.",
  ]);
});

test("the latest of thousands of null locals is still followed", async () => {
  const body = `${lines(3000, (i) => `var s${i}:String; if (s${i}) trace(s${i}.length);`)}\nvar last:String; trace(last.length);`;
  expect(await problems(body)).toEqual([expect.stringContaining("null-access")]);
});

test.for([
  ["typos", "value7"],
  ["type-typos", "Thing7"],
  ["override-typos", "method7"],
  ["import-typos", "Thing7"],
])("among hundreds of %s, each finds its own name", async ([shape, meant]) => {
  const all = await found(shape, 150);
  expect([all.length, all[7].suggestion]).toEqual([150, meant]);
});

test("no near word is looked for after 1,000 typos", () => {
  const speller = new Speller();
  let searches = 0;
  for (let typo = 0; typo < 5000; typo++) speller.near(() => [`word${searches++}`]);
  expect(searches).toBe(1000);
});
