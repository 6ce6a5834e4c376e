/** What tells Litestone Script from other languages. Every command loads this. */
import { withoutComments } from "../../kit/c-like/lexer.ts";

export const LANGUAGE_ID = "litestone";
export const EXTENSION = ".lss";

const DECLARATION =
  /\bclass\s+\w+\s*(:\s*\w+\s*)?\{|\b(function|method)\s+\w+\s*\([\w\s,]*\)\s*\{|^[ \t]*(global|property)\s+\w+\s*;/m;
/** What a new file holds while its first declaration is typed. */
const BARELY_STARTED = /^(\w*$|(class|function|global)\s)/;
const BASIC = /^[ \t]*end\s+(sub|function|class)\b/im;

/** LotusScript, LiveSplit's splits and assembler listings have the same extension. */
export function recognizes(text: string): boolean {
  if (DECLARATION.test(text)) return true;
  const code = withoutComments(text).trim();
  return DECLARATION.test(code) || (BARELY_STARTED.test(code) && !BASIC.test(code));
}
