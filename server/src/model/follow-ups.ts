import type { Diagnostic } from "./diagnostic.ts";
import type { Source, Span } from "./source.ts";

/**
 * A file's diagnostics, less those that only follow from a syntax error. `needsWord` names the word whose
 * loss to such an error would explain a diagnostic, such as the name of a variable that is now unknown.
 */
export function withoutFollowUps(
  { source, skipped }: { readonly source: Source; readonly skipped: readonly Span[] },
  all: Diagnostic[],
  needsWord: (diagnostic: Diagnostic) => string | undefined,
): Diagnostic[] {
  const isSyntax = ({ code }: Diagnostic): boolean => code === "syntax-error" || code === "too-deep";
  if (!all.some(isSyntax)) return all;

  const lineOf = (offset: number): number => source.positionAt(offset).line;
  const brokenLines = new Set(all.filter(isSyntax).map(({ span }) => lineOf(span.start)));
  const lost = [...skipped, ...[...brokenLines].map((line) => source.lineSpan(line))];
  const lostWords = new Set<string | undefined>(lost.flatMap((span) => source.slice(span).match(/[\w$]+/g) ?? []));
  const reported = new Set<number>();
  return all.filter((diagnostic) => {
    const { span, code } = diagnostic;
    const line = lineOf(span.start);
    if (isSyntax(diagnostic)) return !reported.has(line) && Boolean(reported.add(line));
    if (code === "unused" || brokenLines.has(line) || brokenLines.has(lineOf(span.end))) return false;
    return !lostWords.has(needsWord(diagnostic));
  });
}
