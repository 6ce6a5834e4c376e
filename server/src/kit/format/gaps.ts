/** A formatter changes only the white space between tokens, and never joins or splits lines. */
import type { FormatOptions } from "../../api/format-options.ts";
import type { Edit } from "../../base/edit.ts";
import type { Source } from "../../base/source.ts";
import { keepColumns, realignComments } from "./columns.ts";
import { indent } from "./depths.ts";
import { exemptLines } from "./exemptions.ts";
import { type Layout, pageOf, type Piece } from "./lines.ts";
import { ownUnit, unitFor } from "./unit.ts";

/** `tokens` cover all but white space, comments included, in order. */
export function layOut(source: Source, tokens: readonly Piece[], layout: Layout, options: FormatOptions): Edit[] {
  const page = pageOf(source, tokens, layout);
  const own = ownUnit(page.lines);
  const unit = unitFor(own, options);
  const exempt = exemptLines(page);
  const keepsStyle = options.keepsStyle && own !== undefined;
  const rules = { own, unit, keepsStyle, hasOffsideRule: layout.hasOffsideRule === true, exempt };

  // Columns are found once the lines are in place. A line that is aligned with a token must then follow that token.
  const gaps = [...page.gaps];
  indent(page, gaps, rules);
  for (const { first, end } of page.lines.filter((line) => !exempt.has(line)))
    for (let index = first + 1; index < end; index++) gaps[index] = layout.spacing(index, gaps[index] ?? "", unit);
  keepColumns(page, gaps);
  realignComments(page, gaps, exempt);
  indent(page, gaps, rules);

  const { text } = source;
  const edits: Edit[] = [];
  const replace = (start: number, end: number, wanted: string): void => {
    if (text.slice(start, end) !== wanted) edits.push({ span: { start, end }, text: wanted });
  };
  /** Trims the lines that end in a gap, and gives the start of its last line. */
  const endLines = (start: number, end: number, trims: boolean): number => {
    let lineStart = start;
    for (const { index, 0: lineBreak } of text.slice(start, end).matchAll(/\r\n?|\n/g)) {
      if (trims) replace(lineStart, start + index, "");
      lineStart = start + index + lineBreak.length;
    }
    return lineStart;
  };

  let [done, trims] = [0, options.trimsLines];
  for (const line of page.lines) {
    for (const [at, token] of tokens.slice(line.first, line.end).entries()) {
      const gap = gaps[line.first + at] ?? "";
      replace(at === 0 ? endLines(done, token.start, trims) : done, token.start, gap);
      if (at === 0 && token.isComment && !exempt.has(line)) edits.push(...(layout.inside?.(token, gap) ?? []));
      done = token.end;
    }
    trims = options.trimsLines && !exempt.has(line);
  }
  const lastLine = endLines(done, text.length, trims);
  const lineBreak = options.endsWithLineBreak && lastLine === done && done > 0 ? "\n" : "";
  replace(lastLine, text.length, (trims ? "" : text.slice(lastLine)) + lineBreak);
  return edits;
}
