import { type Diagnostic, MAX_SYNTAX_ERRORS, syntaxError } from "../api/diagnostic.ts";
import type { SyntaxTree } from "../api/syntax.ts";
import type { Source } from "../base/source.ts";

/** Four times the largest real file that is known. A tree takes about a hundred times the memory of its text. */
export const MAX_CHARACTERS = 8_000_000;

export function tooLarge({ text }: Source): Diagnostic | undefined {
  if (text.length <= MAX_CHARACTERS) return undefined;
  const message = `The file has more than ${MAX_CHARACTERS.toLocaleString("en")} characters, which is the limit.`;
  return { span: { start: 0, end: 0 }, severity: "error", code: "too-large", message };
}

/** Keeps the first syntax errors, and says where the rest begin. The tree is of the text up to `parsed`. */
export function withFewErrors(tree: SyntaxTree, parsed: number, { text }: Source): SyntaxTree {
  if (parsed === text.length && tree.diagnostics.length <= MAX_SYNTAX_ERRORS) return tree;
  const sorted = tree.diagnostics.toSorted((a, b) => a.span.start - b.span.start);
  const start = Math.min(parsed, sorted[MAX_SYNTAX_ERRORS]?.span.start ?? parsed);
  const message = `There are more than ${MAX_SYNTAX_ERRORS} syntax errors, which is the limit. The rest are not shown.`;
  return {
    ...tree,
    diagnostics: [...sorted.filter(({ span }) => span.start < start), syntaxError({ start, end: start }, message)],
    skipped: [...tree.skipped, { start, end: text.length }],
  };
}

/** Real code is read two or three times over, since the parser looks ahead and goes back. */
const READING = { passes: 20, extra: 20_000_000 };

export function maxReading(length: number): number {
  return length * READING.passes + READING.extra;
}

export function tooMuchReading(): Diagnostic {
  const message = `The code is nested so deeply that parsing it takes more than ${READING.passes} passes, which is the limit.`;
  return { span: { start: 0, end: 0 }, severity: "error", code: "too-deep", message };
}
