import path from "node:path";
import { isWithin } from "../model/paths.ts";

/** Relative for a file below the current folder, else absolute. */
export function displayPath(file: string): string {
  return isWithin(process.cwd(), file) ? path.relative(process.cwd(), file) || "." : file;
}
