import type { Language } from "../../api/language.ts";
import { DOT_OF_MEMBER } from "../../kit/triggers.ts";
import { CODES } from "./codes.ts";
import { EXTENSION, LANGUAGE_ID, recognizes, SDK_ID } from "./identity.ts";

/** After a variable, a parameter or a function's parameters, and not after a `case` or a key. */
const COLON_OF_TYPE = /\b(var|const)\s+[\w$]+\s*:$|\b(function|delegate)\b[^{;]*:$/;

export const loomscript: Language = {
  id: LANGUAGE_ID,
  name: "LoomScript",
  extension: EXTENSION,
  completionTriggers: { ".": DOT_OF_MEMBER, ":": COLON_OF_TYPE },
  diagnosticCodes: CODES,
  settings: {},
  upstreamLibraries: [
    {
      id: SDK_ID,
      name: "the Loom SDK's sources",
      url: "https://github.com/LoomSDK/LoomSDK.git",
      landmark: "sdk/src/Loom.build",
      only: ["/LICENSE*", "/sdk/src/"],
      folder: SDK_ID,
    },
  ],
  recognizes,
  loadAnalysis: async () => (await import("./analysis.ts")).analysis,
  loadRunner: async () => (await import("./runtime/run.ts")).run,
};
