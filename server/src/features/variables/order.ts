/** Whether a value may be evaluated at another point than it is. */
import type { AnalyzedFile } from "../../api/language.ts";
import type { Step } from "../../api/steps.ts";
import { contains, type Span } from "../../base/source.ts";
import { highlights } from "../references.ts";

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

export function isBrackets({ kind, effect, children, start }: Step, text: string): boolean {
  return kind === "value" && effect === "none" && children.length === 1 && text[start] === "(";
}

/** Where the locals that the steps read are assigned to, their declarations aside. */
function assignmentsFor(file: AnalyzedFile, steps: readonly Step[]): Span[] {
  const locals = new Map<unknown, number>();
  for (const { effect, start } of allSteps(steps))
    if (effect === "local") locals.set(file.referenceAt(start)?.symbol.declarations()[0]?.span.start ?? {}, start);
  return [...locals.values()].flatMap((offset) =>
    highlights(file, offset).flatMap(({ role, span }) => (role === "write" ? span : [])),
  );
}

/** Whether it has the same value whenever it is evaluated, and nothing shows that it was. */
export function isConstant(file: AnalyzedFile, value: Step): boolean {
  const isInert = ({ kind, effect }: Step): boolean => kind === "value" && (effect === "none" || effect === "local");
  return allSteps([value]).every(isInert) && assignmentsFor(file, [value]).length === 0;
}

/** Whether it is all the same which of the two is evaluated first. Reads may pass one another. */
export function commute(file: AnalyzedFile, a: readonly Step[], b: readonly Step[]): boolean {
  const disturbs = (one: readonly Step[], other: readonly Step[]): boolean =>
    allSteps(one).some(({ effect }) => effect === "write") &&
    allSteps(other).some(({ effect }) => effect === "read" || effect === "write");
  const assigns = (one: readonly Step[], other: readonly Step[]): boolean =>
    one.length > 0 && assignmentsFor(file, other).some((span) => one.some((step) => contains(step, span)));
  return !disturbs(a, b) && !disturbs(b, a) && !assigns(a, b) && !assigns(b, a);
}
