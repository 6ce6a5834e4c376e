import type { Diagnostic } from "../api/diagnostic.ts";
import { widthOf } from "../base/edit.ts";
import type { Source, Span } from "../base/source.ts";

/**
 * A file's diagnostics, less those that only follow from a syntax error. `needsWord` names the word whose
 * loss to such an error would explain a diagnostic, such as the name of a variable that is now unknown.
 */
export function withoutCascadingErrors(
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
  const typedLine = lineOf(source.origin.cursor ?? Infinity);
  const isTypingHead = source.origin.cursor !== undefined && brokenLines.has(typedLine);
  const bodyEnd = isTypingHead ? lastLineOfBody(source, typedLine) : -1;
  const reported = new Set<number>();
  return all.filter((diagnostic) => {
    const { span, code } = diagnostic;
    const line = lineOf(span.start);
    if (isSyntax(diagnostic)) return !reported.has(line) && Boolean(reported.add(line));
    if (code === "unused" || brokenLines.has(line) || brokenLines.has(lineOf(span.end))) return false;
    // What is still to be typed in a head, such as a parameter, may explain anything in its body.
    if (typedLine < line && line <= bodyEnd) return false;
    return !lostWords.has(needsWord(diagnostic));
  });
}

/** What stands in line with a head and still belongs to it. */
const PART_OF_BODY = /^\s*(\{|precondition\b|returns\b)/;

/** Goes by the indentation. */
function lastLineOfBody(source: Source, head: number): number {
  const textOf = (line: number): string => source.slice(source.lineSpan(line));
  const [width, lastLine] = [widthOf(textOf(head)), source.positionAt(source.text.length).line];
  const belongs = (line: number): boolean => {
    const text = textOf(line);
    const isBetweenBlocks = /^\s*\}\s*$/.test(text) && PART_OF_BODY.test(textOf(line + 1));
    return (
      text.trim() === "" ||
      widthOf(text) > width ||
      (widthOf(text) === width && (PART_OF_BODY.test(text) || isBetweenBlocks))
    );
  };
  let line = head;
  while (line < lastLine && belongs(line + 1)) line++;
  return line;
}
