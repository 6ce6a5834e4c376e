/**
 * Parses a page a piece at a time. No statement spans two lines of expanded text, so a keystroke costs the parse of
 * one piece, and so does each attempt at a repair.
 */
import { type Diagnostic, MAX_SYNTAX_ERRORS, syntaxError } from "../../../api/diagnostic.ts";
import type { Span } from "../../../base/source.ts";
import type { SyntaxNode, SyntaxTree } from "../nodes.generated.ts";

/** A piece ends after about one line in this many. The line's text decides, so an edit moves no other boundary. */
const LINES_IN_A_PIECE = 32;
/** A piece is cut short at this many lines, for text whose lines are all alike. */
const MAX_LINES_IN_A_PIECE = 128;
/** A longer text goes to the parser whole, which has a limit of its own. */
const MAX_LENGTH = 4_000_000;

function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  let [start, hash, lines] = [0, 0, 0];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    hash = (Math.imul(hash, 31) + code) | 0;
    if (code !== 10) continue;
    if ((Math.imul(hash, 0x9e3779b1) >>> 16) % LINES_IN_A_PIECE === 0 || ++lines === MAX_LINES_IN_A_PIECE) {
      pieces.push(text.slice(start, index + 1));
      [start, lines] = [index + 1, 0];
    }
    hash = 0;
  }
  return start < text.length ? [...pieces, text.slice(start)] : pieces;
}

type Copy = Omit<SyntaxNode, "children"> & { children: readonly SyntaxNode[] };

/** With no recursion, since a long sum nests thousands deep. */
function shifted(root: SyntaxNode, by: number): SyntaxNode {
  if (by === 0) return root;
  const moved = ({ type, field, start, end, children }: SyntaxNode): Copy => ({
    type,
    field,
    start: start + by,
    end: end + by,
    children,
  });
  const top = moved(root);
  for (let waiting = [top], node = waiting.pop(); node; node = waiting.pop()) {
    if (node.children.length === 0) continue;
    const copies = node.children.map(moved);
    for (const copy of copies) waiting.push(copy);
    node.children = copies;
  }
  return top;
}

/** With `keeps`, the pieces of one text serve the next. */
export function piecewise(parse: (text: string) => SyntaxTree, keeps: boolean): (text: string) => SyntaxTree {
  let known = new Map<string, SyntaxTree>();
  return (text) => {
    if (text.length > MAX_LENGTH) return parse(text);
    // A page that no one is editing is likely to have no error.
    const whole = keeps ? undefined : parse(text);
    if (whole?.diagnostics.length === 0) return whole;
    const kept = new Map<string, SyntaxTree>();
    const [children, diagnostics, skipped]: [SyntaxNode[], Diagnostic[], Span[]] = [[], [], []];
    let offset = 0;
    const moved = ({ start, end }: Span): Span => ({ start: start + offset, end: end + offset });
    for (const piece of piecesOf(text)) {
      if (diagnostics.length >= MAX_SYNTAX_ERRORS) {
        const message = `After ${MAX_SYNTAX_ERRORS} syntax errors, which is the limit, the rest of the page is not read.`;
        diagnostics.push(syntaxError(moved({ start: 0, end: 1 }), message));
        skipped.push({ start: offset, end: text.length });
        break;
      }
      const tree = kept.get(piece) ?? known.get(piece) ?? parse(piece);
      if (keeps) kept.set(piece, tree);
      for (const node of shifted(tree.root, offset).children) children.push(node);
      for (const found of tree.diagnostics) diagnostics.push({ ...found, span: moved(found.span) });
      for (const span of tree.skipped) skipped.push(moved(span));
      offset += piece.length;
    }
    known = kept;
    return {
      root: { type: "source_file", field: undefined, start: 0, end: text.length, children },
      comments: [],
      diagnostics,
      skipped,
    };
  };
}
