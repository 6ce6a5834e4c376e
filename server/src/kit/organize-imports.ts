import { partitionPoint } from "../base/collections.ts";
import { type Edit, lineAround, removal, startsLine } from "../base/edit.ts";
import type { Source, Span } from "../base/source.ts";

interface Commented {
  readonly source: Source;
  readonly comments: readonly Span[];
}

/**
 * Sorts statements such as imports, and drops repeated and unwanted ones, each with its comments. Each run of neighbouring
 * lines is sorted by itself, so that blank lines keep their meaning.
 */
export function organize(file: Commented, statements: readonly Span[], isWanted: (index: number) => boolean): Edit[] {
  const { source } = file;
  const seen = new Set<string>();
  const edits: Edit[] = [];
  const runs: { statement: Span; whole: Span }[][] = [];
  let lastLine: number | undefined;
  for (const [index, statement] of statements.entries()) {
    const key = source.slice(statement).replace(/[\s;]/g, "");
    const whole = withComments(file, statement);
    if (!whole || lastLine !== source.positionAt(whole.start).line - 1) runs.push([]);
    lastLine = whole && source.positionAt(whole.end).line;
    if (!isWanted(index) || seen.has(key)) edits.push(removal(source, whole ?? statement));
    else if (whole) runs.at(-1)?.push({ statement, whole });
    seen.add(key);
  }
  for (const run of runs) {
    const sorted = run.toSorted((a, b) => source.slice(a.statement).localeCompare(source.slice(b.statement), "en"));
    for (const [index, { whole }] of sorted.entries()) {
      const span = run[index]?.whole;
      if (span && span !== whole) edits.push({ span, text: source.slice(whole) });
    }
  }
  return edits;
}

/** With the comments after it on its line, and those directly above. Undefined if other code shares a line with it. */
function withComments({ source, comments }: Commented, statement: Span): Span | undefined {
  const next = partitionPoint(comments.length, (index) => (comments[index] as Span).start < statement.start);
  let { start, end } = statement;
  for (let index = next, comment = comments[index]; comment; comment = comments[++index]) {
    if (/[^ \t]/.test(source.text.slice(end, comment.start))) break;
    end = Math.max(end, comment.start + source.slice(comment).trimEnd().length);
  }
  if (!startsLine(source, statement) || source.text.slice(end, lineAround(source, end).end).trim() !== "")
    return undefined;

  // An import that is commented out, and a directive for more than the next line, are not about this one.
  const [keyword = ""] = /\w+/.exec(source.slice(statement)) ?? [];
  const isForeign = new RegExp(
    `^#!|^\\W*${keyword}\\b[^ ]* ?\\S*\\s*$|^\\W*${keyword}\\b.*;|pentaglot-(ignore-file|format-o)`,
  );
  for (let index = next - 1, comment = comments[index]; comment; comment = comments[--index]) {
    const isAbove = /^[ \t]*(\r\n?|\n)?[ \t]*$/.test(source.text.slice(comment.end, start));
    if (!isAbove || !startsLine(source, comment) || isForeign.test(source.slice(comment))) break;
    start = comment.start;
  }
  // What opens the file is about the file.
  return { start: /^\s*(#!.*\s*)?$/.test(source.text.slice(0, start)) ? statement.start : start, end };
}
