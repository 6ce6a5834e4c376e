import type { Runner } from "../../../api/program.ts";
import { runJavaScript } from "../../../execution/javascript.ts";
import { helpers } from "./helpers.ts";
import { startHost } from "./host.ts";
import { presenter } from "./present.ts";
import type { Value } from "./values.ts";

/** The payload is the edition. */
export const run: Runner = (program, terminal, _, probe) => {
  const isTrue = (value: Value): boolean =>
    typeof value === "number" && (program.payload === "upstream" ? value !== 0 : value > 0);
  const runtime = { ...helpers, args: terminal.args, ...startHost(program, terminal, isTrue) };
  const explain = ({ message }: Error): string => `The program cannot go on: ${message}.`;
  return runJavaScript(program, runtime, explain, probe && { probe, present: presenter(isTrue) });
};
