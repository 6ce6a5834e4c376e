/** Moves the line that is being typed, and after Enter the one that was left, to where it belongs. */
import type { Indenter } from "../api/indenter.ts";
import { type Edit, indentationAt, widthOf } from "../base/edit.ts";
import type { Source } from "../base/source.ts";

/** A word is whole only once something follows it: `else` may become `elsewhere`. */
export const ON_TYPE_TRIGGERS = ["\n", " ", "}"] as const;

/** `unit` is one level of indentation. */
export function formatOnType(indenter: Indenter, source: Source, offset: number, typed: string, unit: string): Edit[] {
  const { line } = source.positionAt(offset);
  const present = (at: number): string => indentationAt(source, source.lineSpan(at).start);
  const indenting = (at: number, text: string | undefined): Edit[] => {
    const { start } = source.lineSpan(at);
    return text === undefined || text === present(at)
      ? []
      : [{ span: { start, end: start + present(at).length }, text }];
  };

  if (typed !== "\n") {
    // Someone who moves the line with spaces, or edits it further on, has put it where they want it.
    const isAfterFirstWord = /^\s*(\w+ ?|\})$/.test(source.text.slice(source.lineSpan(line).start, offset));
    return isAfterFirstWord ? indenting(line, indenter.align(source, line, unit)) : [];
  }
  if (line === 0) return [];
  const above = indenter.align(source, line - 1, unit) ?? present(line - 1);
  const moved = indenting(line - 1, above);
  const startsWithCloser = /^\s*[)\]}]/.test(source.slice(source.lineSpan(line)));
  const opens = !startsWithCloser && indenter.opensBlock(source, line - 1);
  const isMisplaced = moved.length > 0 || (opens && widthOf(present(line)) <= widthOf(above));
  return [...moved, ...(isMisplaced ? indenting(line, above + (opens ? unit : "")) : [])];
}
