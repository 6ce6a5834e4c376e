// Checking a project in the background gives way to a keystroke, and finds what `check` does.
import { expect, onTestFinished, test, vi } from "vitest";
import { Cancelled } from "../../server/src/query/slices.ts";
import { at, project } from "../support/project.js";

const numbers = (length) => Array.from({ length }, (_, index) => index);

/** Each look at it finds that a slice has run out. */
function useQuickClock() {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
  onTestFinished(() => clock.mockRestore());
}

/** A closed file's diagnostics, found in slices, and how often the work gave way. */
async function checkInSlices(files, name) {
  const { workspace } = project(files);
  await workspace.projectOf(at(name));
  useQuickClock();
  let pauses = 0;
  const diagnostics = await workspace.diagnostics(at(name), () => (pauses++, false));
  return { diagnostics, pauses };
}

const FUNCTIONS = {
  "a.fs": `FeatureScript 2909;\n${numbers(30)
    .map((index) => `export function f${index}() { return missing${index}; }\n`)
    .join("")}`,
};

test("a closed FeatureScript file is checked one declaration at a time", async () => {
  const { diagnostics, pauses } = await checkInSlices(FUNCTIONS, "a.fs");
  expect(pauses).toBeGreaterThanOrEqual(30);
  expect(diagnostics).toHaveLength(30);
  expect(diagnostics).toEqual(await project(FUNCTIONS).workspace.diagnostics(at("a.fs")));
});

test("a check that was cancelled half-way sees an edit to what it had done", async () => {
  const { workspace, write, diagnostics } = project(FUNCTIONS);
  useQuickClock();
  let pauses = 0;
  await expect(workspace.diagnostics(at("a.fs"), () => ++pauses > 10)).rejects.toThrow(Cancelled);
  write("a.fs", FUNCTIONS["a.fs"].replace("missing0", "0"));
  expect((await diagnostics("a.fs"))[0].text).toBe("missing1");
});

test("a MoonScript project is indexed a few files at a time, also when none of them is open", async () => {
  const pausesWith = async (count) => {
    const modules = Object.fromEntries(numbers(count).map((index) => [`m${index}.moon`, `export g${index} = 1`]));
    const { diagnostics, pauses } = await checkInSlices({ ...modules, "a.moon": "print g0, missing" }, "a.moon");
    expect(diagnostics).toMatchObject([{ code: "unknown-name", span: { start: 10 } }]);
    return pauses;
  };
  expect((await pausesWith(160)) - (await pausesWith(1))).toBeGreaterThanOrEqual(10);
});
