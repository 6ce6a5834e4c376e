// Each grammar as a package of its own: packed, installed and compiled outside the checkout.
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import NativeParser from "tree-sitter";
import { afterAll, beforeAll, expect, test } from "vitest";
import * as matchingRuntime from "web-tree-sitter";
import { languages } from "../../server/src/languages/registry.ts";
import { caseTexts, grammarFolder, wasmParser } from "../support/grammars.js";
import { run, SHELL_ENV } from "./tools.js";

const project = fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-grammars-"));

beforeAll(async () => {
  fs.writeFileSync(path.join(project, "package.json"), "{}");
  // Node's own headers, which node-gyp would otherwise download.
  const nodedir = path.join(fs.realpathSync(process.execPath), "..", "..");
  const folders = languages.map(({ id }) => grammarFolder(id));
  const env = { ...SHELL_ENV, npm_config_nodedir: nodedir };
  await run("npm", ["install", "--install-links", "--no-audit", ...folders], { cwd: project, env });
});
afterAll(() => fs.rmSync(project, { recursive: true, force: true }));

/** Every node with its field and range, in the order of the text. */
function outline(tree) {
  const nodes = [];
  const cursor = tree.walk();
  for (let depth = 0; ;) {
    const { currentFieldName, nodeType, nodeIsMissing, startIndex, endIndex } = cursor;
    nodes.push([depth, currentFieldName ?? "", nodeType, nodeIsMissing, startIndex, endIndex].join(" "));
    if (cursor.gotoFirstChild()) {
      depth++;
      continue;
    }
    for (; !cursor.gotoNextSibling(); depth--) if (!cursor.gotoParent()) return nodes.join("\n");
  }
}

/** The text, and what it may look like while it is being edited. */
function variants(text) {
  const cuts = [0.3, 0.55, 0.8].map((part) => Math.floor(text.length * part));
  return [
    text,
    text.replaceAll("\n", "\r\n"),
    ...cuts.flatMap((at) => [
      text.slice(0, at),
      text.slice(0, at) + text.slice(at + 7),
      `${text.slice(0, at)}("é😀 ${text.slice(at)}`,
    ]),
  ];
}

test.for(languages)("the native and WebAssembly parsers of $name agree", async (language) => {
  const native = new NativeParser();
  native.setLanguage(createRequire(path.join(project, "index.js"))(`tree-sitter-${language.id}`));
  // Recovery from errors changes between tree-sitter's versions, and the server's is newer than the native package's.
  // So broken text gives the same tree only on the web-tree-sitter of this folder's package.json.
  const [matching, newer] = [await wasmParser(language.id, matchingRuntime), await wasmParser(language.id)];
  const outcomes = new Set();
  for (const [name, whole] of caseTexts(language)) {
    for (const [index, text] of variants(whole).entries()) {
      const label = `${name}, variant ${index}`;
      const [tree, same, served] = [native, matching, newer].map((parser) => parser.parse(text));
      const [expected, { hasError }] = [outline(tree), tree.rootNode];
      expect(outline(same), label).toBe(expected);
      expect(served.rootNode.hasError, label).toBe(hasError);
      if (!hasError) expect(outline(served), label).toBe(expected);
      outcomes.add(hasError ? "broken" : "whole");
      for (const parsed of [same, served]) parsed.delete();
    }
  }
  expect(outcomes).toEqual(new Set(["whole", "broken"]));

  const queries = path.join(project, "node_modules", `tree-sitter-${language.id}`, "queries");
  const tags = new NativeParser.Query(native.getLanguage(), fs.readFileSync(path.join(queries, "tags.scm"), "utf8"));
  const captured = caseTexts(language).flatMap(([, text]) => tags.captures(native.parse(text).rootNode));
  expect(captured.map(({ name }) => name)).toContain("reference.call");
});
