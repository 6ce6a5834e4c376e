import type { BoundFile, Scope, Variable } from "../bind/bound.ts";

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
