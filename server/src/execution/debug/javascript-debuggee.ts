/** Shows the debugger a program that was compiled with `DebugHooks`. */
import {
  type DebugFrame,
  type Debuggee,
  type DebugValue,
  type Evaluation,
  listed,
  type ScopeLayout,
} from "../../api/debugging.ts";
import type { Activation, CallStack, Evaluator } from "./call-stack.ts";
import { snapshot } from "./snapshot.ts";

export interface Wording {
  readonly present: (value: never) => DebugValue;
  /** The message for anything that an evaluation throws. */
  readonly describe: (error: unknown) => string;
}

export function javascriptDebuggee(stack: CallStack, wording: Wording): Debuggee {
  return {
    frames(count) {
      const frames: DebugFrame[] = [];
      for (const activation of stack.activations()) {
        if (frames.length === count) break;
        frames.push(frameOf(stack, activation, wording));
      }
      return frames;
    },

    mark() {
      const start = stack.top;
      const callers = new Set(stack.pin());
      return () => {
        if (stack.top === start) return "same";
        // A program may be several calls in a row, such as initialisers and then its entry point.
        return callers.has(stack.top) || !stack.top.parent?.parent ? "outside" : "inside";
      };
    },
  };
}

function frameOf(stack: CallStack, activation: Activation, { present, describe }: Wording): DebugFrame {
  return {
    site: activation.site,

    scopes: (layout) =>
      (layout as readonly ScopeLayout[]).map(({ name, variables }) => {
        const shown = read(stack.evaluatorOf(activation), variables).map(({ variable, value }) => ({
          name: variable.name,
          value: present(value as never),
          expression: () => variable.expression ?? variable.name,
        }));
        return { name, ...listed(shown) };
      }),

    evaluate(code, layout): Evaluation {
      const evaluator = stack.evaluatorOf(activation);
      const undo = layout === undefined ? undefined : prepareUndo(evaluator, layout as readonly ScopeLayout[]);
      const { top, error, failing } = stack;
      try {
        const result = evaluator(code) as never[];
        return { value: result.map((value) => present(value))[0] };
      } catch (thrown) {
        undo?.();
        return { error: describe(thrown) };
      } finally {
        Object.assign(stack, { top, error, failing });
      }
    },
  };
}

type Variable = ScopeLayout["variables"][number];

/** Those of the variables that have a value by now. */
function read(evaluator: Evaluator, variables: readonly Variable[]): { variable: Variable; value: unknown }[] {
  // One function for all, since V8 goes through every enclosing scope for each function that it compiles.
  const cases = variables.map(({ code }, index) => `case ${index}: return (${code});`);
  const reader = evaluator(`(dbg$index) => { switch (dbg$index) { ${cases.join(" ")} } }`) as (
    index: number,
  ) => unknown;
  return variables.flatMap((variable, index) => {
    try {
      return [{ variable, value: reader(index) }];
    } catch (error) {
      if (error instanceof ReferenceError) return [];
      throw error;
    }
  });
}

function prepareUndo(evaluator: Evaluator, layout: readonly ScopeLayout[]): () => void {
  const variables = layout.flatMap((scope) => scope.variables);
  const before = read(evaluator, variables);
  const restoreContents = snapshot(before.map(({ value }) => value));
  return () => {
    restoreContents();
    const now = new Map(read(evaluator, variables).map(({ variable, value }) => [variable, value]));
    for (const { variable, value } of before) {
      if (Object.is(now.get(variable), value)) continue;
      (evaluator(`(dbg$value) => { ${variable.code} = dbg$value; }`) as (value: unknown) => void)(value);
    }
  };
}
