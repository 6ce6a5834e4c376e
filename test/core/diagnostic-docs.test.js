// A section of docs/diagnostics/LANGUAGE.md is `## code`, a paragraph that starts with the severity, and an
// example. Further code blocks are the example's other files, each named after its language in the fence.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { languages } from "../../server/src/languages/registry.ts";
import { REPOSITORY } from "../support/command.js";
import { project } from "../support/project.js";

describe.for(languages)("$name", ({ id, extension, diagnosticCodes }) => {
  const page = fs.readFileSync(path.join(REPOSITORY, "docs", "diagnostics", `${id}.md`), "utf8");
  const sections = page
    .split(/^## /m)
    .slice(1)
    .map((text) => ({ code: text.split("\n")[0], text }));

  test("documents each code", () => {
    expect(sections.map(({ code }) => code)).toEqual(diagnosticCodes.toSorted());
  });

  test.for(sections)("the example of $code gives it, and no other error", async ({ code, text }) => {
    const main = `main${extension}`;
    const severity = /\n\n(\w+)\./.exec(text)[1].toLowerCase();
    const files = [...text.matchAll(/^```\w+ ?(.*)\n([^]*?)^```/gm)].map(([, name, content]) => [
      name || main,
      content,
    ]);
    const found = await project(Object.fromEntries(files)).diagnostics(main, { hints: true });
    const relevant = found.filter((diagnostic) => diagnostic.code === code || diagnostic.severity === "error");
    expect(relevant).toMatchObject([{ code, severity }]);
  });
});
