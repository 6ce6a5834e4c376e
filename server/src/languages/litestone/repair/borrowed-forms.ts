/** Words and literals of other languages, which have another form here. */
import type { Repair } from "../../../api/syntax.ts";
import { TokensAround } from "../../../kit/c-like/tokens-around.ts";

export function rightFormOf(word: string): string | undefined {
  if (word === "extends" || word === "in") return ":";
  if (/^0(x[\da-f]{1,8}|b[01]{1,32})$/i.test(word)) return String(Number(word) | 0);
  if (!/^'.*'$/.test(word)) return undefined;
  return `"${word.slice(1, -1).replace(/\\?["']/g, (found) => (found.endsWith('"') ? '\\"' : "'"))}"`;
}

export function* borrowedForms(around: TokensAround): Generator<Repair> {
  const { text, tokens, index } = around;
  // The parser stops inside `0x10`, so the token may be the one before.
  for (const at of [index, index - 1]) {
    const token = tokens[at];
    if (!token) continue;
    const blame = { start: token.start, end: token.end };
    if (text.startsWith("...", token.start) && text[token.start - 1] !== ".") {
      const brackets = Number(text.startsWith("[...]", token.start - 1));
      const span = { start: token.start - brackets, end: token.start + 3 + brackets };
      yield {
        span,
        insert: "",
        message: "'...' stands for code that is left out. Write that code, or remove it.",
        blame: span,
      };
    }
    const form = rightFormOf(token.text);
    if (form === undefined) continue;
    const lacksVar = token.text === "in" && around.textAt(at - 2) === "(";
    const span = lacksVar ? { start: tokens[at - 1]?.start ?? token.start, end: token.end } : blame;
    yield {
      span,
      insert: lacksVar ? `var ${around.textAt(at - 1)} :` : form,
      message: adviceOn(token.text, form),
      blame,
    };
  }
  if (around.textAt(index + 1) === "in" && around.textAt(index - 2) === "foreach")
    yield* borrowedForms(new TokensAround(text, tokens[index + 1]?.start ?? 0));
}

function adviceOn(word: string, form: string): string {
  if (word === "extends") return "There is no 'extends'. Write 'class Child : Parent'.";
  if (word === "in") return "There is no 'in'. Write 'foreach (var x : array)'.";
  if (word.startsWith("0")) return `Numbers are written in decimal. Write ${form}.`;
  return `A String has double quotes, and there is no type for a character. Write ${form}.`;
}
