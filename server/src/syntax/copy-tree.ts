import type { Language } from "web-tree-sitter";
import type { Diagnostic } from "../api/diagnostic.ts";
import type { SyntaxNode, SyntaxTree } from "../api/syntax.ts";
import { getOrCreate } from "../base/collections.ts";
import { shifted, type Span } from "../base/source.ts";
import { ERROR_ID, type FlatTree, MISSING, type Piece, ROW, type Rows } from "./flatten.ts";

/** Above anything written by hand, and low enough for the recursive passes that follow to fit the stack. */
export const MAX_DEPTH = 1100;

/** What a level counts for. */
const STEP = 5;
/** A chain such as a long sum nests to the left, in `left` operands of one type. Languages walk those with a loop. */
const CHAIN_STEP = 1;
/** A chain of assignments nests to the right, and takes the most stack of all. */
const RIGHT_STEP = 10;

const NO_CHILDREN: SyntaxNode[] = [];

/** A grammar's node types, by their numbers. */
export interface NodeTypes {
  readonly names: readonly string[];
  readonly named: readonly boolean[];
  readonly fields: readonly (string | undefined)[];
}

/** V8 compares a string that has been a key with a literal by address, and any other by its characters. */
function interned(text: string): string {
  return Object.keys({ [text]: true })[0] as string;
}

export function nodeTypesOf(language: Language): NodeTypes {
  const ids = Array.from({ length: language.nodeTypeCount }, (_, id) => id);
  return {
    names: ids.map((id) => interned(language.nodeTypeForId(id) ?? "")),
    named: ids.map((id) => language.nodeTypeIsNamed(id)),
    fields: Array.from(language.fields, (name) => (name ? interned(name) : undefined)),
  };
}

type OpenNode = Omit<SyntaxNode, "children"> & { children: SyntaxNode[] };

/** What the parts of one tree share. */
interface Copying {
  readonly types: NodeTypes;
  readonly comments: Span[];
  readonly skipped: Span[];
  readonly diagnostics: Diagnostic[];
  readonly pieceNodes: PieceNode[];
}

/** The node of a piece. Its children are made when they are asked for. */
class PieceNode implements SyntaxNode {
  #children: readonly SyntaxNode[] | undefined;

  constructor(
    readonly type: string,
    readonly field: string | undefined,
    readonly start: number,
    readonly end: number,
    readonly version: Piece,
    private readonly copy: () => readonly SyntaxNode[],
  ) {}

  get children(): readonly SyntaxNode[] {
    return (this.#children ??= this.copy());
  }

  trim(): void {
    this.#children = undefined;
  }
}

/** Makes the nodes of a tree. ERROR nodes become diagnostics and are left out, and so none may be in a piece. */
export function copyTree({ rows, pieces }: Rows, types: NodeTypes): SyntaxTree {
  const cx: Copying = { types, comments: [], skipped: [], diagnostics: [], pieceNodes: [] };
  const [root = { type: "", field: undefined, start: 0, end: 0, children: [] }] = copyRows(cx, rows, pieces, "", 0, 0);
  const { comments, skipped, diagnostics, pieceNodes } = cx;
  return { root, comments, skipped, diagnostics, trim: () => pieceNodes.forEach((node) => node.trim()) };
}

function report({ diagnostics }: Copying, span: Span, message: string, code = "syntax-error"): void {
  diagnostics.push({ span, severity: "error", code, message });
}

/** The children of a node that has this type, starts at `shift`, and counts as this deep. */
function copyRows(
  cx: Copying,
  rows: FlatTree,
  pieces: ReadonlyMap<number, Piece> | undefined,
  outerType: string,
  shift: number,
  outerDepth: number,
): SyntaxNode[] {
  const { types, comments, skipped, diagnostics } = cx;
  const { names, named, fields } = types;
  const top: OpenNode = { type: outerType, field: undefined, start: 0, end: 0, children: NO_CHILDREN };
  /** By level: the node that takes the next level's as children, and how deep it counts as being. */
  const parents = [top];
  const depths = [outerDepth];
  /** The children of the open nodes, and by level where each one's begin. A list that grows would take much more room. */
  const pending: SyntaxNode[] = [];
  const firsts = [0];
  let count = 0;
  let open = 0;

  for (let row = 0; row < rows.length; row += ROW) {
    const id = (rows[row] as number) % MISSING;
    const isMissing = (rows[row] as number) >= MISSING;
    const field = fields[rows[row + 1] as number];
    const level = rows[row + 2] as number;
    for (; open > level; open--) count = adopt(parents[open] as OpenNode, pending, firsts[open] as number, count);
    const parent = level === open ? parents[level] : undefined;
    const isNamed = id !== ERROR_ID && named[id] === true;
    if (parent === undefined || (!isNamed && field === undefined && id !== ERROR_ID && !isMissing)) continue;

    const type = id === ERROR_ID ? "ERROR" : (names[id] as string);
    const start = shift + (rows[row + 3] as number);
    const end = shift + (rows[row + 4] as number);
    const depth =
      (depths[level] as number) +
      (type !== parent.type ? STEP : field === "left" ? CHAIN_STEP : field === "right" ? RIGHT_STEP : STEP);
    const node: OpenNode = { type, field, start, end, children: NO_CHILDREN };
    if (isMissing) report(cx, { start, end }, `Expected ${isNamed ? "a name" : `'${type}'`}.`);
    if (type === "comment") {
      comments.push({ start, end });
    } else if (id === ERROR_ID || depth > MAX_DEPTH * STEP) {
      skipped.push(node);
      const span = { start, end: Math.min(end, start + 1) };
      if (id === ERROR_ID) report(cx, span, "Cannot make sense of the code that starts here.");
      else if (diagnostics.at(-1)?.code !== "too-deep") {
        report(cx, span, `The code is nested more than ${MAX_DEPTH} levels deep, which is the limit.`, "too-deep");
      }
    } else {
      const piece = isNamed && pieces !== undefined ? pieces.get(row) : undefined;
      pending[count++] = piece === undefined ? node : copyPiece(cx, piece, node, depth);
      if (!isNamed) continue;
      parents[++open] = node;
      depths[open] = depth;
      firsts[open] = count;
    }
  }
  for (; open >= 0; open--) count = adopt(parents[open] as OpenNode, pending, firsts[open] as number, count);
  return top.children;
}

/** Gives the parent the nodes from `first` to `end`, and returns `first`. A literal is quicker than `slice`. */
function adopt(parent: OpenNode, nodes: readonly SyntaxNode[], first: number, end: number): number {
  if (end === first + 1) parent.children = [nodes[first] as SyntaxNode];
  else if (end === first + 2) parent.children = [nodes[first] as SyntaxNode, nodes[first + 1] as SyntaxNode];
  else if (end > first) parent.children = nodes.slice(first, end);
  return first;
}

/** What a tree tells of a piece even if its nodes are never made. */
interface Summary {
  readonly comments: readonly Span[];
  readonly levels: number;
}

const summaries = new WeakMap<Piece, Summary>();

function summarize({ rows }: Piece, { names }: NodeTypes): Summary {
  const comments: Span[] = [];
  let levels = 0;
  for (let row = 0; row < rows.length; row += ROW) {
    if (names[rows[row] as number] === "comment")
      comments.push({ start: rows[row + 3] as number, end: rows[row + 4] as number });
    levels = Math.max(levels, (rows[row + 2] as number) + 1);
  }
  return { comments, levels };
}

function copyPiece(cx: Copying, piece: Piece, node: SyntaxNode, depth: number): SyntaxNode {
  const { types } = cx;
  const { type, field, start, end } = node;
  const { comments, levels } = getOrCreate(summaries, piece, () => summarize(piece, types));
  if (depth + levels * RIGHT_STEP > MAX_DEPTH * STEP)
    return { ...node, children: copyRows(cx, piece.rows, undefined, type, start, depth) };
  for (const comment of comments) cx.comments.push(shifted(comment, start));
  const made = new PieceNode(type, field, start, end, piece, () =>
    copyRows(
      { types, comments: [], skipped: [], diagnostics: [], pieceNodes: [] },
      piece.rows,
      undefined,
      type,
      start,
      depth,
    ),
  );
  cx.pieceNodes.push(made);
  return made;
}
