/** The parser may notice a missing bracket many lines late. In tidy code, the indentation shows where it was. */
import type { TokensAround } from "../tokens-around.ts";

/** `text` is missing just ahead of the token at `index`. */
export interface Gap {
  readonly index: number;
  readonly text: string;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** The one place up to the error where brackets and indentation disagree. With several, the code is not tidy. */
export function missingBracket(around: TokensAround): Gap | undefined {
  const gaps: Gap[] = [];
  const open: { readonly closer: string; readonly level: number }[] = [];
  let level = 0;
  for (const [index, { text }] of around.tokens.slice(0, around.index + 1).entries()) {
    const inner = open.at(-1);
    if (around.startsLine(index)) {
      level = around.indentation(index);
      const isLeft = (bracket: { level: number } | undefined): boolean =>
        bracket !== undefined && (/^[)\]}]$/.test(text) ? level < bracket.level : level <= bracket.level);
      if (inner && isLeft(inner)) {
        open.pop();
        const isInList = inner.closer !== "}" && /[)\]]/.test(open.at(-1)?.closer ?? "");
        gaps.push({ index, text: inner.closer + (isInList ? "," : "") });
        while (isLeft(open.at(-1))) open.pop();
      } else if (text === "}" && inner?.closer === "}" && level > inner.level) {
        gaps.push({ index: afterHead(around, index, level), text: "{" });
        continue;
      }
      if (gaps.length > 1) return undefined;
    }
    // What follows a closer belongs to the line of its opener.
    if (text === open.at(-1)?.closer) level = open.pop()?.level ?? level;
    else if (Object.hasOwn(CLOSERS, text)) open.push({ closer: CLOSERS[text] ?? "", level });
  }
  return gaps.length === 1 ? gaps[0] : undefined;
}

/** The first token below the nearest earlier line that is indented no further than `level`. */
function afterHead(around: TokensAround, index: number, level: number): number {
  while (index > 0 && around.indentation(index - 1) > level) index = around.firstOnLine(index - 1);
  return index;
}
