import type { Language } from "../../api/language.ts";
import { DOT_OF_MEMBER } from "../../kit/triggers.ts";
import { CODES } from "./codes.ts";
import { EXTENSION, ID, LIBRARY_ID, recognizes } from "./identity.ts";

const IN_PATH = /\bpath["']?\s*:\s*"[^"]*$/;

/** Where a string may be a map's key, an annotation's value or an id. */
const OPENING_QUOTE = new RegExp(`${IN_PATH.source}|(^|[{,:[+])\\s*"$`);

/** A chain of calls is often broken after `)->`, so there a list waits for the first letter. */
const FIRST_ARROW = /(^|[^)\s])\s*->$/;

export const featurescript: Language = {
  id: ID,
  name: "FeatureScript",
  extension: EXTENSION,
  completionTriggers: { ".": DOT_OF_MEMBER, ":": /::$/, ">": FIRST_ARROW, '"': OPENING_QUOTE, "/": IN_PATH },
  diagnosticCodes: CODES,
  settings: {
    tabs: {
      type: "object",
      properties: {},
      additionalProperties: { type: "string", format: "file" },
      description: "The local file of each tab that is imported by id, absolute or relative to the settings.",
    },
  },
  upstreamLibraries: [
    {
      id: LIBRARY_ID,
      name: "Onshape's standard library",
      url: "https://github.com/javawizard/onshape-std-library-mirror.git",
      landmark: "common.fs",
      folder: ".",
    },
  ],

  recognizes,
  loadAnalysis: async () => (await import("./analysis.ts")).analysis,
  loadRunner: async () => (await import("./runtime/run.ts")).run,
};
