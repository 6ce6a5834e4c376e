/** Indentation as one types, in the languages that look like C. */
import { indentationAt } from "../edit.ts";
import type { Indenter } from "../indenter.ts";
import { Site } from "../repairs/site.ts";
import type { Token } from "../repairs/tokens.ts";
import type { Source } from "../source.ts";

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
      const site = new Site(source.text, start);
      const [previous, first] = [site.tokens[site.index - 1], site.tokens[site.index]];
      if (!previous || first?.start !== start + indentationAt(source, start).length) return undefined;
      if (first.text === "}" && previous.open?.closer === "}") return indentationOfLevel(source, site, first.level);
      if (labels.includes(first.text)) {
        const isSibling = ({ text, open, startsLine }: Token): boolean =>
          startsLine && open === first.open && labels.includes(text);
        const sibling = site.tokens.slice(0, site.index).findLast(isSibling);
        return sibling && indentationAt(source, sibling.start);
      }
      if (first.text !== clause || /^[;{}]$/.test(previous.text)) return undefined;
      // A function that is an argument has the rest of it inside the call.
      return indentationOfLevel(source, site, previous.level) + (previous.open?.closer === ")" ? unit : "");
    },

    opensBlock(source, line) {
      const { start, end } = source.lineSpan(line);
      const site = new Site(source.text, end);
      const last = site.tokens[site.index - 1];
      if (!last || last.start < start) return false;
      const isLabel = last.text === ":" && labels.includes(site.textAt(site.firstOnLine(site.index - 1)));
      return isLabel || /^[{([]$/.test(last.text);
    },
  };
}

/** As the nearest line above that is so far in spells it. */
function indentationOfLevel(source: Source, { tokens, index }: Site, level: number): string {
  const head = tokens.slice(0, index).findLast(({ indentation }) => indentation === level);
  return indentationAt(source, head?.start ?? 0);
}
