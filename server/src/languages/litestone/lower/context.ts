import { type Diagnostic, syntaxError } from "../../../model/diagnostic.ts";
import type { Span } from "../../../model/source.ts";
import { child, type SyntaxNode } from "../../../model/syntax.ts";
import type { Name } from "../ast.ts";
import { KEYWORDS, RESERVED } from "../words.ts";

export interface Lowering {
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
  cx.diagnostics.push(syntaxError(word, `'${word.text}' is ${what}, so it cannot be a name.`));
  return { ...word, text: "" };
}
