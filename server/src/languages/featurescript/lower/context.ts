import { syntaxError } from "../../../api/diagnostic.ts";
import type { FieldName, SyntaxNode } from "../nodes.generated.ts";
import type { Span } from "../../../base/source.ts";
import { interned } from "../../../kit/interning.ts";
import { child, type Lowering as BaseLowering } from "../../../kit/lowering.ts";
import type { Identifier, Name } from "../ast.ts";
import { isStandardType, RESERVED } from "../words.ts";

export interface Lowering extends BaseLowering {
  /** How many lambdas are around the node. */
  lambdaDepth: number;
}

/** A word that must not be a keyword. */
export function nameOf(cx: Lowering, { start, end }: Span, isType = false): Name {
  const text = interned(cx.text.slice(start, end));
  if (!RESERVED.has(text) || (isType && isStandardType(text))) return { start, end, text };
  cx.diagnostics.push(syntaxError({ start, end }, `'${text}' is a keyword, so it cannot be a name.`));
  return { start, end, text: "" };
}

export function nameIn(cx: Lowering, node: SyntaxNode, field: FieldName = "name"): Name {
  return nameOf(cx, child(node, field) ?? { start: node.end, end: node.end });
}

export function lowerIdentifier(cx: Lowering, node: SyntaxNode, isType = false): Identifier {
  const { start, end } = node;
  return node.type === "qualified_name"
    ? { kind: "name", start, end, namespace: nameIn(cx, node, "namespace"), name: nameIn(cx, node) }
    : { kind: "name", start, end, namespace: undefined, name: nameOf(cx, node, isType) };
}

export function typeIn(cx: Lowering, node: SyntaxNode, field: FieldName = "type"): Identifier | undefined {
  const type = child(node, field);
  return type && lowerIdentifier(cx, type, true);
}

export function missingName({ end }: Span): Identifier {
  return { kind: "name", start: end, end, namespace: undefined, name: { start: end, end, text: "" } };
}
