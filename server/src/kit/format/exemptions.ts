/** Comments that turn formatting off: up to a comment that turns it on, or for the next statement. */
import type { Line, Page } from "./lines.ts";

const DIRECTIVE = /^\W*pentaglot-format-(off|on|skip)\b/;

export function exemptLines({ tokens, lines }: Page): Set<Line> {
  const exempt = new Set<Line>();
  const skipped = new Set<Line | undefined>();
  let [isOff, skipsNext] = [false, false];
  for (const line of lines) {
    const comments = tokens.slice(line.first, line.end).filter(({ isComment }) => isComment);
    const words = comments.map(({ text }) => DIRECTIVE.exec(text)?.[1]);
    if (line.isComment && words.includes("on")) isOff = false;
    // After code, the comment is about the statement on its own line.
    skipsNext ||= words.includes("skip");
    // The rest of a statement is what is indented from its first line.
    if ((skipsNext && !line.isComment) || (line.anchor && skipped.has(line.anchor))) skipped.add(line);
    if (isOff || skipped.has(line)) exempt.add(line);
    skipsNext &&= line.isComment;
    isOff = words.includes("off") || (isOff && !words.includes("on"));
  }
  return exempt;
}
