import { runJavaScript } from "../../../execution/javascript.ts";
import type { Runner } from "../../../model/program.ts";
import { builtinsFor } from "./builtins/index.ts";
import { Thrown } from "./control.ts";
import { helpers } from "./helpers.ts";
import { text } from "./text.ts";

export const run: Runner = (program, terminal) =>
  runJavaScript(program, { ...helpers, builtin: builtinsFor(terminal) }, explain);

function explain(error: Error): string {
  return error instanceof Thrown
    ? `Uncaught exception: ${text(error.value)}`
    : `The program cannot go on: ${error.message}.`;
}
