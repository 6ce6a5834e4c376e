import type { Language } from "../../api/language.ts";
import { DOT_OF_MEMBER } from "../../kit/triggers.ts";
import { CODES } from "./codes.ts";
import { EXTENSION, LANGUAGE_ID } from "./words.ts";

/** A quote with none but whole strings ahead of it. */
const OPENING_QUOTE = /^([^"]|"([^"\\]|\\.)*")*"$/;

export const loof: Language = {
  id: LANGUAGE_ID,
  name: "LooF",
  extension: EXTENSION,
  isPreprocessed: true,
  completionTriggers: { ".": DOT_OF_MEMBER, ":": /(^|;)\s*:$/, $: /$/, "#": /^\s*#$/, '"': OPENING_QUOTE },
  diagnosticCodes: CODES,
  settings: {},
  mainFile: "Main.LOOF",
  recognizes: () => true,
  loadAnalysis: async () => (await import("./analysis.ts")).analysis,
  loadRunner: async () => (await import("./runtime/run.ts")).run,
};
