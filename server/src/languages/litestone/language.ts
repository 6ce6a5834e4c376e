import type { Language } from "../../api/language.ts";
import { DOT_OF_MEMBER } from "../../kit/triggers.ts";
import { CODES } from "./codes.ts";
import { EXTENSION, GAME_FUNCTIONS, LANGUAGE_ID, LIBRARY_ID, recognizes } from "./identity.ts";

export const litestone: Language = {
  id: LANGUAGE_ID,
  name: "Litestone Script",
  extension: EXTENSION,
  completionTriggers: { ".": DOT_OF_MEMBER, ":": /::$/ },
  diagnosticCodes: CODES,
  settings: {
    gameFunctions: {
      type: "string",
      format: "file",
      description: "The gamefunctions.json that lists the host's functions, absolute or relative to the settings.",
    },
  },
  upstreamLibraries: [
    {
      id: LIBRARY_ID,
      name: "the list of the game's functions",
      url: "https://github.com/TheLegendOfMataNui/osi-game-functions.git",
      landmark: GAME_FUNCTIONS,
      only: [`/${GAME_FUNCTIONS}`],
      folder: ".",
    },
  ],
  output: { extension: ".osi", isPerFile: false },
  recognizes,
  loadAnalysis: async () => (await import("./analysis.ts")).analysis,
  loadRunner: async () => (await import("./runtime/run.ts")).run,
};
