/** Whatever a language's formatter proposes is made only if the text then parses to the same tree. */
import type { Diagnostic } from "../api/diagnostic.ts";
import type { FormatOptions } from "../api/format-options.ts";
import type { Project } from "../api/project.ts";
import type { SyntaxNode } from "../api/syntax.ts";
import { applyEdits, type Edit, lineAround } from "../base/edit.ts";
import { Source, type Span } from "../base/source.ts";

export type Formatting = { readonly edits: readonly Edit[] } | { readonly refusal: string };

export function format(project: Project, source: Source, options: FormatOptions, range?: Span): Formatting {
  const [fault] = project.syntaxOf(source).diagnostics;
  const refusing = ({ span }: Diagnostic): Formatting => ({
    refusal: `it has a syntax error on line ${source.positionAt(span.start).line + 1}`,
  });
  if (fault) return refusing(fault);
  const all = project.format(source.path, options);
  // Some syntax errors are found only after parsing.
  const late = all.length > 0 && project.analyze(source.path).diagnostics.find(({ code }) => code === "syntax-error");
  if (late) return refusing(late);
  const edits = range ? all.filter(({ span }) => isWithinLines(source, range, span)) : all;
  if (keepsMeaning(project, source, edits)) return { edits };
  // Where indentation has meaning, a part of a block cannot move alone.
  const inner = edits.filter(({ span }) => span.start !== lineAround(source, span.start).start);
  return range && keepsMeaning(project, source, inner)
    ? { edits: inner }
    : { refusal: "formatting might change its meaning" };
}

function isWithinLines(source: Source, { start, end }: Span, span: Span): boolean {
  const last = end > start && end === lineAround(source, end).start ? end - 1 : end;
  return lineAround(source, start).start <= span.start && span.end <= lineAround(source, last).end;
}

function keepsMeaning(project: Project, source: Source, edits: readonly Edit[]): boolean {
  if (edits.length === 0) return true;
  if (edits.some(({ span, text }) => /\S/.test(source.slice(span) + text))) return false;
  const formatted = new Source("pentaglot:formatted", applyEdits(source, edits));
  const [before, after] = [project.syntaxOf(source), project.syntaxOf(formatted)];
  if (after.diagnostics.length > 0 || after.comments.length !== before.comments.length) return false;
  const pairs: (readonly [SyntaxNode, SyntaxNode | undefined])[] = [[before.root, after.root]];
  for (const [a, b] of pairs) {
    if (a.type !== b?.type || a.field !== b.field || a.children.length !== b.children.length) return false;
    const isLiteral = a.children.length === 0 && project.lexicon.nodes.literals.includes(a.type);
    if (isLiteral && source.slice(a) !== formatted.slice(b)) return false;
    a.children.forEach((inner, index) => pairs.push([inner, b.children[index]]));
  }
  return true;
}
