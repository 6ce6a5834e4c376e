import type { Program } from "../api/program.ts";
import { counted } from "../base/spelling.ts";
import { paintFor } from "./colour.ts";
import { findingText } from "./reports.ts";
import { isFolder, resolveTargets } from "./targets.ts";
import { withDelayedTierUp } from "./tuning.ts";
import { UsageError } from "./usage.ts";

/** The program that starts in a file; or undefined, once stderr has been told why there is none. */
export async function compile(given: string): Promise<Program | undefined> {
  if (isFolder(given)) throw new UsageError(`'${given}' is a folder. Name the file that has the entry point.`);
  const { workspace, files } = resolveTargets([given], { loadGrammar: (_, load) => withDelayedTierUp(load) });
  const compilation = await workspace.compile(files[0] ?? given);
  if (!compilation) throw new UsageError(`cannot read '${given}'.`);
  if ("program" in compilation) return compilation.program;
  const { compileErrors } = compilation;
  const texts = compileErrors.map((compileError) => findingText(compileError, paintFor(process.stderr)));
  process.stderr.write(`${texts.join("")}${counted(compileErrors.length, "error")}\n`);
  return undefined;
}
