import fs from "node:fs";
import path from "node:path";
import type { Diagnostic, Severity } from "../api/diagnostic.ts";
import { getOrCreate } from "../base/collections.ts";
import { selfAndAncestors } from "../base/paths.ts";
import { printable } from "../base/printable.ts";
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

/** `findings` are those of `all` that are shown. */
type Report = (findings: readonly Finding[], all: readonly Finding[], fileCount: number) => string;

export const REPORTS: ReadonlyMap<string, Report> = new Map<string, Report>([
  ["text", textReport],
  ["json", (findings) => `${JSON.stringify(findings.map(rowOf), null, 2).replace(/[\x7f-\x9f]/g, jsonEscape)}\n`],
  ["github", (findings) => withoutHints(findings).map(githubCommand).join("")],
]);

/** JSON lets these control characters stand as they are, but a terminal may act on them. */
function jsonEscape(character: string): string {
  return `\\u00${character.charCodeAt(0).toString(16)}`;
}

/** Hints are for editors, which show them by fading or striking out the code. */
function withoutHints(findings: readonly Finding[]): Finding[] {
  return findings.filter(({ diagnostic }) => diagnostic.severity !== "hint");
}

export function findingText({ source, diagnostic }: Finding, paint: Paint): string {
  return `${diagnosticText(source, diagnostic, displayPath(source.path), paint)}\n`;
}

function textReport(findings: readonly Finding[], all: readonly Finding[], fileCount: number): string {
  const count = (severity: Severity): number => all.filter(({ diagnostic }) => diagnostic.severity === severity).length;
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

const roots = new Map<string, string>();

/** GitHub looks for a file from the top of its repository, wherever the command ran. */
function pathInRepository(file: string): string {
  const isTop = (folder: string): boolean =>
    fs.existsSync(path.join(folder, ".git")) || folder === process.env.GITHUB_WORKSPACE;
  const root = getOrCreate(roots, path.dirname(file), () => selfAndAncestors(path.dirname(file)).find(isTop) ?? "");
  return root === "" ? displayPath(file) : path.relative(root, file);
}

/** A GitHub Actions annotation. */
function githubCommand(finding: Finding): string {
  const { line, column, endLine, endColumn, severity, code, message } = rowOf(finding);
  const properties = Object.entries({
    file: pathInRepository(finding.source.path).replaceAll(path.sep, "/"),
    line,
    col: column,
    endLine,
    endColumn,
    title: code,
  })
    .map(([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`)
    .join(",");
  const level = severity === "information" ? "notice" : severity;
  return `${printable(`::${level} ${properties}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`)}\n`;
}
