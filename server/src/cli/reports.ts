import path from "node:path";
import type { Diagnostic, Severity } from "../api/diagnostic.ts";
import type { Source } from "../base/source.ts";
import { counted } from "../base/spelling.ts";
import { diagnosticText, type Paint } from "../features/diagnostic-text.ts";
import { paintFor } from "./colour.ts";
import { displayPath } from "./display-path.ts";

export interface Finding {
  readonly source: Source;
  readonly diagnostic: Diagnostic;
}

interface Row {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
}

type Report = (findings: readonly Finding[], fileCount: number) => string;

export const REPORTS: ReadonlyMap<string, Report> = new Map<string, Report>([
  ["text", textReport],
  ["json", (findings) => `${JSON.stringify(findings.map(rowOf), null, 2)}\n`],
  ["github", (findings) => withoutHints(findings).map(rowOf).map(githubCommand).join("")],
]);

/** Hints are for editors, which show them by fading or striking out the code. */
function withoutHints(findings: readonly Finding[]): Finding[] {
  return findings.filter(({ diagnostic }) => diagnostic.severity !== "hint");
}

export function findingText({ source, diagnostic }: Finding, paint: Paint): string {
  return `${diagnosticText(source, diagnostic, displayPath(source.path), paint)}\n`;
}

function textReport(findings: readonly Finding[], fileCount: number): string {
  const count = (severity: Severity): number =>
    findings.filter(({ diagnostic }) => diagnostic.severity === severity).length;
  const paint = paintFor(process.stdout);
  const total = (severity: Severity, noun: string): string =>
    count(severity) > 0 ? paint(severity, counted(count(severity), noun)) : counted(0, noun);
  const totals = [total("error", "error"), total("warning", "warning")];
  if (count("information") > 0) totals.push(total("information", "notice"));
  const texts = withoutHints(findings).map((finding) => findingText(finding, paint));
  return `${texts.join("")}${totals.join(", ")} in ${counted(fileCount, "file")}\n`;
}

function rowOf({ source, diagnostic: { span, severity, code, message } }: Finding): Row {
  const start = source.positionAt(span.start);
  const end = source.positionAt(span.end);
  return {
    file: displayPath(source.path),
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
    severity,
    code,
    message,
  };
}

/** A GitHub Actions annotation. */
function githubCommand({ file, line, column, endLine, endColumn, severity, code, message }: Row): string {
  const properties = Object.entries({
    file: file.replaceAll(path.sep, "/"),
    line,
    col: column,
    endLine,
    endColumn,
    title: code,
  })
    .map(([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`)
    .join(",");
  const level = severity === "information" ? "notice" : severity;
  return `::${level} ${properties}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
}
