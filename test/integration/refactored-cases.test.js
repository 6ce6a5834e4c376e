// Every `run` case prints the same after formatting, after each of its symbols is renamed, and after extracting and inlining.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../server/src/base/edit.ts";
import { format } from "../../server/src/features/format.ts";
import { refactorings } from "../../server/src/features/refactorings.ts";
import { Refusal, rename } from "../../server/src/features/rename.ts";
import { allSteps } from "../../server/src/features/variables/order.ts";
import { languages } from "../../server/src/languages/registry.ts";
import { at, project, ROOT } from "../support/project.js";

/** A program may print a name, such as its class's. The suffix is taken out of the output again. */
const SUFFIX = "Zq";

async function open(source) {
  const isFolder = fs.statSync(source).isDirectory();
  const folder = isFolder ? source : path.dirname(source);
  const names = isFolder
    ? fs.readdirSync(source, { recursive: true }).filter((name) => fs.statSync(path.join(source, name)).isFile())
    : [path.basename(source)];
  const files = Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));
  const entry = isFolder ? names.find((name) => /^main\./i.test(name)) : names[0];
  const disk = project(files);
  const expected = fs.readFileSync(`${source.replace(/\.\w+$/, "")}.out`, "utf8");

  async function expectSameOutput(changes, what) {
    for (const [changed, edits] of changes) disk.write(path.relative(ROOT, changed.path), applyEdits(changed, edits));
    const { output, error } = await disk.run(entry);
    expect({ error, output: output.replace(new RegExp(SUFFIX, "gi"), "") }, what).toEqual({ output: expected });
    for (const [changed] of changes) disk.write(path.relative(ROOT, changed.path), changed.text);
  }
  return { all: await disk.workspace.projectOf(at(entry)), expectSameOutput };
}

async function afterFormatting(source) {
  const { all, expectSameOutput } = await open(source);
  // Another indentation than the case's own, so that nearly every line changes.
  const options = { indent: "   ", keepsStyle: false, keepsSize: false, trimsLines: true, endsWithLineBreak: true };
  const results = all.sources().map((file) => [file, format(all, file, options)]);
  expect(results.flatMap(([, { refusal }]) => refusal ?? [])).toEqual([]);
  await expectSameOutput(results.map(([file, { edits }]) => [file, edits]));
}

async function afterRenaming(source) {
  const { all, expectSameOutput } = await open(source);
  const declared = all.sources().flatMap(({ path: file }) =>
    all
      .analyze(file)
      .references()
      .filter(({ role }) => role === "declaration")
      .map(({ span, symbol: { name, isLocal } }) => ({ file, offset: span.start, name, isLocal })),
  );
  expect(declared).not.toEqual([]);
  const refused = [];
  for (const { file, offset, name, isLocal } of declared) {
    let changes;
    try {
      changes = rename(all, all.analyze(file), offset, name + SUFFIX);
    } catch (error) {
      // All of a local's uses are in view, so there is nothing to be unsure of.
      const mayBeRefused = !isLocal || all.analyze(file).referenceAt(offset).symbol.renameBlocker?.();
      if (!(error instanceof Refusal && mayBeRefused)) throw error;
      const { line } = all.analyze(file).source.positionAt(offset);
      refused.push(`${path.basename(file)}:${line + 1} ${error.message}`);
      continue;
    }
    await expectSameOutput(changes, `after renaming ${name} at offset ${offset} of ${file}`);
  }
  expect({ renamed: declared.length - refused.length, refused: refused.sort() }).toMatchSnapshot();
}

/** Of the places in a case, so many are tried for each refactoring. `PENTAGLOT_PLACES=Infinity` tries them all. */
const PLACES = Number(process.env.PENTAGLOT_PLACES ?? 6);

async function afterRefactoring(source, kind) {
  const { all, expectSameOutput } = await open(source);
  const offerAt = ({ file, span }) =>
    refactorings(all, all.analyze(file), span, true).find((offer) => offer.kind === kind);
  const places = all.sources().flatMap(({ path: file }) => {
    const analyzed = all.analyze(file);
    const references = analyzed.references();
    const bodies = new Map(
      references.map(({ span }) => analyzed.stepsAt(span.start)).map((root) => [root?.start, root]),
    );
    const spans =
      kind === "refactor.inline"
        ? references.filter(({ role }) => role === "declaration").map(({ span }) => span)
        : allSteps([...bodies.values()].filter(Boolean)).filter(
            (step) => step.kind === "value" && step.end > step.start,
          );
    return spans.map(({ start, end }) => ({ file, span: { start, end } }));
  });
  const offered = places.filter(offerAt);
  const stride = Math.max(Math.ceil(offered.length / PLACES), 1);
  let made = 0;
  for (const place of offered.filter((_, index) => index % stride === 0)) {
    const edits = offerAt(place).edits();
    if (!edits) continue;
    made++;
    await expectSameOutput(
      [[all.analyze(place.file).source, edits]],
      `after ${JSON.stringify(edits)} in ${place.file}`,
    );
  }
  return made;
}

for (const { id } of languages) {
  const folder = path.join(import.meta.dirname, "..", "cases", id, "run");
  const cases = fs.readdirSync(folder).filter((name) => !name.endsWith(".out"));
  describe(id, () => {
    test.for(cases)("%s after formatting", (name) => afterFormatting(path.join(folder, name)));
    test.for(cases)("%s after renaming", (name) => afterRenaming(path.join(folder, name)));
    test.for(["refactor.extract", "refactor.inline"])(
      "each case after %s",
      { timeout: Math.min(100_000 * PLACES, 3_600_000) },
      async (kind) => {
        let made = 0;
        for (const name of cases) made += await afterRefactoring(path.join(folder, name), kind);
        expect(made).toBeGreaterThan(0);
      },
    );
  });
}
