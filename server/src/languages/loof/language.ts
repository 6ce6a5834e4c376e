import type { Language } from "../../model/language.ts";
import { CODES } from "./codes.ts";

export const loof: Language = {
  id: "loof",
  name: "LooF",
  extension: ".loof",
  completionTriggers: [".", ":", "$", "#", '"'],
  diagnosticCodes: CODES,
  settings: {},
  recognizes: () => true,
  loadAnalysis: async () => (await import("./analysis.ts")).analysis,
  loadRunner: async () => (await import("./runtime/run.ts")).run,
};
