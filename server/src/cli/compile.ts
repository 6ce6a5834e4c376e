import fs from "node:fs";
import path from "node:path";
import { isError } from "../api/diagnostic.ts";
import type { Program } from "../api/program.ts";
import { counted } from "../base/spelling.ts";
import { languages } from "../languages/registry.ts";
import type { WorkspaceOptions } from "../workspace/workspace.ts";
import { paintFor } from "./colour.ts";
import { findingText } from "./reports.ts";
import { isFolder, resolveInput, resolveTargets, type Targets } from "./targets.ts";
import { withDelayedTierUp } from "./tuning.ts";
import { UsageError } from "./usage.ts";

const OPTIONS: WorkspaceOptions = { loadGrammar: (_, load) => withDelayedTierUp(load) };

/** The program that starts in a file; or undefined, once stderr has been told why there is none. */
export function compile(given: string): Promise<Program | undefined> {
  const file = isFolder(given) ? mainFileIn(given) : given;
  return programOf(resolveTargets([file], OPTIONS), file);
}

function mainFileIn(folder: string): string {
  const names = languages.flatMap(({ mainFile }) => mainFile ?? []);
  const found = names.map((name) => path.join(folder, name)).find((file) => fs.existsSync(file));
  if (found !== undefined) return found;
  throw new UsageError(
    `'${folder}' is a folder with no ${names.join(" or ")}. Name the file that has the entry point.`,
  );
}

/** The same for standard input. With no name, it is in the language whose files are compiled one by one. */
export async function compileInput(name: string | undefined): Promise<Program | undefined> {
  const given = name ?? `stdin${languages.find(({ output }) => output?.isPerFile)?.extension ?? ""}`;
  return programOf(await resolveInput(given, OPTIONS), given);
}

async function programOf({ workspace, files }: Targets, given: string): Promise<Program | undefined> {
  const compilation = await workspace.compile(files[0] ?? given);
  if (!compilation) throw new UsageError(`cannot read '${given}'.`);
  if ("program" in compilation) return compilation.program;
  const { compileErrors } = compilation;
  const texts = compileErrors.map((compileError) => findingText(compileError, paintFor(process.stderr)));
  process.stderr.write(
    `${texts.join("")}${counted(compileErrors.filter(({ diagnostic }) => isError(diagnostic)).length, "error")}\n`,
  );
  return undefined;
}
