/** In the order in which a map sorts its keys. */
export const STANDARD_TYPES = [
  "undefined",
  "boolean",
  "number",
  "string",
  "array",
  "map",
  "box",
  "builtin",
  "function",
] as const;
export type StandardType = (typeof STANDARD_TYPES)[number];

export function isStandardType(name: string): name is StandardType {
  return (STANDARD_TYPES as readonly string[]).includes(name);
}

export const DECLARATION_KEYWORDS = "annotation const enum export function import operator predicate type".split(" ");
export const SIGNATURE_KEYWORDS = "is precondition returns typecheck".split(" ");
export const EXPRESSION_KEYWORDS = "false function inf new switch true try undefined".split(" ");
export const OPERATOR_KEYWORDS = "as in is".split(" ");
export const STATEMENT_KEYWORDS = "annotation break catch const continue else for if return throw var while".split(" ");

/** Words that cannot name anything. */
export const RESERVED: ReadonlySet<string> = new Set([
  ...DECLARATION_KEYWORDS,
  ...SIGNATURE_KEYWORDS,
  ...EXPRESSION_KEYWORDS,
  ...OPERATOR_KEYWORDS,
  ...STATEMENT_KEYWORDS,
  ..."assert box case default do typeconvert".split(" "),
]);
