/** A file as it is typed, seen through a page that holds its text. */
import type { Source, Span } from "../../../base/source.ts";
import type { Statement } from "../ast.ts";
import type { Bound } from "../bind/page.ts";
import type { Scope } from "../bind/scopes.ts";
import type { Inference } from "../infer/inference.ts";
import type { Page } from "../lower/page.ts";
import { expandedOffset, locate } from "../preprocess/expand.ts";
import type { ScannedFile } from "../preprocess/scan.ts";
import type { Project } from "./project.ts";

export interface View {
  readonly project: Project;
  readonly bound: Bound;
  readonly page: Page;
  readonly scanned: ScannedFile;
  readonly source: Source;
  /** The reading that guesses, which looks at other pages. */
  readonly guessed: () => Inference;
}

export function viewOf(project: Project, path: string, scanned: ScannedFile): View {
  const bound = project.bound(path);
  return { project, bound, page: bound.page, scanned, source: scanned.source, guessed: () => project.guesses(path) };
}

/** The typed span of a part of the expanded text, if it is in this file. */
export function typedSpan({ page, source }: View, span: Span): Span | undefined {
  const location = locate(page.expansion, span);
  return location.source === source ? location.span : undefined;
}

/** The same, if no macro has had a hand in it. */
export function verbatimSpan(view: View, span: Span): Span | undefined {
  const typed = typedSpan(view, span);
  return typed && view.source.slice(typed) === view.page.expansion.text.slice(span.start, span.end) ? typed : undefined;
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
