import type { Language } from "../../api/language.ts";
import { withoutComments } from "../../kit/c-like/lexer.ts";
import { DOT_OF_MEMBER } from "../../kit/triggers.ts";
import { CODES } from "./codes.ts";

const HEADER_OR_IMPORT = /^[ \t]*FeatureScript\s+(\d|✨)|\bimport\s*\(\s*path\s*:/m;
/** How nearly every file starts, which spares a pass over the rest. */
const BARE_HEADER = /^\s*FeatureScript/;
/** What a new file holds while its first word is typed. */
const NEARLY_EMPTY = /^\w*$/;
const IN_PATH = /\bpath["']?\s*:\s*"[^"]*$/;

export const featurescript: Language = {
  id: "featurescript",
  name: "FeatureScript",
  extension: ".fs",
  completionTriggers: { ".": DOT_OF_MEMBER, ":": /::$/, ">": /->$/, '"': IN_PATH, "/": IN_PATH },
  diagnosticCodes: CODES,
  settings: {},
  upstreamLibrary: {
    name: "Onshape's standard library",
    url: "https://github.com/javawizard/onshape-std-library-mirror.git",
    landmark: "common.fs",
  },

  // F# and fragment shaders have the same extension.
  recognizes(text) {
    if (BARE_HEADER.test(text)) return true;
    const code = withoutComments(text).trim();
    return (
      code.startsWith("FeatureScript") ||
      NEARLY_EMPTY.test(code) ||
      HEADER_OR_IMPORT.test(code.replace(/\s*\n\s*/g, "\n"))
    );
  },

  loadAnalysis: async () => (await import("./analysis.ts")).analysis,
  loadRunner: async () => (await import("./runtime/run.ts")).run,
};
