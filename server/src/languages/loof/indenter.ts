/** `end`, `repeat` and a table's closing brace go back to the line that opens their block. */
import type { Indenter } from "../../api/indenter.ts";
import type { Source } from "../../base/source.ts";
import { indentationOfHead } from "../../kit/indentation.ts";
import { blankStrings } from "./strings.ts";

const BLOCKS = [
  { opener: /^(function|skip)\b(?!\s*[=[])|^if_?\b.*\bthen$/, closer: /^end$/ },
  { opener: /^(loop|forEach|while)\b(?!\s*[=[])/, closer: /^(repeat$|repeatIf\b)/ },
  { opener: /\{$/, closer: /^\}/ },
];

function codeOn(source: Source, line: number): string {
  return blankStrings(source.slice(source.lineSpan(line)))
    .replace(/\/\/.*/, "")
    .trim();
}

export const indenter: Indenter = {
  align(source, line) {
    const code = (at: number): string => codeOn(source, at);
    const block = BLOCKS.find(({ closer }) => closer.test(code(line)));
    return block && indentationOfHead(source, line, code, (head) => block.opener.test(head));
  },
  opensBlock: (source, line) => BLOCKS.some(({ opener }) => opener.test(codeOn(source, line))),
};
