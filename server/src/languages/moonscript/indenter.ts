/** `else`, `elseif` and `when` go back to what they belong to. One that the user has moved back stays. */
import type { Indenter } from "../../api/indenter.ts";
import { widthOf } from "../../base/edit.ts";
import type { Source } from "../../base/source.ts";
import { indentationOfHead } from "../../kit/indentation.ts";
import { codeOf, TEXT } from "./words.ts";

/** A keyword that starts a statement, or the value of an assignment, a key or a `return`. */
const starting = (words: string): RegExp => new RegExp(`(^|[=:]\\s*|^return\\s+|^export\\s+)(${words})\\b(?!:)`);
const CONDITION = starting("if|unless|elseif");
const SWITCH = starting("switch");
const HEAD = starting("class|if|unless|elseif|for|while|with|switch|when");
const WHEN = /^when\b(?!:)/;
const CLAUSE = /^(else|elseif|when)\b(?!:)/;

export const indenter: Indenter = {
  align(source, line) {
    const word = CLAUSE.exec(source.slice(source.lineSpan(line)).trimStart())?.[1];
    if (word === undefined) return undefined;
    const codeOn = codeReader(source);
    let above = line - 1;
    while (above > 0 && codeOn(above) === "") above--;
    const widthAt = (at: number): number => widthOf(source.slice(source.lineSpan(at)));
    if (above < 0 || codeOn(line) === "" || widthAt(line) < widthAt(above) || SWITCH.test(codeOn(above)))
      return undefined;
    if (word === "when") return indentationOfHead(source, line, codeOn, (code) => WHEN.test(code));
    const takesClause = (code: string): boolean =>
      (CONDITION.test(code) && !/\belse\b/.test(code)) || (word === "else" && WHEN.test(code));
    return indentationOfHead(source, line, codeOn, takesClause);
  },

  opensBlock(source, line) {
    const code = codeReader(source)(line);
    return /([-=]>|[=:{([]|\b(do|then|else))$/.test(code) || (HEAD.test(code) && !/\b(then|do)\b/.test(code));
  },
};

/** Gives a line's code, which is none for a line that starts or ends inside a string. */
function codeReader(source: Source): (line: number) => string {
  const inStrings = new Set<number>();
  for (const { 0: text, index } of source.text.matchAll(new RegExp(TEXT, "g"))) {
    if (!text.includes("\n")) continue;
    const last = source.positionAt(index + text.length).line;
    for (let { line } = source.positionAt(index); line <= last; line++) inStrings.add(line);
  }
  return (line) => (inStrings.has(line) ? "" : codeOf(source.slice(source.lineSpan(line))).trim());
}
