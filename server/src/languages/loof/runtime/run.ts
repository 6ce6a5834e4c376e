import { runJavaScript } from "../../../execution/javascript.ts";
import type { Runner } from "../../../model/program.ts";
import type { Payload } from "../compile/payload.ts";
import { doubles, intsAndFloats } from "./arithmetic.ts";
import { helpers } from "./helpers.ts";
import { resetMachine, trace } from "./machine.ts";
import { modulesFor } from "./modules/index.ts";
import { fail, LoofError } from "./values.ts";
import { world } from "./world.ts";

export const run: Runner = async (program, terminal) => {
  const payload = program.payload as Payload;
  const { edition, script, root = process.cwd(), mayUsePictures } = payload;
  const codec = mayUsePictures ? await import("./png.ts") : undefined;
  const callOutside = modulesFor({ terminal, root, png: () => codec ?? fail("Pictures are not available here.") });
  Object.assign(world, { edition, isUpstream: edition === "upstream", startedAt: performance.now() });
  resetMachine(payload);
  let tags: readonly string[] = [];
  const execute: typeof helpers.execute = (start) => {
    try {
      helpers.execute(start);
    } catch (error) {
      if (error instanceof LoofError) ({ tags } = error);
      throw error;
    }
  };
  try {
    const runtime = { ...helpers, ...(world.isUpstream ? intsAndFloats : doubles), callOutside, execute };
    const outcome = runJavaScript({ ...program, code: script }, runtime, explain);
    if ("exitCode" in outcome) return outcome;
    return { error: tags.length > 0 ? `${outcome.error} [${tags.join(", ")}]` : outcome.error, stack: trace() };
  } finally {
    resetMachine();
  }
};

function explain(error: Error): string {
  return `The program cannot go on: ${error.message}.`;
}
