import { lineAround, startsLine } from "../../base/edit.ts";
import type { Source, Span } from "../../base/source.ts";
import { areIndentedUnder } from "../indentation.ts";

/** The body that a statement ends with: the `b();` of `if (a) b();`. */
export interface BareBody {
  /** The `if`, `else`, `for` or the like that has it. */
  readonly keyword: string;
  readonly body: Span;
}

/** The statements of a block that are indented as if they went on with the body ahead of them, and what to say of each. */
export function misleadinglyIndented<Statement extends Span>(
  source: Source,
  statements: readonly Statement[],
  lastBodyOf: (statement: Statement) => BareBody | undefined,
): { readonly span: Span; readonly message: string }[] {
  return statements.flatMap((statement, index) => {
    const next = statements[index + 1];
    let last = next && lastBodyOf(statement);
    for (let inner = last; inner; inner = lastBodyOf(inner.body as Statement)) last = inner;
    if (!next || !last || source.text[last.body.start] === "{") return [];
    if (!startsLine(source, last.body) || !startsLine(source, next)) return [];
    if (!areIndentedUnder(source, statement, last.body, next)) return [];
    const span = { start: next.start, end: Math.min(next.end, lineAround(source, next.start).end) };
    const message = `This is indented as if it were under the '${last.keyword}', which takes only one statement. Put braces around both.`;
    return [{ span, message }];
  });
}
