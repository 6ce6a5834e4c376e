import type { Repair } from "../../../api/syntax.ts";
import { quote, type Token } from "../tokens.ts";

/** Stands for a missing name or value. */
export const PLACEHOLDER = " _";

/** A repair that is worded by the first thing that it puts in. */
export function insertionAfter(previous: Token, insert: string): Repair {
  const missing = previous.text === "." || /\w$/.test(previous.text) ? "a name" : "a name or a value";
  const expected = insert.startsWith(PLACEHOLDER) ? missing : `'${/^ \w+|./.exec(insert)?.[0].trim() ?? ""}'`;
  return {
    span: { start: previous.end, end: previous.end },
    insert,
    message: `Expected ${expected} after ${quote(previous)}.`,
    blame: { start: previous.start, end: previous.end },
  };
}
