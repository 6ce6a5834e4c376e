import type { Language } from "../api/language.ts";
import { featurescript } from "./featurescript/language.ts";
import { litestone } from "./litestone/language.ts";
import { loof } from "./loof/language.ts";
import { loomscript } from "./loomscript/language.ts";
import { moonscript } from "./moonscript/language.ts";

export const languages: readonly Language[] = [loomscript, moonscript, featurescript, litestone, loof];
