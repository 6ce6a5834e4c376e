/** What tells Litestone Script from other languages. Every command loads this. */
import { codeOnly, withoutComments } from "../../kit/c-like/lexer.ts";
import { STRING_PATTERN } from "./words.ts";

export const LANGUAGE_ID = "litestone";
export const EXTENSION = ".lss";
export const LIBRARY_ID = "gamefunctions";
export const GAME_FUNCTIONS = "gamefunctions.json";

const DECLARATION =
  /\bclass\s+\w+\s*(:\s*\w+\s*)?\{|\b(function|method)\s+\w+\s*\([\w\s,]*\)\s*\{|^[ \t]*(global|property)\s+\w+\s*;/m;
/** What a new file holds while its first declaration is typed. */
const BARELY_STARTED = /^(\w*$|(class|function|global)\s)/;
/** How a lone script is likely to start, and the other languages do not. */
const STATEMENT = /^(var\s|(if|while|foreach)\s*\(|\w+::|[\w.]+\s*[(=].*;)/;
const BASIC = /^[ \t]*end\s+(sub|function|class)\b/im;

/** LotusScript, LiveSplit's splits and assembler listings have the same extension. */
export function recognizes(text: string): boolean {
  if (DECLARATION.test(text)) return true;
  const code = withoutComments(text).trim();
  return DECLARATION.test(code) || ((BARELY_STARTED.test(code) || STATEMENT.test(code)) && !BASIC.test(code));
}

/** Nearly every file has only declarations at its margin, which spares a pass over its braces. */
const DECLARATION_AT_MARGIN = /^(class|function|global)\s/m;
const MORE_AT_MARGIN = /[\r\n](?:(?!(class|function|global)\s)[\w["(]|\S.*[};][ \t]*\w)/;

/** Whether its braces match, and a statement stands outside them. It goes by the text alone. */
export function hasStatements(text: string): boolean {
  if (DECLARATION_AT_MARGIN.test(text) && !MORE_AT_MARGIN.test(`\n${text}`)) return false;
  let [outside, depth] = ["", 0];
  for (const piece of codeOnly(text, STRING_PATTERN).split(/([{}])/)) {
    if (piece === "}" && --depth < 0) return false;
    if (depth === 0) outside += piece;
    if (piece === "{") depth++;
  }
  const rest = outside.replace(/\b(class|function)\b[^{;]*\{\}|\b(global|property)\b[^;]*;/g, "");
  return depth === 0 && /;|\b(if|while|foreach|do)\b/.test(rest);
}
