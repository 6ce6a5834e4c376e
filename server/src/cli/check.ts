import { startProgress } from "./progress.ts";
import { type Finding, REPORTS } from "./reports.ts";
import { resolveTargets } from "./targets.ts";
import { optimizeLess } from "./tuning.ts";
import { UsageError } from "./usage.ts";
import { verdict } from "./verdict.ts";

export async function check(paths: readonly string[], format: string, maxWarnings?: number): Promise<number> {
  const report = REPORTS.get(format);
  if (!report) throw new UsageError(`unknown format '${format}'. The formats are: ${[...REPORTS.keys()].join(", ")}.`);
  const { workspace, files } = resolveTargets(paths);
  workspace.expect(files);
  await workspace.projectOf(files[0] ?? "");
  optimizeLess();
  const findings: Finding[] = [];
  const progress = startProgress(files.length);
  for (const file of files) {
    progress.advance();
    const source = workspace.store.source(file);
    if (source) for (const diagnostic of await workspace.diagnostics(file)) findings.push({ source, diagnostic });
  }
  progress.clear();
  process.stdout.write(report(findings, files.length));
  return verdict(findings, maxWarnings);
}
