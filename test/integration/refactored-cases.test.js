// Every `run` case prints the same after formatting, and after each of its symbols is renamed.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../server/src/base/edit.ts";
import { format } from "../../server/src/features/format.ts";
import { Refusal, rename } from "../../server/src/features/rename.ts";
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

for (const { id } of languages) {
  const folder = path.join(import.meta.dirname, "..", "cases", id, "run");
  const cases = fs.readdirSync(folder).filter((name) => !name.endsWith(".out"));
  describe(id, () => {
    test.for(cases)("%s after formatting", (name) => afterFormatting(path.join(folder, name)));
    test.for(cases)("%s after renaming", (name) => afterRenaming(path.join(folder, name)));
  });
}
