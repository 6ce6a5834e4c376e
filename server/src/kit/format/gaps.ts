/** A formatter changes only the white space between tokens, and never joins or splits lines. */
import type { FormatOptions } from "../../api/format-options.ts";
import type { Edit } from "../../base/edit.ts";
import type { Source, Span } from "../../base/source.ts";

export interface Layout {
  /** For a token that starts a line. */
  indentation(index: number): string;
  /** Between a token and the one before it on the same line. `gap` is what is there now. */
  spacing(index: number, gap: string): string;
}

/** `tokens` cover all but white space, comments included, in order. `layout` is asked about each in turn. */
export function layOut({ text }: Source, tokens: readonly Span[], layout: Layout, options: FormatOptions): Edit[] {
  const edits: Edit[] = [];
  const replace = (start: number, end: number, wanted: string): void => {
    if (text.slice(start, end) !== wanted) edits.push({ span: { start, end }, text: wanted });
  };
  /** Trims the lines that end in a gap, and gives the start of its last line. */
  const endLines = (start: number, gap: string): number => {
    let lineStart = start;
    for (const { index, 0: lineBreak } of gap.matchAll(/\r\n?|\n/g)) {
      if (options.trimsLines) replace(lineStart, start + index, "");
      lineStart = start + index + lineBreak.length;
    }
    return lineStart;
  };

  let done = 0;
  for (const [index, { start, end }] of tokens.entries()) {
    const gap = text.slice(done, start);
    if (index === 0 || /[\r\n]/.test(gap)) replace(endLines(done, gap), start, layout.indentation(index));
    else replace(done, start, layout.spacing(index, gap));
    done = end;
  }
  const lastLine = endLines(done, text.slice(done));
  const lineBreak = options.endsWithLineBreak && lastLine === done && done > 0 ? "\n" : "";
  replace(lastLine, text.length, (options.trimsLines ? "" : text.slice(lastLine)) + lineBreak);
  return edits;
}
