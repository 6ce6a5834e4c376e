/** Answers the editor about one version of a file. Each answer checks only the members that it needs. */
import path from "node:path";
import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { AnalyzedFile, FilePart, Host } from "../../../api/language.ts";
import { lazy } from "../../../base/collections.ts";
import { overlaps, type Span, touches } from "../../../base/source.ts";
import { withDiagnostics } from "../../../kit/analyzed-file.ts";
import type { Items } from "../../../kit/items.ts";
import { Memo } from "../../../query/memo.ts";
import { type FileNode, isMain, loweringDiagnosticsOf, type MemberItem } from "../ast.ts";
import type { FileScope } from "../bind/file-scope.ts";
import { testsIn } from "../bind/tests.ts";
import { checkAround, checkFile, checkHeadings, worthReporting } from "../check/file.ts";
import { diagnostic } from "../codes.ts";
import { entryPointsIn } from "../compile/entry-point.ts";
import { callAt } from "../editor/calls.ts";
import { completionsAt } from "../editor/completions.ts";
import { fixesFor } from "../editor/fixes.ts";
import { inlayHints } from "../editor/hints.ts";
import { linksOf, organizeImports } from "../editor/imports.ts";
import { outlineOf } from "../editor/outline.ts";
import { possibleReferences } from "../editor/possible-references.ts";
import { referenceAt, referencesIn } from "../editor/references.ts";
import { stepsOf } from "../editor/steps.ts";
import { itemsOf } from "../lower/item-tree.ts";
import type { Layout } from "../project/layout.ts";
import type { Checks } from "./checks.ts";

export interface Surroundings {
  readonly host: Host;
  readonly layout: Layout;
  readonly checks: Checks;
  readonly items: Items<FileNode, MemberItem>;
}

export function analyzedFile(around: Surroundings, node: FileNode, scope: FileScope): AnalyzedFile {
  const { checks, items } = around;
  const { source } = node;
  const members = itemsOf(node);
  const checked = checks.checkerOf(scope.path);
  const headings = lazy(() => checkHeadings(node, scope));
  const headingsPart: FilePart = { start: 0, references: () => referencesIn(headings()) };
  const reaching = (range: Span): MemberItem[] => members.filter((item) => overlaps(item, range));
  const spelling = (name = ""): MemberItem[] => members.filter((item) => source.slice(item).includes(name));

  const diagnostics = new Memo("diagnostics", () => {
    const leftover = leftoverDiagnostics(around, node, scope);
    if (leftover) return leftover;
    // These come first, since the work may be stopped among them and begun again.
    const bodies = checks.bodies(scope.path);
    // A type may be said to repeat one in another file, and an edit of any body there can move that.
    const current = checkHeadings(node, scope);
    for (const { related = [] } of current.diagnostics)
      for (const other of related) items.current(other.path ?? scope.path);
    return worthReporting(node, checks.allDiagnostics(bodies, current));
  });

  const answers: Omit<AnalyzedFile, "diagnostics"> = {
    source,
    referenceAt: (offset) =>
      referenceAt([headings(), ...members.filter((item) => touches(item, offset)).map(checked)], offset),
    completionsAt: (offset) => completionsAt(checkAround(node, scope, offset), offset),
    callAt: (offset) => callAt(checkAround(node, scope, offset), offset),
    outline: () => outlineOf(node, scope),
    references: (name) =>
      [headings(), ...spelling(name).map(checked)]
        .flatMap((part) => referencesIn(part, name))
        .sort((a, b) => a.span.start - b.span.start),
    parts: (range) => [
      headingsPart,
      ...checks.bodies(scope.path, range).map(({ id, start, version }) => ({
        start,
        version,
        references: () => referencesIn(checked(members[id] as MemberItem)),
      })),
    ],
    possibleReferences: (symbol) =>
      spelling(symbol.name).flatMap((item) => possibleReferences(checked(item), item.node, symbol)),
    stepsAt(offset) {
      const item = members.findLast((member) => touches(member, offset));
      return item && stepsOf(checked(item), item.node);
    },
    inlayHints: (range) => reaching(range).flatMap((item) => inlayHints(checked(item), item.node, range)),
    links: () => linksOf(headings()),
    entryPoints: () =>
      entryPointsIn(scope).flatMap(({ type, main }) => (main ?? type).declarations().map(({ span }) => span)),
    tests: () => testsIn(node, scope),
    fixesFor: (found) => fixesFor(checkAround(node, scope, found.span.start), found),
    organizeImports: () => organizeImports(node, checks.allDiagnostics(checks.bodies(scope.path), headings())),
  };
  return withDiagnostics(() => diagnostics.get(), answers);
}

/**
 * Leftovers beside an app are never compiled, and may have been written for other libraries. A scan says so,
 * and warns only of what is wrong with any library.
 */
function leftoverDiagnostics(
  { host, layout }: Surroundings,
  node: FileNode,
  scope: FileScope,
): Diagnostic[] | undefined {
  const app = layout.appAround(scope.path);
  if (!app || host.isRequested(scope.path) || node.types.some(({ members }) => members.some(isMain))) return undefined;
  const folders = app.sourceFolders.map((folder) => path.relative(path.dirname(app.file), folder)).join(", ");
  const message = `This file is outside the app's source folders (${folders}), so it is fully checked only when opened or named.`;
  const certain = [...loweringDiagnosticsOf(node), ...checkFile(node, scope).typos].map((found) => ({
    ...found,
    severity: "warning" as const,
  }));
  return [diagnostic(node.package?.name ?? { start: 0, end: 0 }, "not-in-build", message), ...certain];
}
