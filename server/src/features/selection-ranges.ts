import type { SyntaxNode, SyntaxTree } from "../api/syntax.ts";
import { type Source, type Span, touches } from "../base/source.ts";

/** What a growing selection takes in, outermost first. */
export function selectionRanges({ text }: Source, { root, comments }: SyntaxTree, offset: number): Span[] {
  const spans: Span[] = [{ start: 0, end: text.length }];
  const add = ({ start, end }: Span): void => {
    const last = spans.at(-1) as Span;
    if (start >= last.start && end <= last.end && end - start < last.end - last.start) spans.push({ start, end });
  };
  const isWord = ({ start, end }: Span): boolean => /\w/.test(text.charAt(start === offset ? start : end - 1));
  for (let node: SyntaxNode | undefined = root; node;) {
    // Where white space has meaning, a node may begin with some.
    add({ start: Math.min(node.end - text.slice(node.start, node.end).trimStart().length, offset), end: node.end });
    const near: SyntaxNode[] = node.children.filter((inner) => inner.end > inner.start && touches(inner, offset));
    node = near.find(isWord) ?? near.at(-1);
  }
  comments.filter((comment) => comment.start < offset && offset <= comment.end).forEach(add);
  return spans;
}
