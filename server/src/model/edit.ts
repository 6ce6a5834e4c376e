import type { Source, Span } from "./source.ts";

export interface Edit {
  readonly span: Span;
  /** Line breaks in it are `\n`. They are turned into the file's own when the edit is handed out. */
  readonly text: string;
}

/** A change to one file that the editor offers. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export function insertion(offset: number, text: string): Edit {
  return { span: { start: offset, end: offset }, text };
}

/** The edit as it must be made in this source. */
export function withLineBreaksOf({ text }: Source, edit: Edit): Edit {
  if (!edit.text.includes("\n")) return edit;
  return { span: edit.span, text: edit.text.replace(/\r?\n/g, /\r\n?|\n/.exec(text)?.[0] ?? "\n") };
}

/** The edits may come in any order, but must not overlap. */
export function applyEdits(source: Source, edits: readonly Edit[]): string {
  let [text, done] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    text += source.text.slice(done, edit.span.start) + withLineBreaksOf(source, edit).text;
    done = edit.span.end;
  }
  return text + source.text.slice(done);
}

export function lineAround(source: Source, offset: number): Span {
  return source.lineSpan(source.positionAt(offset).line);
}

/** Whether only white space is ahead of the span on its line. */
export function startsLine(source: Source, { start }: Span): boolean {
  return source.text.slice(lineAround(source, start).start, start).trim() === "";
}

/** The white space that the offset's line starts with. */
export function indentationAt(source: Source, offset: number): string {
  return /^[ \t]*/.exec(source.slice(lineAround(source, offset)))?.[0] ?? "";
}

/** Deletes the span, with its lines if nothing else is on them. */
export function removal(source: Source, { start, end }: Span): Edit {
  const { text } = source;
  const lineStart = lineAround(source, start).start;
  const [after = "", lineBreak] = /^[ \t]*(\r\n?|\n|$)?/.exec(text.slice(end, lineAround(source, end).end + 2)) ?? [];
  const isFirst = text.slice(lineStart, start).trim() === "";
  if (lineBreak === undefined) return { span: { start, end: end + after.length }, text: "" };
  if (isFirst) return { span: { start: lineStart, end: end + after.length }, text: "" };
  return { span: { start: lineStart + text.slice(lineStart, start).trimEnd().length, end }, text: "" };
}

/**
 * Sorts statements such as imports, and drops repeated and unwanted ones. Each run of neighbouring lines is sorted by
 * itself, so that blank lines and comments keep their meaning.
 */
export function organize(source: Source, statements: readonly Span[], isWanted: (index: number) => boolean): Edit[] {
  const seen = new Set<string>();
  const edits: Edit[] = [];
  const runs: Span[][] = [];
  const lineOf = (offset: number): number => source.positionAt(offset).line;
  for (const [index, statement] of statements.entries()) {
    const key = source.slice(statement).replace(/[\s;]/g, "");
    const isAlone = source.slice(lineAround(source, statement.start)).trim() === source.slice(statement);
    const before = statements[index - 1];
    if (!isAlone || !before || lineOf(before.end) + 1 !== lineOf(statement.start)) runs.push([]);
    if (!isWanted(index) || seen.has(key)) edits.push(removal(source, statement));
    else if (isAlone) runs.at(-1)?.push(statement);
    seen.add(key);
  }
  for (const run of runs) {
    const sorted = run.map((span) => source.slice(span)).sort((a, b) => a.localeCompare(b, "en"));
    for (const [index, span] of run.entries())
      if (sorted[index] !== source.slice(span)) edits.push({ span, text: sorted[index] ?? "" });
  }
  return edits;
}
