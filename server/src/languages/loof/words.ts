export const LANGUAGE_ID = "loof";
/** In lower case. */
export const EXTENSION = ".loof";

export const BASICS = "Basics";
export const BASICS_FILE = "Basics.LOOF";
export const MAIN_FILE = "Main.LOOF";
export const HEADER_FILE = "Header.LOOF";

/** The name that discards what is written to it, and reads as null. */
export const DISCARD = "_";
/** Ahead of a name in `popImmutable`, it spares that item the lock. */
export const MUTABLE_PREFIX = "mut_";

export const REPLACE_DIRECTIVES = [
  "#replace",
  "#replaceIgnoreQuotes",
  "#replaceStart",
  "#replaceEnd",
  "#replaceMultiLine",
  "#replace_recursive",
] as const;
export type ReplaceDirective = (typeof REPLACE_DIRECTIVES)[number];

export const DIRECTIVES: readonly string[] = [
  ..."#include #link #if_equal #if_not_equal #end_if #ignore_header".split(" "),
  ...REPLACE_DIRECTIVES,
];

export const LITERAL_KEYWORDS = "false null true".split(" ");
export const OPERATOR_KEYWORDS = "and or orDefault xor".split(" ");
/** The words that start a statement only with Basics. */
export const BASICS_KEYWORDS = "call_ function if_ try_".split(" ");
