import type { AnalyzedFile, Lexicon } from "../api/language.ts";
import type { SyntaxNode, SyntaxTree } from "../api/syntax.ts";
import { indentationAt, startsLine } from "../base/edit.ts";
import type { Source, Span } from "../base/source.ts";

/** Lines count from 0. The first stays in view. */
export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: "comment" | "imports";
}

export function folding(file: AnalyzedFile, { root, comments }: SyntaxTree, lexicon: Lexicon): Fold[] {
  const { source } = file;
  const lineOf = (offset: number): number => source.positionAt(offset).line;
  const nodes = [...root.children];
  for (const node of nodes) for (const inner of node.children) nodes.push(inner);
  const imports = nodes.filter(({ type }) => lexicon.nodes.imports.includes(type)).sort((a, b) => a.start - b.start);
  // A list of statements, or a chain, has no head of its own.
  const hasHead = ({ start, children: [first] }: SyntaxNode): boolean => first?.start !== start;

  // Of those that start on one line the last wins, which is the body and not the whole `if` with its `else`.
  const byLine = new Map<number, Fold>();
  for (const span of [...nodes.filter(hasHead), ...(file.blocks?.() ?? [])].sort((a, b) => a.start - b.start)) {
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
