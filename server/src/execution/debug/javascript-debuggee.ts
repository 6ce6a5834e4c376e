/** Shows the debugger a program that was compiled with `DebugHooks`. */
import {
  type DebugFrame,
  type Debuggee,
  type DebugValue,
  type Evaluation,
  listed,
  type ScopeLayout,
} from "../../api/debugging.ts";
import type { Activation, CallStack } from "./call-stack.ts";
import { Variables } from "./variables.ts";

export interface Wording {
  readonly present: (value: never) => DebugValue;
  /** The message for anything that an evaluation throws. */
  readonly describe: (error: unknown) => string;
}

export function javascriptDebuggee(stack: CallStack, wording: Wording): Debuggee {
  const atPrompt = new Variables();
  return {
    frames(count) {
      const frames: DebugFrame[] = [];
      for (const activation of stack.activations()) {
        if (frames.length === count) break;
        frames.push(frameOf(stack, activation, stack.isPrompt ? atPrompt : new Variables(), wording));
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

function frameOf(
  stack: CallStack,
  activation: Activation,
  seen: Variables,
  { present, describe }: Wording,
): DebugFrame {
  return {
    site: activation.site,

    scopes: (layout) =>
      (layout as readonly ScopeLayout[]).map(({ name, variables }) => {
        const shown = seen.read(stack.evaluatorOf(activation), variables).map(({ variable, value }) => ({
          name: variable.name,
          value: present(value as never),
          expression: () => variable.expression ?? variable.name,
        }));
        return { name, ...listed(shown) };
      }),

    evaluate(code, layout): Evaluation {
      const evaluator = stack.evaluatorOf(activation);
      const undo = layout === undefined ? undefined : seen.prepareUndo(evaluator, layout as readonly ScopeLayout[]);
      const { top, error, failing } = stack;
      try {
        const result = evaluator(code) as never[];
        return { value: result.map((value) => present(value))[0] };
      } catch (thrown) {
        undo?.();
        return { error: describe(thrown) };
      } finally {
        Object.assign(stack, { top, error, failing });
        seen.forget(code);
      }
    },
  };
}
