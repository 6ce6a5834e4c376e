// syntax/flatten.ts and syntax/watched-parser.ts read tree-sitter's memory, whose layout may change with its version.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Language, Parser } from "web-tree-sitter";
import { hasExtension } from "../../server/src/base/paths.ts";
import { languages } from "../../server/src/languages/registry.ts";
import { flatten, MISSING } from "../../server/src/syntax/flatten.ts";
import { WatchedParser } from "../../server/src/syntax/watched-parser.ts";
import { readGrammar } from "../../server/src/workspace/installation.ts";

const memory = {};
await Parser.init(memory);

function byCursor(tree) {
  const rows = [];
  const cursor = tree.walk();
  for (let depth = 0; depth >= 0;) {
    rows.push(
      cursor.nodeTypeId + (cursor.nodeIsMissing ? MISSING : 0),
      cursor.currentFieldId,
      depth,
      cursor.startIndex,
      cursor.endIndex,
    );
    if (cursor.gotoFirstChild()) depth++;
    else while (!cursor.gotoNextSibling() && depth-- > 0) cursor.gotoParent();
  }
  cursor.delete();
  return rows;
}

test.for(languages)("$name's trees are read as a cursor reads them, broken ones too", async ({ id, extension }) => {
  const language = await Language.load(readGrammar(id));
  const parser = new Parser().setLanguage(language);
  const folder = path.join(import.meta.dirname, "..", "cases", id);
  const texts = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => hasExtension(name, extension))
    .map((name) => fs.readFileSync(path.join(folder, name), "utf8"));
  const damaged = (text) => [
    text.slice(0, text.length >> 1),
    text.replace(/[)\]]/, ""),
    text.replace("=", `é😀 ${" ".repeat(300)}\\`),
  ];
  expect(texts.length).toBeGreaterThan(10);
  for (const text of ["", " \n", ...texts, ...texts.flatMap(damaged)]) {
    const tree = parser.parse(text);
    expect(flatten(memory, language, tree).join(), text).toBe(byCursor(tree).join());
    tree.delete();
  }
});

test("the watched parser tells where it got stuck, though the tree's error starts earlier", async () => {
  const parser = new WatchedParser(memory, await Language.load(readGrammar("featurescript")));
  const start = `function f() {\n${"  g(1, [2, 3]);\n".repeat(50)}  g(1, [2`;
  const stuckAt = (text) => parser.firstError(text, parser.parseRecovering(text).tree);
  expect([stuckAt(`${start}]); }`), stuckAt(`${start}); }`)]).toEqual([Infinity, start.length]);
});
