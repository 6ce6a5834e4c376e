// Sizes at which a cost that grows with the square would not fit the tests' time.
import { expect, test } from "vitest";
import { SHAPES } from "../../bench/shapes/loof.js";
import { MAIN, outputOf, problemsIn, program } from "./support.js";

const endingIn = (files, lines) => ({ ...files, [MAIN]: files[MAIN].replace(/:exit\n$/, `${lines}\n:exit\n`) });

test("many variables keep their own types through many branches", async () => {
  const files = endingIn(SHAPES["guarded-variables"].files(5000), 'V4000 = "a"\n:print V3999 - 1, V4000 - 1');
  expect(await problemsIn(files)).toEqual(["warning type-mismatch V4000"]);
});

test("a loop that needs a pass for each variable gives no false warning, and what follows is still checked", async () => {
  const files = endingIn(SHAPES["variables-backwards"].files(2000), ':print lengthOf V0\nA = "a"\n:print A - 1');
  expect(await problemsIn(files)).toEqual(["warning type-mismatch A"]);
});

test("loops nest deeply", async () => {
  expect(await outputOf(SHAPES["nested-loops"].files(1500))).toBe("1");
});

test("each of many wrong links is reported once", async () => {
  const found = await problemsIn(SHAPES["file-typos"].files(300));
  expect(found.filter((problem) => problem.startsWith("error unknown-file"))).toHaveLength(300);
});

test("a jump finds the next of many labels of its name", async () => {
  const body = 'skipTo "L"\nA += 100\nlabel "L"\nA++\n'.repeat(1000);
  expect(await outputOf(program(`A = 0\n${body}:print A`))).toBe("1000");
});

test("a page may have 5,000 macros and no more", async () => {
  const macros = (count) => program(Array.from({ length: count }, (_, i) => `#replace M${i}X 1`).join("\n"));
  expect(await problemsIn(macros(5000))).toEqual([]);
  expect(await problemsIn(macros(5002))).toEqual(["error expansion-limit #replace M5000X 1"]);
});
