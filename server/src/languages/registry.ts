import type { Language } from "../model/language.ts";
import { loomscript } from "./loomscript/language.ts";

export const languages: readonly Language[] = [loomscript];
