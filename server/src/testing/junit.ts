import { getOrCreate } from "../base/collections.ts";
import type { TestResult } from "../execution/testing/results.ts";
import { countOf, failureText, titleOf } from "./text.ts";

/** XML has no way to write most control characters. */
function escaped(text: string): string {
  return text
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function attributes(values: Readonly<Record<string, string | number | undefined>>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escaped(String(value))}"`))
    .join("");
}

function totals(results: readonly TestResult[]): string {
  const milliseconds = results.reduce((sum, result) => sum + result.milliseconds, 0);
  const [failures, skipped] = [countOf(results, "failed"), countOf(results, "skipped")];
  return attributes({ tests: results.length, failures, errors: 0, skipped, time: (milliseconds / 1000).toFixed(3) });
}

/** JUnit's XML, with a suite for each file. */
export function toJunit(results: readonly TestResult[], showPath: (path: string) => string): string {
  const byFile = new Map<string, TestResult[]>();
  for (const result of results) getOrCreate(byFile, showPath(result.file), () => []).push(result);
  const testCase = (result: TestResult, file: string): string => {
    const time = (result.milliseconds / 1000).toFixed(3);
    const start = `    <testcase${attributes({ name: titleOf(result, showPath), classname: file, file, line: result.at?.line, time })}`;
    if (result.status !== "failed") return result.status === "passed" ? `${start}/>` : `${start}><skipped/></testcase>`;
    const message = attributes({ message: result.failure.error.split("\n")[0] });
    return `${start}><failure${message}>${escaped(failureText(result, showPath))}</failure></testcase>`;
  };
  const suites = [...byFile].flatMap(([file, own]) => [
    `  <testsuite${attributes({ name: file })}${totals(own)}>`,
    ...own.map((result) => testCase(result, file)),
    "  </testsuite>",
  ]);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${totals(results)}>`,
    ...suites,
    "</testsuites>",
    "",
  ].join("\n");
}
