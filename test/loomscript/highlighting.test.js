import { expect, test } from "vitest";
import { textMateTokenizer, treeSitterHighlighter } from "../support/highlight.js";

const CODE = `package a.b {
  import lib.Part;
  /** Docs. @param n Count. */
  [Saved(key="hp")]
  public class Car extends Base {
    static const MAX_SPEED:int = 0xFF;
    public function get size():Vector.<Part> { return null; }
    static operator function +(n:*) {
      for each (var part in this.parts) trace('a\\n
        b', part.weigh(1.5e3), part is Part); // done
      var each = [Part];
    }
  }
}`;

const textMate = (await textMateTokenizer("loomscript"))(CODE);
const treeSitter = (await treeSitterHighlighter("loomscript"))(CODE);

test.for([
  ["package", "keyword.other.package"],
  ["a.b", "entity.name.namespace"],
  ["@param", "storage.type.documentation"],
  ["Saved", "storage.type.annotation"],
  ["key", "entity.other.attribute-name"],
  ["public", "storage.modifier"],
  ["Car", "entity.name.type"],
  ["int", "support.type.primitive"],
  ["0xFF", "constant.numeric"],
  ["get", "storage.modifier"],
  ["size", "entity.name.function"],
  [".<", "punctuation.definition.typeparameters"],
  ["null", "constant.language"],
  ["+", "entity.name.function.operator"],
  ["*", "support.type.primitive"],
  ["for each", "keyword.control"],
  ["this", "variable.language"],
  ["parts", "variable.other.property"],
  ["\\n", "constant.character.escape"],
  ["b", "string.quoted.single"],
  ["weigh", "entity.name.function"],
  ["1.5e3", "constant.numeric"],
  ["is", "keyword.operator.expression"],
  ["// done", "comment.line.double-slash"],
  ["each", "variable.other.declaration"],
])("TextMate: %s is %s", (token) => {
  expect(textMate).toContainEqual(token);
});

test.for([
  ["package", "keyword.import"],
  ["lib", "module"],
  ["/** Docs. @param n Count. */", "comment.documentation"],
  ["Saved", "attribute"],
  ["public", "keyword.modifier"],
  ["Base", "type"],
  ["int", "type.builtin"],
  ["0xFF", "number"],
  ["size", "function.method"],
  ["n", "variable.parameter"],
  ["each", "keyword.repeat"],
  ["each", "variable"],
  ["parts", "variable.member"],
  ["trace", "function.call"],
  ["weigh", "function.method.call"],
  ["is", "keyword.operator"],
])("tree-sitter: %s is %s", (token) => {
  expect(treeSitter).toContainEqual(token);
});
