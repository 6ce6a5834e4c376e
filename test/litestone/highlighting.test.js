import { expect, test } from "vitest";
import { textMateTokenizer, treeSitterHighlighter } from "../support/highlight.js";

const CODE = `class Door : Prop {
  property hinge;
  method swing(angle) {
    foreach (var part : this.parts) gcsound::play(part.__length # 2, 1.5, new Creak(), null); // done
  }
}`;

const textMate = (await textMateTokenizer("litestone"))(CODE);
const treeSitter = (await treeSitterHighlighter("litestone"))(CODE);

test.for([
  ["class", "storage.type.class", "keyword.type"],
  ["Door", "entity.name.type", "type"],
  ["Prop", "entity.other.inherited-class", "type"],
  ["hinge", "variable.other.property", "variable.member"],
  ["swing", "entity.name.function", "function.method"],
  ["foreach", "keyword.control", "keyword.repeat"],
  ["this", "variable.language.this", "variable.builtin"],
  ["parts", "variable.other.property", "variable.member"],
  ["gcsound", "entity.name.namespace", "module"],
  ["play", "entity.name.function", "function.call"],
  ["__length", "support.function.builtin", "function.builtin"],
  ["#", "keyword.operator", "operator"],
  ["1.5", "constant.numeric", "number.float"],
  ["Creak", "entity.name.type", "type"],
  ["null", "constant.language", "constant.builtin"],
  ["// done", "comment.line.double-slash", "comment"],
])("%s", ([text, scope, capture]) => {
  expect(textMate).toContainEqual([text, scope]);
  expect(treeSitter).toContainEqual([text, capture]);
});

test("a quote after two backslashes does not end a string", async () => {
  expect((await textMateTokenizer("litestone"))('"a\\\\" b"').at(-2)).toEqual(["b", "string.quoted.double"]);
});
