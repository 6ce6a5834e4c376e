import type { AnalyzedFile, Lexicon } from "../api/language.ts";
import type { SyntaxNode, SyntaxTree } from "../api/syntax.ts";
import { getOrCreate } from "../base/collections.ts";
import { indentationAt, lineAround, startsLine } from "../base/edit.ts";
import { shifted, type Source, type Span } from "../base/source.ts";

/** Lines count from 0. The first stays in view. */
export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: "comment" | "imports";
}

export function folding(file: AnalyzedFile, { root, comments }: SyntaxTree, lexicon: Lexicon): Fold[] {
  const { source } = file;
  const lineOf = (offset: number): number => source.positionAt(offset).line;
  const { blocks, imports } = foldableIn(source, root, lexicon);
  imports.sort((a, b) => a.start - b.start);

  // Of those that start on one line the last wins, which is the body and not the whole `if` with its `else`.
  const byLine = new Map<number, Fold>();
  for (const span of [...blocks, ...(file.blocks?.() ?? [])].sort((a, b) => a.start - b.start)) {
    const [startLine, last] = [lineOf(span.start), span.start + source.slice(span).trimEnd().length];
    const closes = indentationAt(source, last).length <= indentationAt(source, span.start).length;
    const endLine = lineOf(last) - (closes ? 1 : 0);
    if (endLine > startLine) byLine.set(startLine, { startLine, endLine });
  }
  const alone = comments.filter((comment) => startsLine(source, comment));
  for (const fold of [...runsOf(source, alone, "comment"), ...runsOf(source, imports, "imports")])
    byLine.set(fold.startLine, fold);
  return [...byLine.values()].sort((a, b) => a.startLine - b.startLine);
}

interface Foldable {
  /** The nodes that have a head and several lines. */
  readonly blocks: Span[];
  readonly imports: Span[];
}

/** By a node's version, with spans that count from its start. */
const remembered = new WeakMap<object, Foldable>();

/** Below `top`, outermost first. */
function foldableIn(source: Source, top: SyntaxNode, lexicon: Lexicon): Foldable {
  const found: Foldable = { blocks: [], imports: [] };
  const nodes = [...top.children];
  for (const node of nodes) {
    if (lexicon.nodes.imports.includes(node.type)) found.imports.push(node);
    const inner = node.version && getOrCreate(remembered, node.version, () => foldableFrom(source, node, lexicon));
    if (inner) {
      for (const span of inner.blocks) found.blocks.push(shifted(span, node.start));
      for (const span of inner.imports) found.imports.push(shifted(span, node.start));
    } else {
      if (isBlock(source, node)) found.blocks.push(node);
      for (const child of node.children) nodes.push(child);
    }
  }
  return found;
}

/** The node itself too, counted from its start. */
function foldableFrom(source: Source, node: SyntaxNode, lexicon: Lexicon): Foldable {
  const { blocks, imports } = foldableIn(source, node, lexicon);
  const relative = (spans: readonly Span[]): Span[] => spans.map((span) => shifted(span, -node.start));
  return { blocks: relative(isBlock(source, node) ? [node, ...blocks] : blocks), imports: relative(imports) };
}

/** A list of statements, or a chain, has no head of its own. */
function isBlock(source: Source, { start, end, children }: SyntaxNode): boolean {
  return children[0]?.start !== start && end > lineAround(source, start).end;
}

/** Joins the spans that stand on neighbouring lines. */
function runsOf(source: Source, spans: readonly Span[], kind: Fold["kind"]): Fold[] {
  const runs: { startLine: number; endLine: number }[] = [];
  for (const span of spans) {
    const [startLine, endLine] = [source.positionAt(span.start).line, source.positionAt(span.end - 1).line];
    const last = runs.at(-1);
    if (last && startLine <= last.endLine + 1) last.endLine = Math.max(last.endLine, endLine);
    else runs.push({ startLine, endLine });
  }
  return runs.filter(({ startLine, endLine }) => endLine > startLine).map((run) => ({ ...run, kind }));
}
