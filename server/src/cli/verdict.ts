import { isError } from "../api/diagnostic.ts";
import { counted } from "../base/spelling.ts";
import type { Finding } from "./reports.ts";

/** The exit code of `check`. Too many warnings are explained on stderr, which leaves the report's format whole. */
export function verdict(findings: readonly Finding[], maxWarnings = Infinity): number {
  const warnings = findings.filter(({ diagnostic }) => diagnostic.severity === "warning").length;
  if (warnings <= maxWarnings) return findings.some(({ diagnostic }) => isError(diagnostic)) ? 1 : 0;
  process.stderr.write(`pentaglot: found ${counted(warnings, "warning")}, and --max-warnings allows ${maxWarnings}.\n`);
  return 1;
}
