/** Comments that turn a diagnostic off: `pentaglot-ignore CODE...` for one line, `pentaglot-ignore-file CODE...` for all. */
import { startsLine } from "../base/edit.ts";
import type { Source, Span } from "../base/source.ts";
import { type Diagnostic, SHARED_CODES } from "./diagnostic.ts";

export const IGNORE = "pentaglot-ignore";

/** The codes end at the first thing that is no code, so a reason may follow, as in `unused: kept for the demo`. */
const DIRECTIVE = /pentaglot-ignore(-file)?((?:[ \t,]+[a-z][a-z-]*)*)/;

/** Code that cannot be read is not a matter of opinion. */
export function isSuppressible({ code }: Diagnostic): boolean {
  return !(SHARED_CODES as readonly string[]).includes(code);
}

/** A comment after code holds for its own line, and one on a line of its own for the next line with code. */
export function suppressor(source: Source, comments: readonly Span[]): (diagnostic: Diagnostic) => boolean {
  const suppressed = new Set<string>();
  const starts = new Map(comments.map((comment) => [comment.start, comment]));
  const nextCode = (comment: Span): number => {
    const space = /\s*/y;
    for (let at = comment; ;) {
      space.lastIndex = at.end;
      space.test(source.text);
      const next = starts.get(space.lastIndex);
      if (!next) return space.lastIndex;
      at = next;
    }
  };
  for (const comment of comments) {
    const [, wholeFile, codes] = DIRECTIVE.exec(source.slice(comment)) ?? [];
    if (codes === undefined) continue;
    const line = wholeFile
      ? "*"
      : source.positionAt(startsLine(source, comment) ? nextCode(comment) : comment.start).line;
    for (const code of codes.match(/[a-z-]+/g) ?? ["*"]) suppressed.add(`${line} ${code}`);
  }
  return (diagnostic) =>
    isSuppressible(diagnostic) &&
    [source.positionAt(diagnostic.span.start).line, "*"].some(
      (line) => suppressed.has(`${line} ${diagnostic.code}`) || suppressed.has(`${line} *`),
    );
}
