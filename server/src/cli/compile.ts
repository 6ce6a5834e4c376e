import type { Program } from "../model/program.ts";
import { counted } from "../model/spelling.ts";
import { paintFor } from "./colour.ts";
import { findingText } from "./reports.ts";
import { isFolder, resolveTargets } from "./targets.ts";
import { UsageError } from "./usage.ts";

/** The program that starts in a file; or undefined, once stderr has been told why there is none. */
export async function compile(given: string): Promise<Program | undefined> {
  if (isFolder(given)) throw new UsageError(`'${given}' is a folder. Name the file that has the entry point.`);
  const { workspace, files } = resolveTargets([given], { isBrief: true });
  const compilation = await workspace.compile(files[0] ?? given);
  if (!compilation) throw new UsageError(`cannot read '${given}'.`);
  if ("program" in compilation) return compilation.program;
  const { obstacles } = compilation;
  const texts = obstacles.map((obstacle) => findingText(obstacle, paintFor(process.stderr)));
  process.stderr.write(`${texts.join("")}${counted(obstacles.length, "error")}\n`);
  return undefined;
}
