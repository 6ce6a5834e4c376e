// What a language gets from the kit and the shared layers, with no more than tally.js.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/base/edit.ts";
import { codeActions } from "../../server/src/features/code-actions.ts";
import { completion } from "../../server/src/features/completion.ts";
import { definition } from "../../server/src/features/definition.ts";
import { rename } from "../../server/src/features/rename.ts";
import { semanticTokens } from "../../server/src/features/semantic-tokens.ts";
import { resumable } from "../../server/src/query/memo.ts";
import { Grammar } from "../../server/src/syntax/grammar.ts";
import { readGrammar } from "../../server/src/workspace/installation.ts";
import { Workspace } from "../../server/src/workspace/workspace.ts";
import { folderWith } from "../support/command.js";
import { tally } from "./tally.js";

const LIBRARY = "function twice(count) { return count + count; }";
const MAIN = `function first(start) {
  var total = twice(start);
  return total;
}
function second(size) {
  var size = 1;
  return twise(size) + half(size) + twice();
}`;

async function start() {
  const root = folderWith({ "main.tally": MAIN, "library.tally": LIBRARY });
  const { repairer } = await tally.loadAnalysis();
  const workspace = new Workspace([tally], { loadGrammar: () => Grammar.load(readGrammar("litestone"), repairer) });
  const [main, library] = ["main.tally", "library.tally"].map((name) => path.join(root, name));
  workspace.roots.set([root]);
  workspace.open(main, MAIN);
  const project = await workspace.projectOf(main);
  const problems = async () =>
    (await workspace.diagnostics(main)).map(({ code, span }) => `${code} ${workspace.store.source(main).slice(span)}`);
  return { workspace, project, main, library, problems };
}

const PROBLEMS = ["duplicate-name size", "unknown-name twise", "unknown-name half", "argument-count twice"];

test("it takes fewer than 300 lines", () => {
  expect(fs.readFileSync(new URL("tally.js", import.meta.url), "utf8").split("\n").length).toBeLessThan(300);
});

test("it is checked across files, also while a line is half typed, and says that it cannot run", async () => {
  const { workspace, main, library, problems } = await start();
  expect(await problems()).toEqual(PROBLEMS);
  workspace.store.setOpenText(main, MAIN.replace("(start);", "(start +"), MAIN.indexOf("(start);") + 8);
  expect(await problems()).toEqual(["syntax-error +", ...PROBLEMS]);
  workspace.open(library, `${LIBRARY} function half(whole) {}`);
  expect(await problems()).not.toContain("unknown-name half");
  expect(await workspace.compile(library)).toMatchObject({ compileErrors: [{ diagnostic: { code: "cannot-run" } }] });
});

test("it has completion, definitions, rename, tokens and fixes", async () => {
  const { workspace, project, main, library } = await start();
  const file = project.analyze(main);
  const labels = completion(file, MAIN.indexOf("total;")).map(({ label }) => label);
  expect(labels.slice(0, 3)).toEqual(["start", "total", "twice"]);
  expect(definition(file, MAIN.indexOf("twice"))).toMatchObject([{ source: { path: library }, span: { start: 9 } }]);
  const renamed = [...rename(project, file, MAIN.indexOf("twice"), "double")].map((change) => applyEdits(...change));
  expect(renamed.sort()).toEqual([MAIN, LIBRARY].map((text) => text.replaceAll("twice", "double")).sort());
  const tokens = resumable(() => semanticTokens(project, file, { start: 0, end: MAIN.indexOf("\n") }))();
  expect(tokens.map(({ type }) => type)).toEqual(["function", "variable"]);

  const diagnostics = await workspace.diagnostics(main);
  expect(codeActions(project, file, diagnostics[1].span, diagnostics)).toMatchObject([
    { title: "Add it to the library", path: library },
    { title: "Change to 'twice'" },
    { title: "Ignore 'unknown-name' on this line" },
  ]);
});

test("an edit redoes one body, and what was found in the others moves with them", async () => {
  const { workspace, project, main, library } = await start();
  const versions = () =>
    project
      .analyze(main)
      .parts({ start: 0, end: Infinity })
      .map(({ version }) => version);
  const kept = (before) => versions().map((version, index) => version === before[index]);
  const [before, [duplicate]] = [versions(), await workspace.diagnostics(main)];

  workspace.store.setOpenText(main, MAIN.replace("return total", "return total + 1"));
  expect(kept(before)).toEqual([false, true]);
  expect((await workspace.diagnostics(main))[0]).toMatchObject({
    span: { start: duplicate.span.start + 4 },
    related: [{ span: { start: MAIN.indexOf("size") + 4 } }],
  });

  const edited = versions();
  workspace.open(library, LIBRARY.replace("count + count", "count * 2"));
  expect(kept(edited)).toEqual([true, true]);
  workspace.open(library, LIBRARY.replace("(count)", "(count, more)"));
  expect(kept(edited)).toEqual([false, false]);
});
