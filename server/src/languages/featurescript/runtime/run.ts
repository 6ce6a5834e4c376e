import type { Runner } from "../../../api/program.ts";
import { runJavaScript } from "../../../execution/javascript.ts";
import { builtinsFor } from "./builtins/index.ts";
import { Thrown } from "./control.ts";
import { helpers } from "./helpers.ts";
import { presenter } from "./present.ts";
import { text } from "./text.ts";
import type { Code } from "./values.ts";

export const run: Runner = (program, terminal, _, probe) => {
  let toString: Code = text;
  const runtime = { ...helpers, builtin: builtinsFor(terminal), printWith: (code: Code) => (toString = code) };
  const present = presenter((value) => text(toString(value)));
  return runJavaScript(program, runtime, explain, probe && { probe, present });
};

function explain(error: Error): string {
  return error instanceof Thrown
    ? `Uncaught exception: ${text(error.value)}`
    : `The program cannot go on: ${error.message}.`;
}
