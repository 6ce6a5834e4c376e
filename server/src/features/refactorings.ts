import type { AnalyzedFile } from "../api/language.ts";
import type { Project } from "../api/project.ts";
import type { Span } from "../base/source.ts";
import { extractVariable } from "./variables/extract.ts";
import { inlineVariable } from "./variables/inline.ts";
import { type Refactoring, trimmed } from "./variables/trial.ts";

export type { Refactoring };

/** With no selection, a value is extracted only if the user has asked for a refactoring. */
export function refactorings(project: Project, file: AnalyzedFile, range: Span, isAskedFor: boolean): Refactoring[] {
  if (!file.stepsAt || project.isLibrary(file.source.path)) return [];
  if (file.diagnostics.some(({ code }) => code === "syntax-error")) return [];
  const selected = trimmed(file.source, range);
  const isWord = /^\w*$/.test(file.source.slice(selected));
  const extraction = range.start < range.end || isAskedFor ? extractVariable(project, file, range) : undefined;
  const inlining = isWord ? inlineVariable(project, file, selected.start) : undefined;
  return [extraction, inlining].flatMap((found) => found ?? []);
}
