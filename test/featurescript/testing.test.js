import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { COMMON, MAIN } from "./support.js";

test("a test fails by throwing, and shows a map's expected and actual values", async () => {
  const files = project({
    [MAIN]: `${COMMON}
function testGood() { println("ran"); }
function testPlain() { throw "no"; }
function testValues() { throw { "expected" : [1], "actual" : undefined }; }
export function testHelper(value) { throw value; }`,
  });
  expect(await files.problems(MAIN, { hints: true })).toEqual([]);
  expect(await files.test(MAIN)).toEqual({
    exitCode: 0,
    output: "ran\n",
    results: {
      testGood: "passed",
      testPlain: expect.objectContaining({ error: "Uncaught exception: no" }),
      testValues: expect.objectContaining({
        comparison: { expected: expect.stringContaining("1"), actual: "undefined" },
      }),
    },
  });
});
