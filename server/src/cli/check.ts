import { isError } from "../model/diagnostic.ts";
import { type Finding, REPORTS } from "./reports.ts";
import { resolveTargets } from "./targets.ts";
import { UsageError } from "./usage.ts";

export async function check(paths: readonly string[], format: string): Promise<number> {
  const report = REPORTS.get(format);
  if (!report) throw new UsageError(`unknown format '${format}'. The formats are: ${[...REPORTS.keys()].join(", ")}.`);
  const { workspace, files } = resolveTargets(paths);
  const findings: Finding[] = [];
  for (const file of files) {
    const source = workspace.store.source(file);
    if (source) for (const diagnostic of await workspace.diagnostics(file)) findings.push({ source, diagnostic });
  }
  process.stdout.write(report(findings, files.length));
  return findings.some(({ diagnostic }) => isError(diagnostic)) ? 1 : 0;
}
