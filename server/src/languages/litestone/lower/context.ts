import { type Diagnostic, syntaxError } from "../../../api/diagnostic.ts";
import type { SyntaxNode } from "../../../api/syntax.ts";
import type { Span } from "../../../base/source.ts";
import { child } from "../../../kit/lowering.ts";
import type { Name } from "../ast.ts";
import { KEYWORDS, RESERVED } from "../words.ts";

const LOOK_BEHIND = 200;

export interface Lowering {
  readonly path: string;
  readonly text: string;
  readonly diagnostics: Diagnostic[];
}

export function tokenIn({ text }: Lowering, node: SyntaxNode, field: string): Name {
  const { start, end } = child(node, field) ?? { start: node.end, end: node.end };
  return { start, end, text: text.slice(start, end) };
}

/** A word that must not be reserved. */
export function nameOf(cx: Lowering, { start, end }: Span): Name {
  return unreserved(cx, { start, end, text: cx.text.slice(start, end) });
}

export function nameIn(cx: Lowering, node: SyntaxNode, field = "name"): Name {
  return unreserved(cx, tokenIn(cx, node, field));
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
