/** How the preprocessor and the linker find the file that a name means. */
import path from "node:path";
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { hasExtension } from "../../../base/paths.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import type { Word } from "../../../kit/lowering.ts";
import { diagnostic, MAX_SUGGESTIONS } from "../codes.ts";
import { BASICS_FILE, EXTENSION } from "../words.ts";
import type { ScannedFile } from "./scan.ts";

export type Target =
  | { readonly kind: "file" | "built-in"; readonly path: string }
  | { readonly kind: "ambiguous"; readonly names: readonly string[] }
  | { readonly kind: "missing" };

/** What they ask of the project. */
export interface Files {
  readonly builtInBasics: string;
  scanned(file: string): ScannedFile;
  resolve(written: string): Target;
  header(): string | undefined;
  pages(): readonly string[];
  nameOf(file: string): string;
}

export function withExtension(name: string): string {
  return `${hasExtension(name, EXTENSION) ? name.slice(0, -EXTENSION.length) : name}.LOOF`;
}

/** `faults` is how many the page has so far. */
export function problemWith(files: Files, written: Word, target: Target, faults: number): Diagnostic {
  const wanted = withExtension(written.text);
  if (target.kind === "ambiguous") {
    const { names } = target;
    const list = `${names.slice(0, 4).join(", ")}${names.length > 4 ? " and more" : ""}`;
    return diagnostic(written, "ambiguous-file", `'${wanted}' is the end of more than one file's name: ${list}.`);
  }
  const known = (faults < MAX_SUGGESTIONS ? files.pages() : []).flatMap((file) => [
    files.nameOf(file),
    withExtension(path.basename(file)),
  ]);
  const message = `No file of the project has a name that ends in '${wanted}'.`;
  return diagnostic(written, "unknown-file", withSuggestion(message, wanted, [...known, BASICS_FILE]));
}
