/** The calls of a debug build in JavaScript. kit/js/hooks.ts writes the code that keeps it current. */
import type { Probe } from "../../api/debugging.ts";

export type Evaluator = (code: string) => unknown;

/**
 * A call. Its caller's next call takes it over, because a new object for each costs more than most calls do. One that
 * must outlive its call is taken from its parent's `child`.
 */
export class Activation {
  child: Activation | undefined = undefined;
  scope: Evaluator | undefined = undefined;
  blocks: Evaluator[] | undefined = undefined;
  /** In place of `scope`, for a `plainBody`. */
  receiver: unknown = undefined;
  readonly variables: unknown[] = [null];

  constructor(
    /** Negative for the root of the program or of a coroutine, which is never shown. */
    public site: number,
    public parent: Activation | undefined,
  ) {}

  hold(receiver: unknown, count: number): unknown[] {
    const { variables } = this;
    this.receiver = receiver;
    while (variables.length < count) variables.push(null);
    return variables;
  }
}

export class CallStack {
  top = new Activation(-1, undefined);
  /** The latest error, and the call that it came from. That activation outlives its call, and its variables with it. */
  error: unknown = undefined;
  failing = this.top;
  /** For each site, which of its activation's blocks it is in. */
  levels: readonly number[] = [];
  /** Sees the program's globals, and a `plainBody`'s variables. */
  outermost: (this: unknown, variables: unknown[], code: string) => unknown = () => undefined;
  /** Sees all that a prompt's inputs have declared. */
  #kept: Evaluator | undefined;

  constructor(private readonly probe: Probe) {}

  /** Whether every frame sees the same variables, which are those of the inputs so far. */
  get isPrompt(): boolean {
    return this.#kept !== undefined;
  }

  enter(site: number): Activation {
    const activation = (this.top.child ??= new Activation(site, this.top));
    activation.site = site;
    activation.scope = activation.blocks = undefined;
    return (this.top = activation);
  }

  /** The calls of this moment, innermost first, which no later call will be mistaken for. */
  pin(): Activation[] {
    const calls = [...this.activations()];
    for (const { parent } of calls) if (parent) parent.child = undefined;
    return calls;
  }

  reached(site: number): void {
    this.probe.reached(site);
  }

  keep(scope: Evaluator): void {
    this.#kept = scope;
  }

  evaluatorOf({ site, scope, blocks, receiver, variables }: Activation): Evaluator {
    const found = this.#kept ?? blocks?.[this.levels[site] ?? 0] ?? scope;
    return found ?? ((code) => this.outermost.call(receiver, variables, code));
  }

  /** Innermost first. */
  *activations(): Generator<Activation> {
    for (let at: Activation | undefined = this.top; at; at = at.parent) if (at.site >= 0) yield at;
  }

  /** Gives a coroutine calls of its own, which stand on those of whoever resumes it. */
  *coroutine<Out, Result, In>(steps: Generator<Out, Result, In>): Generator<Out, Result, In> {
    const root = new Activation(-1, undefined);
    let suspended = root;
    for (let input: [] | [In] = []; ;) {
      const resumer = this.top;
      root.parent = resumer;
      this.top = suspended;
      let step: IteratorResult<Out, Result>;
      try {
        step = steps.next(...input);
      } finally {
        suspended = this.top;
        this.top = resumer;
      }
      if (step.done) return step.value;
      input = [yield step.value];
    }
  }
}
