import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { FUNCTIONS } from "../../server/src/languages/loof/vocabulary/functions.ts";
import { COMMANDS } from "../../server/src/languages/loof/vocabulary/statements.ts";
import { REPOSITORY } from "../support/command.js";
import { textMateTokenizer, treeSitterHighlighter } from "../support/highlight.js";

const CODE = `#replace "A" "{\`"
$link Lib.Text.LOOF as Words
function Grow  args: mut Plant  throwsErrors {Tag: true}
  call Words.Pad, sqrt 0xFF  -> Result; :print "a {\`Result orDefault null\`}"
  Plant <<addItem 1 // done
  return
end`;

const textMate = await textMateTokenizer("loof");
const treeSitter = await treeSitterHighlighter("loof");

test.for([
  ["#replace", "keyword.control.directive", "keyword.directive"],
  ["$link", "keyword.control.import", "keyword.import"],
  ["Lib.Text.LOOF", "string.unquoted.path", "string.special.path"],
  ["Words", "entity.name.namespace", "module"],
  ["function", "storage.type.function", "keyword.function"],
  ["Grow", "entity.name.function", "function"],
  ["mut", "storage.modifier", "keyword.modifier"],
  ["Tag", "variable.other.property", "property"],
  ["true", "constant.language", "boolean"],
  ["call", "keyword.control", "keyword"],
  ["Pad", "entity.name.function", "function.call"],
  ["0xFF", "constant.numeric", "number"],
  ["->", "keyword.operator", "operator"],
  ["print", "support.function.basics", "function.builtin"],
  ["orDefault", "keyword.operator.word", "keyword.operator"],
  ["<<addItem", "keyword.operator.assignment", "operator"],
  ["// done", "comment.line.double-slash", "comment"],
  ["return", "keyword.control", "keyword.return"],
])("%s", ([text, scope, capture]) => {
  expect(textMate(CODE)).toContainEqual([text, scope]);
  expect(treeSitter(CODE)).toContainEqual([text, capture]);
});

test("both grammars know the words that the checker does", () => {
  const grammar = fs.readFileSync(path.join(REPOSITORY, "tree-sitter-grammars", "loof", "grammar.js"), "utf8");
  expect(/FUNCTIONS = `([^`]*)`/.exec(grammar)[1].trim().split(/\s+/)).toEqual(Object.keys(FUNCTIONS).sort());
  for (const name of Object.keys(FUNCTIONS).filter((word) => word !== "not")) {
    expect(textMate(`A = ${name} 1`)).toContainEqual([name, "support.function.builtin"]);
  }
  for (const name of Object.keys(COMMANDS)) expect(textMate(`${name} 1`)).toContainEqual([name, "keyword.control"]);
});
