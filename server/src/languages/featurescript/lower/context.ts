import { type Diagnostic, syntaxError } from "../../../api/diagnostic.ts";
import type { SyntaxNode } from "../../../api/syntax.ts";
import { lazy } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { child } from "../../../kit/lowering.ts";
import type { Identifier, Name } from "../ast.ts";
import { isStandardType, RESERVED } from "../words.ts";

export interface Lowering {
  readonly text: string;
  readonly diagnostics: Diagnostic[];
  /** How many lambdas are around the node. */
  lambdaDepth: number;
}

/** A part of a file that is lowered when it is first read, so that a keystroke costs only the declaration that it is in. */
export type Deferred<T> = () => { readonly value: T; readonly diagnostics: readonly Diagnostic[] };

export function defer<T>(
  text: string,
  node: SyntaxNode,
  lower: (cx: Lowering, node: SyntaxNode) => T,
  all: Deferred<unknown>[],
): Deferred<T> {
  const part = lazy(() => {
    const cx: Lowering = { text, diagnostics: [], lambdaDepth: 0 };
    return { value: lower(cx, node), diagnostics: cx.diagnostics };
  });
  all.push(part);
  return part;
}

export function tokenIn({ text }: Lowering, node: SyntaxNode, field: string): Name {
  const { start, end } = child(node, field) ?? { start: node.end, end: node.end };
  return { start, end, text: text.slice(start, end) };
}

/** A word that must not be a keyword. */
export function nameOf(cx: Lowering, { start, end }: Span, isType = false): Name {
  const text = cx.text.slice(start, end);
  if (!RESERVED.has(text) || (isType && isStandardType(text))) return { start, end, text };
  cx.diagnostics.push(syntaxError({ start, end }, `'${text}' is a keyword, so it cannot be a name.`));
  return { start, end, text: "" };
}

export function nameIn(cx: Lowering, node: SyntaxNode, field = "name"): Name {
  return nameOf(cx, tokenIn(cx, node, field));
}

export function lowerIdentifier(cx: Lowering, node: SyntaxNode, isType = false): Identifier {
  const { start, end } = node;
  return node.type === "qualified_name"
    ? { kind: "name", start, end, namespace: nameIn(cx, node, "namespace"), name: nameIn(cx, node) }
    : { kind: "name", start, end, namespace: undefined, name: nameOf(cx, node, isType) };
}

export function typeIn(cx: Lowering, node: SyntaxNode, field = "type"): Identifier | undefined {
  const type = child(node, field);
  return type && lowerIdentifier(cx, type, true);
}

export function missingName({ end }: Span): Identifier {
  return { kind: "name", start: end, end, namespace: undefined, name: { start: end, end, text: "" } };
}
