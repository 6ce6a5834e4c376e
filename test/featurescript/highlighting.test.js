import { expect, test } from "vitest";
import { textMateTokenizer, treeSitterHighlighter } from "../support/highlight.js";

const CODE = `FeatureScript 2909;
icons::import(path : "a.fs", version : "");
/** Docs. @param depth How far. */
annotation { "Name" : 'a\\n' }
export predicate fits(depth is number, part is Part) {
  try silent { part.span->measure(@size(MAX_DEPTH), 1.5e3, inf); } // done
}`;

const textMate = (await textMateTokenizer("featurescript"))(CODE);
const treeSitter = (await treeSitterHighlighter("featurescript"))(CODE);

test.for([
  ["FeatureScript", "keyword.other.header", "keyword.directive"],
  ["icons", "entity.name.namespace", "module"],
  ["annotation", "storage.type.annotation", "attribute"],
  ["export", "keyword.control.import", "keyword.import"],
  ["fits", "entity.name.function", "function"],
  ["number", "support.type.primitive", "type.builtin"],
  ["Part", "entity.name.type", "type"],
  ["silent", "keyword.control", "keyword.exception"],
  ["span", "variable.other.property", "variable.member"],
  ["->", "keyword.operator", "operator"],
  ["measure", "entity.name.function", "function.call"],
  ["@size", "support.function.builtin", "function.builtin"],
  ["MAX_DEPTH", "variable.other.constant", "constant"],
  ["1.5e3", "constant.numeric", "number"],
  ["inf", "constant.language", "number"],
  ["// done", "comment.line.double-slash", "comment"],
])("%s", ([text, scope, capture]) => {
  expect(textMate).toContainEqual([text, scope]);
  expect(treeSitter).toContainEqual([text, capture]);
});
