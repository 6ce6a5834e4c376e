import type { Language } from "../../api/language.ts";
import { DOT_OF_MEMBER } from "../../kit/triggers.ts";
import { CODES } from "./codes.ts";
import { EXTENSION, ID, recognizes } from "./identity.ts";

const IN_PATH = /\bpath["']?\s*:\s*"[^"]*$/;

/** A chain of calls is often broken after `)->`, so there a list waits for the first letter. */
const FIRST_ARROW = /(^|[^)\s])\s*->$/;

export const featurescript: Language = {
  id: ID,
  name: "FeatureScript",
  extension: EXTENSION,
  completionTriggers: { ".": DOT_OF_MEMBER, ":": /::$/, ">": FIRST_ARROW, '"': IN_PATH, "/": IN_PATH },
  diagnosticCodes: CODES,
  settings: {},
  upstreamLibraries: [
    {
      id: "std",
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
