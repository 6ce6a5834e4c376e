import type { Comparison, Runner } from "../../../api/program.ts";
import { runJavaScript } from "../../../execution/javascript.ts";
import { comparisonOf } from "../../../kit/comparison.ts";
import { builtinsFor } from "./builtins/index.ts";
import { Thrown } from "./control.ts";
import type { Payload } from "./dry-run/contract.ts";
import { helpers } from "./helpers.ts";
import { FsMap } from "./maps.ts";
import { presenter } from "./present.ts";
import { text } from "./text.ts";
import { type Code, fail, type Value } from "./values.ts";

/** A test fails with both values shown if it throws a map with these keys. An undefined one is absent. */
const COMPARED = ["expected", "actual"];

export const run: Runner = async (program, terminal, _, probe) => {
  const { features = [], hasMain = true } = (program.payload ?? {}) as Partial<Payload>;
  const isDry = !hasMain || features.includes(terminal.args[0] ?? "");
  const dry = isDry ? await (await import("./dry-run/run.ts")).prepare(terminal) : undefined;
  const builtins = builtinsFor(terminal);
  let toString: Code = text;
  const runtime = {
    ...helpers,
    args: terminal.args,
    builtin: (name: string): Code => builtins.get(name) ?? dry?.builtin(name) ?? unsupported(name),
    printWith: (code: Code) => (toString = code),
    dryRun: dry?.start,
    standardFeature: dry?.standardFeature ?? ((_: string, feature: Value) => feature),
    lacking: dry?.stop ?? fail,
  };
  const present = presenter((value) => text(toString(value)));
  let comparison: Comparison | undefined;
  const explain = (error: Error): string => {
    if (!(error instanceof Thrown)) return `The program cannot go on: ${error.message}.`;
    const { value } = error;
    const isCompared = program.tests && value instanceof FsMap && COMPARED.some((key) => value.get(key) !== undefined);
    comparison = isCompared ? comparisonOf(present(value.get("expected")), present(value.get("actual"))) : undefined;
    return isCompared ? "The values differ." : (dry?.explain(value) ?? `Uncaught exception: ${text(value)}`);
  };
  const outcome = runJavaScript(program, runtime, explain, probe && { probe, present });
  return comparison && "error" in outcome ? { ...outcome, comparison } : outcome;
};

/** It fails when it is called, not before. */
function unsupported(name: string): Code {
  return () => fail(`'@${name}' is not supported here: it needs Onshape, which has the geometry kernel.`);
}
