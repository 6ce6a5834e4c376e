/** Reading a syntax tree. With a language's generated `SyntaxNode`, a type or a field that its grammar lacks does not compile. */
import type { Diagnostic } from "../api/diagnostic.ts";
import type { SyntaxNode } from "../api/syntax.ts";
import type { Span } from "../base/source.ts";

/** What every language's lowering has at hand. */
export interface Lowering {
  readonly text: string;
  readonly diagnostics: Diagnostic[];
}

/** A token. One that a repair put in has no text. */
export interface Word extends Span {
  readonly text: string;
}

type FieldOf<Node extends SyntaxNode> = NonNullable<Node["field"]>;

export function child<Node extends SyntaxNode>(node: Node, field: FieldOf<Node>): Node | undefined {
  for (const candidate of node.children) if (candidate.field === field) return candidate as Node;
  return undefined;
}

export function childrenIn<Node extends SyntaxNode>(node: Node, field: FieldOf<Node>): Node[] {
  return node.children.filter((candidate) => candidate.field === field) as Node[];
}

export function childrenOfType<Node extends SyntaxNode>(node: Node, type: Node["type"]): Node[] {
  return node.children.filter((candidate) => candidate.type === type) as Node[];
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

export function wordOf({ text }: Pick<Lowering, "text">, { start, end }: Span): Word {
  return { start, end, text: text.slice(start, end) };
}

/** An empty field gives a word with no text, at the node's end. */
export function wordIn<Node extends SyntaxNode>(cx: Pick<Lowering, "text">, node: Node, field: FieldOf<Node>): Word {
  return wordOf(cx, child(node, field) ?? { start: node.end, end: node.end });
}
