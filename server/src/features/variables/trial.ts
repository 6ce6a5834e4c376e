/** Extracting and inlining are each other's reverse, so one comparison checks both. */
import { isError } from "../../api/diagnostic.ts";
import type { AnalyzedFile } from "../../api/language.ts";
import type { Project } from "../../api/project.ts";
import type { Step } from "../../api/steps.ts";
import { sameItems } from "../../base/collections.ts";
import { applyEdits, type Edit, indentationAt, withLineBreaksOf } from "../../base/edit.ts";
import { contains, type Source, type Span } from "../../base/source.ts";
import { referencesWithin } from "../references.ts";
import { isInString } from "../strings.ts";
import { isBrackets } from "./order.ts";

export interface Refactoring {
  readonly title: string;
  readonly kind: "refactor.extract" | "refactor.inline";
  /** Tries it out, which is as slow as an edit. Undefined if the result would not mean the same. */
  edits(): Edit[] | undefined;
}

/** Gives what `inspect` finds in the edited file. It may be asked where an edit's text, or an old offset, has got to. */
export function tryOut<T>(
  project: Project,
  { source }: AnalyzedFile,
  edits: readonly Edit[],
  inspect: (after: AnalyzedFile, moved: (place: Edit | number) => Span) => T,
): T {
  const lengthOf = (edit: Edit): number => withLineBreaksOf(source, edit).text.length;
  const moved = (place: Edit | number): Span => {
    const old = typeof place === "number" ? place : place.span.start;
    const start = edits
      .filter((edit) => edit !== place && edit.span.end <= old)
      .reduce((sum, edit) => sum + lengthOf(edit) - (edit.span.end - edit.span.start), old);
    return { start, end: start + (typeof place === "number" ? 0 : lengthOf(place)) };
  };
  const texts = new Map([[source.path, applyEdits(source, edits)]]);
  return project.withOverlay(texts, () => inspect(project.analyze(source.path), moved));
}

export function errorCount({ diagnostics }: AnalyzedFile): number {
  return diagnostics.filter(isError).length;
}

/** How the steps nest, brackets aside. With a declaration, it is as if that were gone and its value stood at the uses. */
export function shapeOf({ text }: Source, root: Step, declaration?: Step, uses: ReadonlySet<Step> = new Set()): string {
  const shape = (step: Step): string => {
    const [only] = step.children;
    if (uses.has(step) && declaration?.declares) return shape(declaration.declares.value);
    if (only && isBrackets(step, text)) return shape(only);
    const children = step.children.filter((child) => child !== declaration);
    return `${step.kind}(${children.map((child) => (child.isConditional ? "?" : "") + shape(child)).join()})`;
  };
  return shape(root);
}

/** Where the file declares each variable that the span takes from around it. Only those can be captured. */
export function variablesIn(file: AnalyzedFile, span: Span): number[] {
  return referencesWithin(file, span)
    .filter(({ symbol: { kind, isLocal } }) => isLocal === true || kind === "variable" || kind === "parameter")
    .sort((a, b) => a.span.start - b.span.start)
    .flatMap(({ symbol }) => symbol.declarations().find(({ source }) => source === file.source)?.span ?? [])
    .filter((declared) => !contains(span, declared))
    .map(({ start }) => start);
}

/** Whether what `variablesIn` gave before an edit and after it are the same variables. */
export function areSameVariables(
  before: readonly number[],
  after: readonly number[],
  moved: (offset: number) => Span,
): boolean {
  return sameItems(
    before.map((offset) => moved(offset).start),
    after,
  );
}

/** The text of a value that is to go on the line of `target`. Its further lines keep their depth from its first. */
export function textFor(project: Project, source: Source, value: Span, target: number): string {
  const [from, to] = [indentationAt(source, value.start), indentationAt(source, target)];
  return source.slice(value).replace(/(\r\n?|\n)([ \t]*)/g, (whole, _: string, margin: string, index: number) => {
    const lineStart = value.start + index + whole.length - margin.length;
    const moves = margin.startsWith(from) && !isInString(project, source, lineStart);
    return `\n${moves ? to + margin.slice(from.length) : margin}`;
  });
}

/** Puts the text in the span's place, with a space where it would otherwise run into a word. */
export function replacement({ text }: Source, span: Span, inserted: string): Edit {
  const joins = (left = "", right = ""): string => (/^\w\w$/.test(left + right) ? " " : "");
  return { span, text: joins(text[span.start - 1], inserted[0]) + inserted + joins(inserted.at(-1), text[span.end]) };
}

/** Without the white space at its ends. */
export function trimmed(source: Source, span: Span): Span {
  const text = source.slice(span);
  const start = span.end - text.trimStart().length;
  return { start, end: start + text.trim().length };
}
