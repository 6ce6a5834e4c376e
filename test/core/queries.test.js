import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Query } from "web-tree-sitter";
import { languages } from "../../server/src/languages/registry.ts";
import { caseTexts, grammarFolder, wasmParser } from "../support/grammars.js";

test.for(languages)("every query of $name compiles, and captures something in the cases", async (language) => {
  const parser = await wasmParser(language.id);
  const trees = caseTexts(language).map(([, text]) => parser.parse(text));
  const folder = path.join(grammarFolder(language.id), "queries");
  expect(fs.readdirSync(folder)).toEqual(expect.arrayContaining(["highlights.scm", "tags.scm"]));
  for (const name of fs.readdirSync(folder)) {
    const query = new Query(parser.language, fs.readFileSync(path.join(folder, name), "utf8"));
    expect([name, trees.some((tree) => query.captures(tree.rootNode).length > 0)]).toEqual([name, true]);
  }
});
