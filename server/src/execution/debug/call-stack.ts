/** The calls of a debug build in JavaScript. hooks.ts writes the code that keeps it current. */
import type { Probe } from "../../model/debugging.ts";

export type Evaluator = (code: string) => unknown;

export class Activation {
  scope: Evaluator | undefined = undefined;
  blocks: Evaluator[] | undefined = undefined;

  constructor(
    /** Negative for the root of a coroutine, which is never shown. */
    public site: number,
    public parent: Activation | undefined,
  ) {}
}

export class CallStack {
  top: Activation | undefined = undefined;
  /** The latest error, and the call that it came from. An activation outlives its call, and its variables with it. */
  error: unknown = undefined;
  failing: Activation | undefined = undefined;
  /** For each site, which of its activation's blocks it is in. */
  levels: readonly number[] = [];
  /** Sees all that a prompt's entries have declared. */
  #kept: Evaluator | undefined;

  constructor(private readonly probe: Probe) {}

  enter(site: number): Activation {
    return (this.top = new Activation(site, this.top));
  }

  reached(site: number): void {
    this.probe.reached(site);
  }

  keep(scope: Evaluator): void {
    this.#kept = scope;
  }

  evaluatorOf({ site, scope, blocks }: Activation): Evaluator {
    const found = this.#kept ?? blocks?.[this.levels[site] ?? 0] ?? scope;
    if (!found) throw new Error("The call has not begun.");
    return found;
  }

  /** Innermost first. */
  *activations(): Generator<Activation> {
    for (let at = this.top; at; at = at.parent) if (at.site >= 0) yield at;
  }

  /** Gives a coroutine calls of its own, which stand on those of whoever resumes it. */
  *coroutine<Out, Result, In>(steps: Generator<Out, Result, In>): Generator<Out, Result, In> {
    const root = new Activation(-1, undefined);
    let suspended: Activation | undefined = root;
    for (let input: [] | [In] = []; ;) {
      root.parent = this.top;
      this.top = suspended;
      let step: IteratorResult<Out, Result>;
      try {
        step = steps.next(...input);
      } finally {
        suspended = this.top;
        this.top = root.parent;
      }
      if (step.done) return step.value;
      input = [yield step.value];
    }
  }
}
