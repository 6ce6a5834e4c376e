// Whatever white space a file has, a second formatting changes nothing.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/base/edit.ts";
import { format } from "../../server/src/features/format.ts";
import { languages } from "../../server/src/languages/registry.ts";
import { REPOSITORY } from "../support/command.js";
import { at, project } from "../support/project.js";

const RUNS = Number(process.env.PENTAGLOT_RUNS ?? 15);
const EXAMPLES = path.join(REPOSITORY, "examples");

test.for(languages)("$name", async ({ extension }) => {
  const name = fs.readdirSync(EXAMPLES).find((file) => file.toLowerCase().endsWith(extension));
  const original = fs.readFileSync(path.join(EXAMPLES, name), "utf8");
  const disk = project({ [name]: original });
  const all = await disk.workspace.projectOf(at(name));
  const formatted = (text, keeps) => {
    disk.write(name, text);
    const source = disk.workspace.store.source(at(name));
    const options = {
      indent: all.lexicon.indent,
      keepsStyle: keeps,
      keepsSize: keeps,
      trimsLines: true,
      endsWithLineBreak: true,
    };
    const { edits } = format(all, source, options);
    return edits && applyEdits(source, edits);
  };
  // Where indentation has meaning, only the spaces within a line are changed.
  const spaces = extension === ".moon" ? /(?<=\S) +/g : /[ \t]+/g;
  const extras = fc.array(fc.constantFrom("", "", "", "", "", "", " ", "  ", "    ", "\t"), {
    minLength: 97,
    maxLength: 97,
  });
  const property = fc.property(extras, fc.boolean(), (extra, keeps) => {
    let count = 0;
    const once = formatted(
      original.replace(spaces, (space) => space + extra[count++ % extra.length]),
      keeps,
    );
    expect(once).toBeDefined();
    expect(formatted(once, keeps)).toBe(once);
  });
  fc.assert(property, { seed: 1, numRuns: RUNS, endOnFailure: true });
});
