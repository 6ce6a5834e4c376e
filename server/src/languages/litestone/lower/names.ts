import { type Diagnostic, syntaxError } from "../../../api/diagnostic.ts";
import type { Span } from "../../../base/source.ts";
import { type Lowering, wordIn, wordOf } from "../../../kit/lowering.ts";
import type { Name } from "../ast.ts";
import type { FieldName, SyntaxNode } from "../nodes.generated.ts";
import { KEYWORDS, RESERVED } from "../words.ts";

const LOOK_BEHIND = 200;

/** A word that must not be reserved. */
export function nameOf(cx: Lowering, span: Span): Name {
  return unreserved(cx, wordOf(cx, span));
}

export function nameIn(cx: Lowering, node: SyntaxNode, field: FieldName = "name"): Name {
  return unreserved(cx, wordIn(cx, node, field));
}

export function unreserved(cx: Lowering, word: Name): Name {
  if (!RESERVED.has(word.text)) return word;
  const what = KEYWORDS.has(word.text) ? "a keyword" : "a builtin";
  cx.diagnostics.push(
    unfinishedLine(cx, word) ?? syntaxError(word, `'${word.text}' is ${what}, so it cannot be a name.`),
  );
  return { ...word, text: "" };
}

/** After a line that ends in `door.`, the parser takes the `this` that starts the next for the member's name. */
function unfinishedLine({ text }: Lowering, word: Name): Diagnostic | undefined {
  const from = Math.max(word.start - LOOK_BEHIND, 0);
  const found = /(\.\$?|::\$?|\bnew|\bvar|[-+*/%^&#|<>=!]+)[ \t]*[\r\n]\s*$/.exec(text.slice(from, word.start));
  if (!found?.[1] || text.startsWith("*/", from + found.index + found[1].length - 2)) return undefined;
  const start = from + found.index;
  const missing = /^[.:\w]/.test(found[1]) ? "a name" : "a name or a value";
  return syntaxError({ start, end: start + found[1].length }, `Expected ${missing} after '${found[1]}'.`);
}
