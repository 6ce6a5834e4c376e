/** A syntax tree leaves out punctuation and keywords. This finds them again, each with the nodes around it. */
import type { SyntaxNode, SyntaxTree } from "../../api/syntax.ts";
import { partitionPoint } from "../../base/collections.ts";
import type { Source } from "../../base/source.ts";
import type { Piece } from "./lines.ts";

export interface Ancestry<Type extends string = string> {
  readonly node: SyntaxNode<Type>;
  readonly outer: Ancestry<Type> | undefined;
}

export interface Token<Type extends string = string> extends Piece {
  /** Starts with the innermost node that covers it, which may be just this token. */
  readonly around: Ancestry<Type>;
}

/** The index of the token that holds the offset, or else of the next one. */
export function indexAt(tokens: readonly Piece[], offset: number): number {
  return partitionPoint(tokens.length, (index) => (tokens[index] as Piece).end <= offset);
}

/** For each token, the index of the first from there on that is no comment. */
export function nextCode(tokens: readonly Piece[]): number[] {
  const found = tokens.map((_, index) => index);
  for (let index = tokens.length - 1; index >= 0; index--)
    if (tokens[index]?.isComment) found[index] = found[index + 1] ?? tokens.length;
  return found;
}

/** Punctuation comes a character at a time, unless it fills a field. A node that `isAtom` is one token. */
export function tokensOf(
  { text }: Source,
  { root, comments }: SyntaxTree,
  isAtom: (node: SyntaxNode) => boolean,
): Token[] {
  const tokens: Token[] = [];
  const word = /\s*([\p{L}\p{N}_$]+|\S)/uy;
  let [offset, nextComment] = [0, 0];

  function push(start: number, end: number, around: Ancestry, isComment = false): void {
    tokens.push({ start, end, text: text.slice(start, end), isComment, around });
    offset = end;
  }

  function scanTo(limit: number, around: Ancestry): void {
    while (offset < limit) {
      word.lastIndex = offset;
      const found = word.exec(text)?.[1];
      const start = word.lastIndex - (found?.length ?? 0);
      if (found === undefined || start >= limit) return;
      while ((comments[nextComment]?.start ?? Infinity) < start) nextComment++;
      const comment = comments[nextComment];
      if (comment?.start === start) push(start, start + text.slice(start, comment.end).trimEnd().length, around, true);
      else push(start, Math.min(word.lastIndex, limit), around);
    }
  }

  const top: Ancestry = { node: root, outer: undefined };
  const open = [{ around: top, next: 0 }];
  for (let at = open.at(-1); at; at = open.at(-1)) {
    const node = at.around.node.children[at.next++];
    scanTo(node?.start ?? at.around.node.end, at.around);
    if (!node) open.pop();
    else if (node.end > node.start) {
      const around = { node, outer: at.around };
      if (isAtom(node) || node.type === text.slice(node.start, Math.min(node.end, node.start + 20)))
        push(node.start, node.end, around);
      else open.push({ around, next: 0 });
    }
  }
  scanTo(text.length, top);
  return tokens;
}
