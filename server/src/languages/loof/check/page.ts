import type { Diagnostic } from "../../../api/diagnostic.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Source } from "../../../base/source.ts";
import { withoutCascadingErrors } from "../../../kit/cascading-errors.ts";
import type { Bound } from "../bind/page.ts";
import type { Arity } from "../bind/parameters.ts";
import { inferCertainly, type InferredPages } from "../infer/results.ts";
import { named } from "../lookup.ts";
import { locate } from "../preprocess/expand.ts";
import { type Checking, report } from "./context.ts";
import { checkFlow } from "./flow.ts";
import { isCutBasics, withoutCascades } from "./half-typed.ts";
import { checkStatement } from "./statements.ts";

/** A page's diagnostics, by the file in which each fault was typed. */
export type Checked = ReadonlyMap<Source, readonly Diagnostic[]>;

export interface CheckedPages extends InferredPages {
  arities(file: string): readonly Arity[];
}

export function checkPage(project: CheckedPages, bound: Bound): Checked {
  const { page } = bound;
  const arityOf: Checking["arityOf"] = ({ path, name }) =>
    path === project.layout.builtInBasics ? undefined : named(project.arities(path), name);
  const cx: Checking = { bound, inference: inferCertainly(project, bound), arityOf, diagnostics: [] };
  for (const statement of page.statements) if (!statement.isBroken) checkStatement(cx, statement);
  checkFlow(cx, page.path === project.layout.main());
  reportUnused(cx);
  return whereTyped(bound, withoutCascades(bound, [...page.diagnostics, ...bound.diagnostics, ...cx.diagnostics]));
}

function reportUnused(cx: Checking): void {
  const { page, scopes } = cx.bound;
  for (const { variables } of new Set(scopes)) {
    for (const { name, declaration, isRead, index } of variables.values()) {
      const setter = page.statements[index];
      // The first name of a `pop` and the item of a loop have to be there. Other pages may use what is included.
      if (isRead || (setter?.kind !== "assignment" && setter?.args[0] === declaration) || name.startsWith("_"))
        continue;
      const { source, span } = locate(page.expansion, declaration);
      if (source.path === page.path && source.slice(span) === name)
        report(cx, declaration, "unused", `'${name}' is never read.`);
    }
  }
}

const NEEDS_NAME: ReadonlySet<string> = new Set(["unknown-name", "unknown-function", "unknown-link", "unknown-label"]);

function whereTyped({ page }: Bound, found: readonly Diagnostic[]): Map<Source, Diagnostic[]> {
  const { expansion } = page;
  const all = new Map<Source, Diagnostic[]>();
  for (const { source, diagnostic } of expansion.findings) getOrCreate(all, source, () => []).push(diagnostic);
  for (const diagnostic of found) {
    const { source, span } = locate(expansion, diagnostic.span);
    getOrCreate(all, source, () => []).push({ ...diagnostic, span });
  }
  const lost = page.skipped.map((span) => locate(expansion, span));
  const awaitsBasics = expansion.findings.some(
    ({ source, diagnostic }) => diagnostic.code === "unknown-file" && isCutBasics(source.slice(diagnostic.span)),
  );
  for (const [source, found] of all) {
    const diagnostics = awaitsBasics ? found.filter(({ code }) => code !== "needs-basics") : found;
    const skipped = lost.flatMap((location) => (location.source === source ? location.span : []));
    const needsWord = ({ code, span }: Diagnostic): string | undefined =>
      NEEDS_NAME.has(code) ? source.slice(span).replaceAll('"', "") : undefined;
    all.set(source, withoutCascadingErrors({ source, skipped }, distinct(diagnostics), needsWord));
  }
  return all;
}

/** One typed line can be in several statements, and in several pages. */
export function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics.filter(({ span, code }) => {
    const key = `${span.start} ${span.end} ${code}`;
    return !seen.has(key) && Boolean(seen.add(key));
  });
}
