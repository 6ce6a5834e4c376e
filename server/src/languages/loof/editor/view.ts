/** A file as it is typed, seen through a page that holds its text. */
import { getOrCreate, lazy } from "../../../model/memo.ts";
import type { Source, Span } from "../../../model/source.ts";
import type { Name, Page, Statement } from "../ast.ts";
import type { Binding, Bound } from "../bind/page.ts";
import type { Scope } from "../bind/scopes.ts";
import type { Checked } from "../check/page.ts";
import type { Inference } from "../infer/inference.ts";
import { expandedOffset, locate } from "../preprocess/expand.ts";
import type { ScannedFile } from "../preprocess/scan.ts";
import type { Project } from "../project/project.ts";

/** A name that stands for something, where it is typed. */
export interface Occurrence {
  readonly span: Span;
  /** In the expanded text. */
  readonly name: Name;
  readonly binding: Binding;
  /** False if a macro wrote the name, so that the span holds the macro's use. */
  readonly isTyped: boolean;
}

export interface View {
  readonly project: Project;
  readonly bound: Bound;
  readonly page: Page;
  readonly scanned: ScannedFile;
  readonly source: Source;
  /** The certain reading, which costs nothing more. */
  readonly certain: Inference;
  /** The reading that guesses, which looks at other pages. */
  readonly guessed: () => Inference;
  /** In the order of the file. */
  readonly occurrences: () => readonly Occurrence[];
}

const occurrencesByPage = new WeakMap<Bound, Map<Source, Occurrence[]>>();

export function occurrencesIn(bound: Bound, source: Source): readonly Occurrence[] {
  const bySource = getOrCreate(occurrencesByPage, bound, () => {
    const found = new Map<Source, Occurrence[]>();
    for (const [name, binding] of bound.bindings) {
      const { source: typedIn, span } = locate(bound.page.expansion, name);
      getOrCreate(found, typedIn, () => []).push({ span, name, binding, isTyped: typedIn.slice(span) === name.text });
    }
    for (const list of found.values()) list.sort((a, b) => a.span.start - b.span.start);
    return found;
  });
  return bySource.get(source) ?? [];
}

export function viewOf({ project, bound, inference }: Checked, scanned: ScannedFile): View {
  const { page } = bound;
  const { source } = scanned;
  const guessed = (): Inference => project.guesses(page.path);
  const occurrences = lazy(() => occurrencesIn(bound, source));
  return { project, bound, page, scanned, source, certain: inference, guessed, occurrences };
}

/** The typed span of a part of the expanded text, if it is in this file. */
export function typedSpan({ page, source }: View, span: Span): Span | undefined {
  const location = locate(page.expansion, span);
  return location.source === source ? location.span : undefined;
}

export interface Cursor {
  /** In the expanded text. */
  readonly offset: number;
  /** The statement that the cursor is in. */
  readonly statement: Statement | undefined;
  readonly scope: Scope | undefined;
}

export function cursorAt({ page, bound, source }: View, typedOffset: number): Cursor {
  const line = source.lineSpan(source.positionAt(typedOffset).line);
  const end = source.text.slice(0, typedOffset).trimEnd().length;
  const offset = expandedOffset(page.expansion, source, end);
  const index = page.statements.findLastIndex(({ start }) => start < offset);
  const above = page.statements[index];
  const isInside = above !== undefined && (offset < above.end || (end > line.start && offset <= above.end + 1));
  const followsLabel = page.labels.some((label) => label.index === index + 1 && label.start < offset);
  const opener = bound.control.functionEnds.has(index) ? bound.control.partners.get(index) : undefined;
  const scope = bound.scopes[followsLabel ? index + 1 : (opener ?? Math.max(index, 0))];
  return { offset, statement: isInside ? above : undefined, scope };
}
