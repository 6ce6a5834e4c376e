import type { Runner } from "../../../api/program.ts";
import { runJavaScript } from "../../../execution/javascript.ts";
import { builtinsFor } from "./builtins/index.ts";
import { Thrown } from "./control.ts";
import type { Payload } from "./dry-run/contract.ts";
import { helpers } from "./helpers.ts";
import { presenter } from "./present.ts";
import { text } from "./text.ts";
import { type Code, fail, type Value } from "./values.ts";

export const run: Runner = async (program, terminal, _, probe) => {
  const { features = [], hasMain = true } = (program.payload ?? {}) as Partial<Payload>;
  const isDry = !hasMain || features.includes(terminal.args[0] ?? "");
  const dry = isDry ? await (await import("./dry-run/run.ts")).prepare(terminal) : undefined;
  const builtins = builtinsFor(terminal);
  let toString: Code = text;
  const runtime = {
    ...helpers,
    builtin: (name: string): Code => builtins.get(name) ?? dry?.builtin(name) ?? unsupported(name),
    printWith: (code: Code) => (toString = code),
    dryRun: dry?.start,
    standardFeature: dry?.standardFeature ?? ((_: string, feature: Value) => feature),
    lacking: dry?.stop ?? fail,
  };
  const present = presenter((value) => text(toString(value)));
  const explain = (error: Error): string =>
    error instanceof Thrown
      ? (dry?.explain(error.value) ?? `Uncaught exception: ${text(error.value)}`)
      : `The program cannot go on: ${error.message}.`;
  return runJavaScript(program, runtime, explain, probe && { probe, present });
};

/** It fails when it is called, not before. */
function unsupported(name: string): Code {
  return () => fail(`'@${name}' is not supported here: it needs Onshape, which has the geometry kernel.`);
}
