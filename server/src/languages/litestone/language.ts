import type { Language } from "../../api/language.ts";
import { withoutComments } from "../../kit/c-like/lexer.ts";
import { DOT_OF_MEMBER } from "../../kit/triggers.ts";
import { CODES } from "./codes.ts";

const DECLARATION =
  /\bclass\s+\w+\s*(:\s*\w+\s*)?\{|\b(function|method)\s+\w+\s*\([\w\s,]*\)\s*\{|^[ \t]*(global|property)\s+\w+\s*;/m;
/** What a new file holds while its first declaration is typed. */
const BARELY_STARTED = /^(\w*$|(class|function|global)\s)/;
const BASIC = /^[ \t]*end\s+(sub|function|class)\b/im;

export const litestone: Language = {
  id: "litestone",
  name: "Litestone Script",
  extension: ".lss",
  completionTriggers: { ".": DOT_OF_MEMBER, ":": /::$/ },
  diagnosticCodes: CODES,
  settings: {
    gameFunctions: {
      type: "string",
      format: "file",
      description: "The gamefunctions.json that lists the host's functions, absolute or relative to the settings.",
    },
  },

  // LotusScript, LiveSplit's splits and assembler listings have the same extension.
  recognizes(text) {
    if (DECLARATION.test(text)) return true;
    const code = withoutComments(text).trim();
    return DECLARATION.test(code) || (BARELY_STARTED.test(code) && !BASIC.test(code));
  },

  loadAnalysis: async () => (await import("./analysis.ts")).analysis,
  loadRunner: async () => (await import("./runtime/run.ts")).run,
};
