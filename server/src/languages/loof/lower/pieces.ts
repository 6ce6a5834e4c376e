/**
 * Parses a page that is being edited a piece at a time, and keeps the pieces. No statement spans two lines of
 * expanded text, so a keystroke costs the parse of one piece, and so does each attempt at a repair.
 */
import type { Span } from "../../../model/source.ts";
import type { SyntaxNode, SyntaxTree } from "../../../model/syntax.ts";

/** A piece ends after about one line in this many. The line's text decides, so an edit moves no other boundary. */
const LINES_IN_A_PIECE = 32;
/** The parser's limits on size and on repairs hold for one text, so beyond these the page is parsed as one. */
const MAX_BROKEN_PIECES = 8;
const MAX_LENGTH = 1_000_000;

function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  let [start, hash] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    hash = (Math.imul(hash, 31) + code) | 0;
    if (code !== 10) continue;
    if ((Math.imul(hash, 0x9e3779b1) >>> 16) % LINES_IN_A_PIECE === 0)
      pieces.push(text.slice(start, (start = index + 1)));
    hash = 0;
  }
  return start < text.length ? [...pieces, text.slice(start)] : pieces;
}

function shifted({ type, field, start, end, children }: SyntaxNode, by: number): SyntaxNode {
  const inner = children.length === 0 ? children : children.map((child) => shifted(child, by));
  return { type, field, start: start + by, end: end + by, children: inner };
}

export function piecewise(parse: (text: string) => SyntaxTree): (text: string) => SyntaxTree {
  let known = new Map<string, SyntaxTree>();
  return (text) => {
    if (text.length > MAX_LENGTH) return parse(text);
    const kept = new Map<string, SyntaxTree>();
    const parts: { tree: SyntaxTree; offset: number }[] = [];
    let [offset, broken] = [0, 0];
    for (const piece of piecesOf(text)) {
      const part = broken < MAX_BROKEN_PIECES ? piece : text.slice(offset);
      const tree = kept.get(part) ?? known.get(part) ?? parse(part);
      kept.set(part, tree);
      parts.push({ tree, offset });
      if (tree.diagnostics.length > 0) broken++;
      if ((offset += part.length) === text.length) break;
    }
    known = kept;
    const moved = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });
    const children = parts.flatMap(({ tree, offset: by }) => tree.root.children.map((node) => shifted(node, by)));
    return {
      root: { type: "source_file", field: undefined, start: 0, end: text.length, children },
      comments: [],
      diagnostics: parts.flatMap(({ tree, offset: by }) =>
        tree.diagnostics.map((found) => ({ ...found, span: moved(found.span, by) })),
      ),
      skipped: parts.flatMap(({ tree, offset: by }) => tree.skipped.map((span) => moved(span, by))),
    };
  };
}
