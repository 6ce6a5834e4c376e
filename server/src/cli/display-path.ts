import path from "node:path";
import { absolutePath, isWithin } from "../base/paths.ts";

/** Relative for a file below the current folder, else absolute. */
export function displayPath(file: string): string {
  return isWithin(absolutePath(), file) ? path.relative(process.cwd(), file) || "." : file;
}
