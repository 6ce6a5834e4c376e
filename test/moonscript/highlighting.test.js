import { expect, test } from "vitest";
import { textMateTokenizer, treeSitterHighlighter } from "../support/highlight.js";

const CODE = `class Car extends Base
  drive: (speed) =>
    @fuel = 0xFF unless nil -- done
    engine\\start if: "a#{speed.top}", [[raw]]
    [[cell for cell in *row] for row in *grid]`;

const textMate = (await textMateTokenizer("moonscript"))(CODE);
const treeSitter = (await treeSitterHighlighter("moonscript"))(CODE);

test.for([
  ["Car", "entity.name.type.class", "type"],
  ["drive", "entity.name.function", "function.method"],
  ["=>", "storage.type.function", "keyword.function"],
  ["@fuel", "variable.other.member", "variable.member"],
  ["0xFF", "constant.numeric", "number"],
  ["unless", "keyword.control", "keyword.conditional"],
  ["nil", "constant.language", "constant.builtin"],
  ["-- done", "comment.line.double-dash", "comment"],
  ["start", "entity.name.function.member", "function.method.call"],
  ["if", "support.type.property-name", "property"],
  ["#{", "punctuation.section.embedded", "punctuation.special"],
  ["top", "variable.other.property", "variable.member"],
  ["grid", "variable.other", "variable"],
])("%s is %s and %s", ([text, scope, capture]) => {
  expect(textMate).toContainEqual([text, scope]);
  expect(treeSitter).toContainEqual([text, capture]);
});

test("a '#{' that is plain text does not colour what follows as code or as a string", async () => {
  const tokens = (await textMateTokenizer("moonscript"))('find "#{([^}]+)}", "#{"\nafter');
  expect(tokens.map(([, scope]) => scope)).not.toContain("punctuation.section.embedded");
  expect(tokens).toContainEqual(["after", "variable.other"]);
});
