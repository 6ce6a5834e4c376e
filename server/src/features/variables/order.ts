/** Whether a value may be evaluated at another point than it is. */
import type { AnalyzedFile } from "../../api/language.ts";
import type { Step } from "../../api/steps.ts";
import type { Reference } from "../../api/symbol.ts";
import { partitionPoint } from "../../base/collections.ts";
import { contains, type Span } from "../../base/source.ts";
import { highlights, referencesWithin } from "../references.ts";

/** The steps that lead from the root to the first one within the span that is wanted, both ends included. */
export function pathTo(root: Step | undefined, span: Span, isWanted: (step: Step) => boolean): Step[] | undefined {
  if (!root) return undefined;
  if (isWanted(root)) return [root];
  for (const child of root.children) {
    const rest = contains(child, span) ? pathTo(child, span, isWanted) : undefined;
    if (rest) return [root, ...rest];
  }
  return undefined;
}

/** The path to the value that has just this span, unless a variable could not stand in its place. */
export function pathToValue(root: Step | undefined, span: Span): Step[] | undefined {
  const path = pathTo(root, span, (step) => step.kind === "value" && contains(span, step));
  return path?.at(-1)?.isFixed ? undefined : path;
}

/** What is evaluated ahead of a path's last step, within its first. Undefined unless the last is then evaluated once. */
export function stepsAhead(path: readonly Step[]): Step[] | undefined {
  const inner = path.slice(1);
  if (inner.some(({ kind, isConditional }) => kind === "block" || isConditional)) return undefined;
  return inner.flatMap((step, index) => path[index]?.children.slice(0, path[index].children.indexOf(step)) ?? []);
}

export function allSteps(roots: readonly Step[]): Step[] {
  const found = [...roots];
  for (const step of found) for (const child of step.children) found.push(child);
  return found;
}

export function isBrackets({ kind, effect, children: [only, other], start, end }: Step, text: string): boolean {
  if (kind !== "value" || effect !== "none" || !only || other) return false;
  return text.slice(start, only.start).trim() === "(" && text.slice(only.end, end).trim() === ")";
}

/** A local is known by the offset of its declaration. */
function localOf(reference: Reference | undefined): number | undefined {
  return reference?.symbol.declarations()[0]?.span.start;
}

function referencesAround(file: AnalyzedFile, steps: readonly Step[]): Reference[] {
  const start = steps.reduce((least, step) => Math.min(least, step.start), Infinity);
  const end = steps.reduce((most, step) => Math.max(most, step.end), 0);
  return referencesWithin(file, { start, end });
}

function localsIn(file: AnalyzedFile, steps: readonly Step[]): (number | undefined)[] {
  const starts = new Set(allSteps(steps).flatMap(({ effect, start }) => (effect === "local" ? start : [])));
  return starts.size === 0
    ? []
    : referencesAround(file, steps)
        .filter(({ span }) => starts.has(span.start))
        .map(localOf);
}

/** What the steps assign to. */
function writesIn(file: AnalyzedFile, steps: readonly Step[]): Set<number | undefined> {
  const sorted = steps.toSorted((a, b) => a.start - b.start);
  const isInside = ({ span }: Reference): boolean => {
    const step = sorted[partitionPoint(sorted.length, (index) => (sorted[index] as Step).end < span.end)];
    return step !== undefined && contains(step, span);
  };
  return new Set(
    referencesAround(file, steps)
      .filter((found) => found.role === "write" && isInside(found))
      .map(localOf),
  );
}

/** Whether it has the same value whenever it is evaluated, and nothing shows that it was. */
export function isConstant(file: AnalyzedFile, value: Step): boolean {
  const isInert = ({ kind, effect }: Step): boolean => kind === "value" && (effect === "none" || effect === "local");
  const isAssigned = ({ effect, start }: Step): boolean =>
    effect === "local" && highlights(file, start).some(({ role }) => role === "write");
  return allSteps([value]).every((step) => isInert(step) && !isAssigned(step));
}

/** Whether it is all the same which of the two is evaluated first. Reads may pass one another. */
export function commute(file: AnalyzedFile, a: readonly Step[], b: readonly Step[]): boolean {
  const disturbs = (one: readonly Step[], other: readonly Step[]): boolean =>
    allSteps(one).some(({ effect }) => effect === "write") &&
    allSteps(other).some(({ effect }) => effect === "read" || effect === "write");
  const assigns = (one: readonly Step[], other: readonly Step[]): boolean => {
    const written = one.length > 0 ? writesIn(file, one) : new Set();
    return written.size > 0 && localsIn(file, other).some((local) => written.has(local));
  };
  return !disturbs(a, b) && !disturbs(b, a) && !assigns(a, b) && !assigns(b, a);
}
