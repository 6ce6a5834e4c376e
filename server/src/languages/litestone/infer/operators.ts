import { ANY_KIND, FLOAT, INTEGER, NULL, NUMBER, OPEN, plain, STRING, type Type } from "./types.ts";

const ARITHMETIC: ReadonlySet<string> = new Set("+ - * / % ^".split(" "));
const ORDERING: ReadonlySet<string> = new Set("< <= > >=".split(" "));

/** `isWhole` tells that the right side is certainly not negative, which keeps a power an Integer. */
export function binaryType(operator: string, { flags: left }: Type, { flags: right }: Type, isWhole: boolean): Type {
  if (!ARITHMETIC.has(operator)) return plain(INTEGER);
  const has = (one: number, other: number): boolean =>
    ((left & one) !== 0 && (right & other) !== 0) || ((right & one) !== 0 && (left & other) !== 0);
  return plain(
    (has(INTEGER, INTEGER) ? (operator === "^" && !isWhole ? NUMBER : INTEGER) : 0) |
      (has(FLOAT, NUMBER | OPEN) ? FLOAT : 0) |
      (operator === "+" && has(STRING, STRING | OPEN) ? STRING : 0) |
      (has(OPEN, INTEGER | OPEN) ? OPEN : 0),
  );
}

export function unaryType(operator: string, { flags }: Type): Type {
  return plain(operator === "-" ? flags & (NUMBER | OPEN) : INTEGER);
}

/** Whether the operator works on some pair of these kinds. Not for `&&` and `||`, whose operands are conditions. */
export function accepts(operator: string, left: number, right: number): boolean {
  const both = (kinds: number): boolean => (left & kinds) !== 0 && (right & kinds) !== 0;
  if (operator === "==" || operator === "!=") return both(ANY_KIND | NULL);
  if (ARITHMETIC.has(operator) || ORDERING.has(operator)) return both(NUMBER) || (operator === "+" && both(STRING));
  return both(INTEGER);
}
