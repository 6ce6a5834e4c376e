import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { BoundFile, Scope, Variable } from "../bind/bound.ts";
import type { Project } from "../bind/project.ts";
import type { Inference } from "../infer/inference.ts";

export interface Checking {
  readonly project: Project;
  readonly file: BoundFile;
  /** What a diagnostic may rest on. */
  readonly certain: Inference;
  /** What may be so, which is reason enough to stay quiet. */
  readonly likely: Inference;
  readonly diagnostics: Diagnostic[];
}

/** The variables that code at an offset of a scope can name, nearest first. */
export function visibleIn(innermost: Scope | undefined, offset: number): Variable[] {
  const found: Variable[] = [];
  for (let scope = innermost; scope; scope = scope.parent) {
    found.push(
      ...[...scope.variables.values()].filter(({ name, visibleFrom }) => name && visibleFrom <= offset).reverse(),
    );
  }
  return found;
}

/** The innermost of the scopes that `holds` accepts. */
export function scopeWhere({ scopes }: BoundFile, holds: (scope: Scope) => boolean): Scope | undefined {
  return scopes
    .filter(holds)
    .reduce<Scope | undefined>((best, scope) => (best && best.span.start > scope.span.start ? best : scope), undefined);
}
