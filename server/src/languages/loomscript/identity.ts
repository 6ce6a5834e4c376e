/** What tells LoomScript and its files from others. */
import { codeOnly, withoutComments } from "../../kit/c-like/lexer.ts";

export const LANGUAGE_ID = "loomscript";
export const EXTENSION = ".ls";
/** The Loom SDK, as an upstream library, and its folder among the downloads. */
export const SDK_ID = "loom-sdk";

const PACKAGE = /^[^\S\r\n]*package\b[\w$.\s]*(\{|$)/m;
/** Plain enough to spare taking out the comments. */
const OPENS_PACKAGE = /^package [\w.]+\s*\{/m;
const TYPE = /\b(class|struct|interface|enum)\s+\w+(\s+(extends|implements)\s[\w$.,\s]+)?\s*\{/;
/** What a lone script is likely to have, and LiveScript does not. */
const STATEMENT =
  /(?<![.\w])trace\(|^[ \t]*((var|const) +[\w$]+ *(: *[\w*]|=.*;)|(\w+ +){0,3}function [\w$ ]+\([^()]*\)\s*[:{]|delegate \w+\(|(for|for each|if|while) *\(.*\)\s*\{|[\w$(].*\);[ \t]*$)/m;
/** An arrow, or a comment of its own kind. */
const LIVESCRIPT = /(?<!-)->|-->\s*$|~>|^[ \t]*#(?!!)/m;
/** What a new file holds while its first word is typed. */
const NEARLY_EMPTY = /^\s*(\w+\s*)?$/;

/** LiveScript has the same extension. */
export function recognizes(text: string): boolean {
  if (OPENS_PACKAGE.test(text)) return true;
  const code = withoutComments(text);
  return (
    PACKAGE.test(code) ||
    TYPE.test(code) ||
    NEARLY_EMPTY.test(code) ||
    (STATEMENT.test(code) && !LIVESCRIPT.test(codeOnly(text)))
  );
}
