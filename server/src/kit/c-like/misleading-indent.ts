import { indentationAt, lineAround, startsLine, widthOf } from "../../base/edit.ts";
import type { Source, Span } from "../../base/source.ts";

/** What a statement ends with, if that is a body without braces: the `b();` of `if (a) b();`. */
export interface BareBody {
  /** The innermost `if`, `else`, `for` or the like that has it. */
  readonly keyword: string;
  readonly body: Span;
}

/** The statements of a block that are indented as if they went on with the body ahead of them, and what to say of each. */
export function misleadinglyIndented<Statement extends Span>(
  source: Source,
  statements: readonly Statement[],
  bareBodyOf: (statement: Statement) => BareBody | undefined,
): { readonly span: Span; readonly message: string }[] {
  const depthOf = ({ start }: Span): number => widthOf(indentationAt(source, start));
  return statements.flatMap((statement, index) => {
    const next = statements[index + 1];
    const bare = next && bareBodyOf(statement);
    if (!bare || !startsLine(source, bare.body) || !startsLine(source, next)) return [];
    const isInLine = indentationAt(source, next.start) === indentationAt(source, bare.body.start);
    if (!isInLine || depthOf(next) <= depthOf(statement)) return [];
    const span = { start: next.start, end: Math.min(next.end, lineAround(source, next.start).end) };
    const message = `This is indented as if it were under the '${bare.keyword}', which takes only one statement. Put braces around both.`;
    return [{ span, message }];
  });
}
