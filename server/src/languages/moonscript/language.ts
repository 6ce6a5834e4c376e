import type { Language } from "../../model/language.ts";
import { CODES } from "./codes.ts";

export const moonscript: Language = {
  id: "moonscript",
  name: "MoonScript",
  extension: ".moon",
  completionTriggers: [".", "\\", "@"],
  diagnosticCodes: CODES,
  settings: {
    globals: {
      type: "array",
      items: { type: "string" },
      description: "Global names that the host of the code defines.",
    },
    lua: {
      type: "string",
      description: "The Lua that runs programs, such as luajit. Without it, they run on the built-in Lua 5.4.",
    },
  },
  recognizes: () => true,
  loadAnalysis: async () => (await import("./analysis.ts")).analysis,
  loadRunner: async () => (await import("./runtime/run.ts")).run,
};
