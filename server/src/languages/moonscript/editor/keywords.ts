/** The keywords that are legal at the cursor. */
import { indentationAt, lineAround, widthOf } from "../../../base/edit.ts";
import type { Source } from "../../../base/source.ts";
import { codeOf, RESERVED } from "../words.ts";

const words = (text: string): string[] => text.split(" ");
const EXPRESSION = words("if unless switch for while with do class not nil true false");
const STATEMENT = words("return local export import");
/** `for`, `for a,`, `local a,` and the like. */
const AWAITS_NEW_NAME = /(?<![.\\@:\w])(for|local|import|export)(\s+\\?\w+\s*,(\s*\\?\w+\s*,)*)?$/;

/** Half-typed code has no telling tree, so this reads the line so far, and the heads of the blocks around it. */
export function keywordsAt(source: Source, offset: number): string[] {
  const line = lineAround(source, offset);
  const typed = codeOf(source.text.slice(line.start, offset))
    .replace(/\b\w+$/, "")
    .trim();
  const { heads, previous } = linesAbove(source, line.start, widthOf(source.text.slice(line.start, offset)));
  const around = [typed, ...heads];
  const inFunction = around.findIndex((head) => /[-=]>/.test(head));
  const isInLoop = around
    .slice(0, inFunction < 0 ? undefined : inFunction)
    .some((head) => /\b(for|while)\b/.test(head));
  const values = [...EXPRESSION, ...(around.some((head) => /\bclass\b(?!:)/.test(head)) ? ["super"] : [])];
  const statements = [...values, ...STATEMENT, ...(isInLoop ? ["break", "continue"] : [])];
  if (typed === "") {
    if (/\bswitch\b/.test(heads[0] ?? "")) return previous === undefined ? ["when"] : ["when", "else"];
    return /^(elseif|if|unless)\b|=\s*(if|unless)\b/.test(previous ?? "")
      ? [...statements, "else", "elseif"]
      : statements;
  }
  const last = /(?<![.\\@:\w])\w+$/.exec(typed)?.[0] ?? "";
  if (/[-=]>$/.test(typed) || ["then", "else", "do"].includes(last)) return statements;
  // A new name stands here, so a keyword is offered only to a word that starts like it.
  const word = /\w*$/.exec(source.text.slice(line.start, offset))?.[0] ?? "";
  const ifBegun = (keyword: string): string[] => (word.length !== 1 && keyword.startsWith(word) ? [keyword] : []);
  if (last === "export") return ifBegun("class");
  if (last === "class") return ifBegun("extends");
  if (AWAITS_NEW_NAME.test(typed)) return [];
  return RESERVED.has(last) || !/[\w)\]}!@]$/.test(typed) ? values : afterValue(typed);
}

function afterValue(typed: string): string[] {
  if (/\bfor\s[^=]*$/.test(typed) && !/\bin\b/.test(typed.slice(typed.lastIndexOf("for ")))) return ["in"];
  if (/^import\b/.test(typed) && !/\bfrom\b/.test(typed)) return ["from"];
  if (/\bclass\s+\S+$/.test(typed)) return ["extends"];
  const closers = [
    ...(/\b(if|unless|elseif)\b|^when\b/.test(typed) ? (/\bthen\b/.test(typed) ? ["else", "elseif"] : ["then"]) : []),
    ...(/\S.*\bfor\b/.test(typed) ? ["when"] : []),
  ];
  // After a name, any value may be its argument.
  return [
    ...new Set([
      ...closers,
      "and",
      "or",
      "if",
      "unless",
      "for",
      ...(/[A-Za-z_)\]!]\d*$/.test(typed) ? EXPRESSION : []),
    ]),
  ];
}

/** `heads` open the blocks around a line, innermost first. `previous` is the last line of the same block. */
function linesAbove(source: Source, start: number, width: number): { heads: string[]; previous?: string } {
  const heads: string[] = [];
  let previous: string | undefined;
  let limit = width;
  for (
    let line = source.positionAt(start).line - 1;
    line >= 0 && (limit > 0 || (previous === undefined && heads.length === 0));
    line--
  ) {
    const span = source.lineSpan(line);
    const own = widthOf(indentationAt(source, span.start));
    const code = own > limit ? "" : codeOf(source.slice(span)).trim();
    if (code === "") continue;
    if (own < limit) heads.push(code);
    else if (heads.length === 0) previous ??= code;
    limit = own;
  }
  return { heads, previous };
}
