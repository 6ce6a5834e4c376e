/** Comments and strings in the languages that look like C. Every command loads this, so it imports nothing. */

/** Sources of patterns. */
export const LINE_COMMENT = /\/\/.*/.source;
export const COMMENT = `${LINE_COMMENT}|${/\/\*[^]*?\*\//.source}`;
/** A string that ends on its line. */
const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/.source;

const COMMENTS = new RegExp(COMMENT, "g");
const LEADING_COMMENTS = new RegExp(`^(\\s|${COMMENT})*`);

/** With a space for each comment. It takes no notice of strings. */
export function withoutComments(text: string): string {
  return text.replace(COMMENTS, " ");
}

/** The text from its first token on. */
export function afterComments(text: string): string {
  return text.replace(LEADING_COMMENTS, "");
}

/** With spaces in place of its comments and strings. `string` is the source of a pattern, for a language with its own. */
export function codeOnly(text: string, string = STRING): string {
  return text.replace(new RegExp(`${COMMENT}|${string}`, "g"), (found) => " ".repeat(found.length));
}

/** Whether no bracket and no comment is still open. */
export function hasClosedBrackets(text: string, string = STRING): boolean {
  const code = codeOnly(text, string);
  const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
  return !code.includes("/*") && count(/[([{]/g) <= count(/[)\]}]/g);
}
