import { capped } from "../api/diagnostic.ts";
import { print } from "./output.ts";
import { startProgress } from "./progress.ts";
import { type Finding, REPORTS } from "./reports.ts";
import { resolveInput, resolveTargets } from "./targets.ts";
import { optimizeLess } from "./tuning.ts";
import { UsageError } from "./usage.ts";
import { verdict } from "./verdict.ts";

export interface CheckOptions {
  /** If it is given, standard input is checked in place of the paths. */
  readonly inputName: string | undefined;
  readonly format: string;
  readonly maxWarnings: number | undefined;
}

export async function check(
  paths: readonly string[],
  { inputName, format, maxWarnings }: CheckOptions,
): Promise<number> {
  const report = REPORTS.get(format);
  if (!report) throw new UsageError(`unknown format '${format}'. The formats are: ${[...REPORTS.keys()].join(", ")}.`);
  const { workspace, files } = inputName === undefined ? resolveTargets(paths) : await resolveInput(inputName);
  workspace.expect(files);
  await workspace.projectOf(files[0] ?? "");
  optimizeLess();
  const [all, shown]: [Finding[], Finding[]] = [[], []];
  const progress = startProgress(files.length);
  for (const file of files) {
    progress.advance();
    const source = workspace.store.source(file);
    if (!source) continue;
    const diagnostics = await workspace.diagnostics(file);
    for (const diagnostic of diagnostics) all.push({ source, diagnostic });
    for (const diagnostic of capped(diagnostics)) shown.push({ source, diagnostic });
  }
  progress.clear();
  print(report(shown, all, files.length));
  return verdict(all, maxWarnings);
}
