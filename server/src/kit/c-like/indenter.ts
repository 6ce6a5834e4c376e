/** Indentation as one types, in the languages that look like C. */
import type { Indenter } from "../../api/indenter.ts";
import { indentationAt } from "../../base/edit.ts";
import type { Source } from "../../base/source.ts";
import type { Token } from "./tokens.ts";
import { TokensAround } from "./tokens-around.ts";

export interface BraceWords {
  /** Goes on with a function's head from the start of a line. */
  readonly clause?: string;
  /** Start the parts of a `switch`. */
  readonly labels?: readonly string[];
}

export function braceIndenter({ clause, labels = [] }: BraceWords = {}): Indenter {
  return {
    align(source, line, unit) {
      const { start } = source.lineSpan(line);
      const around = new TokensAround(source.text, start);
      const [previous, first] = [around.tokens[around.index - 1], around.tokens[around.index]];
      if (!previous || first?.start !== start + indentationAt(source, start).length) return undefined;
      if (first.text === "}" && previous.open?.closer === "}") return indentationOfLevel(source, around, first.level);
      if (labels.includes(first.text)) {
        const isSibling = ({ text, open, startsLine }: Token): boolean =>
          startsLine && open === first.open && labels.includes(text);
        const sibling = around.tokens.slice(0, around.index).findLast(isSibling);
        return sibling && indentationAt(source, sibling.start);
      }
      if (first.text !== clause || /^[;{}]$/.test(previous.text)) return undefined;
      // A function that is an argument has the rest of it inside the call.
      return indentationOfLevel(source, around, previous.level) + (previous.open?.closer === ")" ? unit : "");
    },

    opensBlock(source, line) {
      const { start, end } = source.lineSpan(line);
      const around = new TokensAround(source.text, end);
      const last = around.tokens[around.index - 1];
      if (!last || last.start < start) return false;
      const isLabel = last.text === ":" && labels.includes(around.textAt(around.firstOnLine(around.index - 1)));
      return isLabel || /^[{([]$/.test(last.text);
    },
  };
}

/** As the nearest line above that is so far in spells it. */
function indentationOfLevel(source: Source, { tokens, index }: TokensAround, level: number): string {
  const head = tokens.slice(0, index).findLast(({ indentation }) => indentation === level);
  return indentationAt(source, head?.start ?? 0);
}
