/** For building a body's steps. */
import type { Effect, Step } from "../api/steps.ts";
import type { Span } from "../base/source.ts";

/** Steps nest as deep as a chain of operators is long, so those of a longer one are left out. */
export const MAX_CHAIN = 200;

export function step(kind: Step["kind"], { start, end }: Span, effect: Effect, children: readonly Step[] = []): Step {
  return { kind, start, end, effect, children };
}

export const fixed = (inner: Step): Step => ({ ...inner, isFixed: true });
export const conditional = (inner: Step): Step => ({ ...inner, isConditional: true });
