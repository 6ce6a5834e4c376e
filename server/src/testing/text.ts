/** Results as a person reads them. */
import { diffLines } from "diff";
import type { Comparison, Frame } from "../api/program.ts";
import { printable } from "../base/printable.ts";
import { commonStart } from "../base/source.ts";
import { formatStack } from "../execution/stack-trace.ts";
import { type FileCoverage, reachedIn } from "../execution/testing/coverage.ts";
import type { TestResult } from "../execution/testing/results.ts";
import { type Paint, PLAIN } from "../features/diagnostic-text.ts";

type ShowPath = (path: string) => string;
type Failed = Extract<TestResult, { status: "failed" }>;

/** Equal lines that are shown on each side of a difference. */
const CONTEXT = 3;
/** Beyond this many changed lines, two values are shown whole. */
const MAX_EDITS = 1000;

export function titleOf({ id, file }: TestResult, showPath: ShowPath): string {
  return id.length > 0 ? id.join(" ") : showPath(file);
}

/** The innermost call in the test's own file, which is where its assertion is. */
export function placeOf({ failure: { stack }, file, at }: Failed): Frame | undefined {
  return stack.find(({ path }) => path === file) ?? at ?? stack[0];
}

export function failureText(result: Failed, showPath: ShowPath, paint = PLAIN): string {
  const { error, comparison, stack } = result.failure;
  const at = placeOf(result);
  const place = [showPath(at?.path ?? result.file), at?.line, at?.column]
    .filter((part) => part !== undefined)
    .join(":");
  const details = [
    ...linesOf(error),
    ...(comparison ? comparisonLines(comparison, paint) : []),
    ...(stack.length > 1 || stack[0] !== at ? formatStack(stack, showPath).map((line) => paint("aside", line)) : []),
    ...(result.output === "" ? [] : [paint("aside", "output:"), ...linesOf(result.output).map((line) => `  ${line}`)]),
  ];
  const heading = `${paint("place", `${printable(place)}:`)} ${paint("error", "failed:")} ${printable(titleOf(result, showPath))}`;
  return [heading, ...details.map((line) => `    ${line}`.trimEnd()), ""].join("\n");
}

function linesOf(text: string): string[] {
  return text
    .replace(/\r?\n$/, "")
    .split(/\r?\n/)
    .map(printable);
}

function comparisonLines({ expected, actual }: Comparison, paint: Paint): string[] {
  if (!expected.includes("\n") && !actual.includes("\n")) {
    const [wanted, got] = [printable(expected), printable(actual)];
    const same = Array.from(wanted.slice(0, commonStart(wanted, got))).length;
    const pointer = same > 0 && wanted !== got ? [paint("error", `${" ".repeat(10 + same)}^`)] : [];
    return [`expected: ${wanted}`, `actual:   ${got}`, ...pointer];
  }
  const [before, after] = [`${expected}\n`, `${actual}\n`];
  const parts = diffLines(before, after, { maxEditLength: MAX_EDITS }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  const shown = parts.flatMap(({ value, added, removed }) => {
    const lines = linesOf(value);
    if (added || removed)
      return lines.map((line) => (added ? paint("error", `+ ${line}`) : paint("information", `- ${line}`)));
    const kept = lines.length > 2 * CONTEXT + 1 ? [...lines.slice(0, CONTEXT), "...", ...lines.slice(-CONTEXT)] : lines;
    return kept.map((line) => `  ${line}`);
  });
  return [`${paint("information", "- expected")}, ${paint("error", "+ actual")}:`, ...shown];
}

export function countOf(results: readonly TestResult[], status: TestResult["status"]): number {
  return results.filter((result) => result.status === status).length;
}

export function summaryOf(results: readonly TestResult[]): string {
  const skipped = countOf(results, "skipped");
  return `${countOf(results, "passed")} passed, ${countOf(results, "failed")} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`;
}

export function coverageTable(files: readonly FileCoverage[], showPath: ShowPath): string {
  const row = (name: string, lines: FileCoverage["lines"]): string[] => {
    const share = lines.length > 0 ? Math.floor((reachedIn(lines) * 100) / lines.length) : 100;
    return [printable(name), `${reachedIn(lines)}/${lines.length}`, `${share}%`];
  };
  const rows = [
    ["file", "lines", ""],
    ...files.map(({ path, lines }) => row(showPath(path), lines)),
    row(
      "all",
      files.flatMap(({ lines }) => lines),
    ),
  ];
  const width = (column: number): number => rows.reduce((most, cells) => Math.max(most, cells[column]?.length ?? 0), 0);
  const [first, second] = [width(0), width(1)];
  return rows
    .map(
      ([name = "", lines = "", share = ""]) =>
        `${`${name.padEnd(first)}  ${lines.padStart(second)}  ${share.padStart(4)}`.trimEnd()}\n`,
    )
    .join("");
}
