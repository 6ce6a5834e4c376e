import type { Source, Span } from "./source.ts";

export interface Edit {
  readonly span: Span;
  /** Line breaks in it are `\n`. They are turned into the file's own when the edit is handed out. */
  readonly text: string;
}

/** A change that the editor offers. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** The file that the edits are for, if it is not the one that was asked about. */
  readonly path?: string;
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
  if (lineBreak === undefined) return { span: { start, end: end + after.length }, text: "" };
  if (startsLine(source, { start, end })) return { span: { start: lineStart, end: end + after.length }, text: "" };
  return { span: { start: lineStart + text.slice(lineStart, start).trimEnd().length, end }, text: "" };
}

/** How far a line is indented. A tab counts four, wherever it stands. */
export function widthOf(line: string): number {
  return (/^[ \t]*/.exec(line)?.[0] ?? "").replaceAll("\t", "    ").length;
}
