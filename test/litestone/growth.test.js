// Sizes at which a cost that grows with the square would not fit the tests' time, and counts of the solver's work.
import { describe, expect, test } from "vitest";
import { SHAPES } from "../../bench/shapes/litestone.js";
import { hover } from "../../server/src/features/hover.ts";
import { Worklist } from "../../server/src/languages/litestone/infer/worklist.ts";
import { at } from "../support/project.js";
import { MAIN, outputOf, problemsIn, program, projectOf } from "./support.js";

async function hoverAt({ workspace }, words) {
  const file = await workspace.analyze(at(MAIN));
  return hover(file, file.source.text.lastIndexOf(words), "").markdown;
}

describe("a value of many literals", () => {
  const table = (rows) => program(`var t = [${"[1], ".repeat(rows)}[1]];\nvar cell = t[0][0];\ncell.__append(1);`);

  test("is followed up to the limit and no further, also after edits", async () => {
    const project = projectOf(table(499));
    expect(await project.problems(MAIN)).toEqual(["warning unknown-member __append"]);
    project.write(MAIN, table(500));
    expect(await project.problems(MAIN)).toEqual([]);
    project.write(MAIN, table(2));
    expect(await hoverAt(project, "cell")).toContain("var cell: Integer");
  });

  test("is followed again by another body once it has fewer", async () => {
    const rows = (count) => `function fill() { ${"row = [1]; ".repeat(count)} }`;
    const project = projectOf({ [MAIN]: program("cell = row[0];", "global row; global cell;"), "b.lss": rows(600) });
    expect(await hoverAt(project, "cell")).not.toContain("Integer");
    project.write("b.lss", rows(2));
    expect(await hoverAt(project, "cell")).toContain("global cell: Integer");
  });
});

test("classes that all meet one another give no false warning", async () => {
  expect(await problemsIn(SHAPES.classes.files(600))).toEqual([]);
});

test("a type passes through a long chain of globals in one body, and is taken back after an edit", async () => {
  const text = SHAPES.globals.files(8000)[MAIN];
  const project = projectOf(text);
  expect(await hoverAt(project, "g0 =")).toContain("global g0: Integer");
  project.write(MAIN, text.replace("= 1;", "= 0.5;"));
  expect(await hoverAt(project, "g0 =")).toContain("global g0: Float\n");
});

test("an item that is queued again and again waits for those that have had fewer turns", () => {
  const queue = new Worklist(new Set(["caller", 0]));
  const taken = [];
  for (let item = queue.take(); item !== undefined; item = queue.take()) {
    taken.push(item);
    if (item < 3) queue.addAll(new Set(["caller", item + 1]));
  }
  expect(taken).toEqual(["caller", 0, 1, 2, 3, "caller"]);
});

test("a class may have 1,000 ancestors and no more", async () => {
  const chain = (count) =>
    Array.from({ length: count }, (_, i) => `class C${i + 1} : C${i} { method C${i + 1}() {} }`).join("\n");
  const text = (count) =>
    program(`new C${count}().m();`, `class C0 { method m() { console::print(1); } }\n${chain(count)}`);
  expect(await outputOf(text(1000))).toBe("1");
  expect(await problemsIn(text(1001))).toEqual(["error invalid-base C1000"]);
});

test("each of many typos is an error, and the first get their near names", async () => {
  const file = await projectOf(SHAPES["name-typos"].files(700)).workspace.analyze(at(MAIN));
  const typos = file.diagnostics.filter(({ code }) => code === "unknown-name");
  expect(typos).toHaveLength(1400);
  expect([typos[998].suggestion, typos[999].suggestion, typos[1000].suggestion]).toEqual([
    "function499",
    "value499",
    undefined,
  ]);
});

test("a long row of guards protects nothing either", async () => {
  const guards = Array.from({ length: 2000 }, (_, i) => `a[${i}] != null`).join(" && ");
  const found = await problemsIn(`function f(a) { return (${guards}) && a[7].__length; }`, { hints: true });
  expect(found.map((problem) => problem.replace(/^\w+ /, ""))).toEqual(["no-short-circuit a[7].__length"]);
});

test("a parent with too many methods to build gets the one error", async () => {
  const { workspace } = projectOf(SHAPES.overrides.files(300));
  const { findings } = await workspace.build([at(MAIN)], {});
  expect(findings.map(({ source, diagnostic }) => source.slice(diagnostic.span))).toEqual(["Base"]);
});
