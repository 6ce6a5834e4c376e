import type { Diagnostic } from "../api/diagnostic.ts";
import type { AnalyzedFile } from "../api/language.ts";
import type { Project } from "../api/project.ts";
import { IGNORE, isSuppressible } from "../api/suppression.ts";
import { type Fix, indentationAt, insertion, lineAround } from "../base/edit.ts";
import { type Source, type Span, touches } from "../base/source.ts";
import { editDistance } from "../base/spelling.ts";
import { isInString } from "./strings.ts";

export interface Action extends Fix {
  readonly kind: "quickfix" | "refactor.rewrite" | "source.organizeImports";
  readonly diagnostic?: Diagnostic;
  readonly isPreferred?: boolean;
  /** The id of an upstream library, which the action downloads in place of any edits. */
  readonly download?: string;
}

/** `diagnostics` are those that the user sees. */
export function codeActions(
  project: Project,
  file: AnalyzedFile,
  range: Span,
  diagnostics: readonly Diagnostic[],
): Action[] {
  const { source } = file;
  const near = diagnostics.filter(({ span }) => span.start <= range.end && range.start <= span.end);
  const fixes = near.flatMap((diagnostic) =>
    [...(diagnostic.fixes ?? []), ...(file.fixesFor?.(diagnostic) ?? []), ...respelling(source, diagnostic)].map(
      (fix, index): Action => ({
        ...fix,
        kind: "quickfix",
        diagnostic,
        isPreferred: index === 0,
      }),
    ),
  );
  const suppressions = near.filter(isSuppressible).flatMap((diagnostic) => suppression(project, source, diagnostic));
  const organized = file.organizeImports?.() ?? [];
  const all: Action[] = [
    ...near.flatMap((diagnostic) => downloading(project, diagnostic)),
    ...fixes,
    ...annotations(file, range),
    ...suppressions,
    ...(organized.length > 0
      ? [{ title: "Organise imports", kind: "source.organizeImports", edits: organized } as const]
      : []),
  ];
  return [
    ...new Map(all.map((action) => [JSON.stringify([action.path, action.edits, action.download]), action])).values(),
  ];
}

function downloading({ language }: Project, diagnostic: Diagnostic): Action[] {
  const library = language.upstreamLibraries?.find(({ id }) => id === diagnostic.download);
  if (!library) return [];
  return [{ title: `Download ${library.name}`, kind: "quickfix", diagnostic, edits: [], download: library.id }];
}

/** The diagnostic may underline more than the misspelt part, such as a whole qualified name. */
function respelling(source: Source, { span, suggestion: text }: Diagnostic): Fix[] {
  if (text === undefined) return [];
  const underlined = source.slice(span);
  const starts = [0, ...Array.from(underlined.matchAll(/(?<=\W)/g), ({ index }) => index)];
  const ends = [...Array.from(underlined.matchAll(/(?=\W)/g), ({ index }) => index), underlined.length];
  const parts = starts
    .slice(0, 20)
    .flatMap((start) => ends.slice(0, 20).flatMap((end) => (end > start ? [{ start, end }] : [])));
  const distance = ({ start, end }: Span): number =>
    editDistance(underlined.slice(start, end).toLowerCase(), text.toLowerCase(), 3);
  const [best] = parts
    .filter((part) => underlined.slice(part.start, part.end) !== text)
    .sort((a, b) => distance(a) - distance(b));
  if (!best || distance(best) > 3) return [];
  return [
    {
      title: `Change to '${text}'`,
      edits: [{ span: { start: span.start + best.start, end: span.start + best.end }, text }],
    },
  ];
}

function annotations(file: AnalyzedFile, range: Span): Action[] {
  const declared = file.referenceAt(range.start);
  if (declared?.role !== "declaration") return [];
  const hints = file.inlayHints?.(lineAround(file.source, range.start)) ?? [];
  return hints
    .filter(({ offset, isInsertable }) => isInsertable && touches(declared.span, offset))
    .map(({ offset, label }) => ({
      title: `Add the type annotation '${label.trim()}'`,
      kind: "refactor.rewrite",
      edits: [insertion(offset, label)],
    }));
}

function suppression(project: Project, source: Source, diagnostic: Diagnostic): Action[] {
  const { start } = lineAround(source, diagnostic.span.start);
  const covers = (span: Span): boolean => span.start < start && start < span.end;
  // A line that starts inside a string or a comment has no room above it.
  if (isInString(project, source, start) || project.syntaxOf(source).comments.some(covers)) return [];
  const comment = `${indentationAt(source, start)}${project.lexicon.lineComment} ${IGNORE} ${diagnostic.code}\n`;
  return [
    {
      title: `Ignore '${diagnostic.code}' on this line`,
      kind: "quickfix",
      diagnostic,
      edits: [insertion(start, comment)],
    },
  ];
}
