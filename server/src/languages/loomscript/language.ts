import type { Language } from "../../api/language.ts";
import { withoutComments } from "../../kit/c-like/lexer.ts";
import { DOT_OF_MEMBER } from "../../kit/triggers.ts";
import { CODES } from "./codes.ts";

const PACKAGE = /^[^\S\r\n]*package\b[\w$.\s]*(\{|$)/m;
const TYPE = /\b(class|struct|interface|enum)\s+\w+(\s+(extends|implements)\s[\w$.,\s]+)?\s*\{/;
/** What a new file holds while its first word is typed. */
const NEARLY_EMPTY = /^\s*(\w+\s*)?$/;
/** After a variable, a parameter or a function's parameters, and not after a `case` or a key. */
const COLON_OF_TYPE = /\b(var|const)\s+[\w$]+\s*:$|\b(function|delegate)\b[^{;]*:$/;

export const loomscript: Language = {
  id: "loomscript",
  name: "LoomScript",
  extension: ".ls",
  completionTriggers: { ".": DOT_OF_MEMBER, ":": COLON_OF_TYPE },
  diagnosticCodes: CODES,
  settings: {},

  // LiveScript has the same extension.
  recognizes(text) {
    const code = withoutComments(text);
    return PACKAGE.test(code) || TYPE.test(code) || NEARLY_EMPTY.test(code);
  },

  loadAnalysis: async () => (await import("./analysis.ts")).analysis,
  loadRunner: async () => (await import("./runtime/run.ts")).run,
};
