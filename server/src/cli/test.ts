import { reasonOf } from "../base/system-errors.ts";
import { toLcov } from "../execution/testing/coverage.ts";
import type { TestResult } from "../execution/testing/results.ts";
import { toJunit } from "../testing/junit.ts";
import { runTestFiles, testFiles } from "../testing/run.ts";
import { countOf, coverageTable, failureText, summaryOf } from "../testing/text.ts";
import { paintFor } from "./colour.ts";
import { displayPath } from "./display-path.ts";
import { complain, print } from "./output.ts";
import { writeFile } from "./rewrite-file.ts";
import { resolveTargets } from "./targets.ts";
import { UsageError } from "./usage.ts";

export interface TestArguments {
  readonly filter: string | undefined;
  readonly reporter: string;
  readonly coverageFile: string | undefined;
  readonly maxSeconds: number | undefined;
}

const REPORTERS = ["text", "junit"];

export async function test(paths: readonly string[], given: TestArguments): Promise<number> {
  const { filter, reporter, coverageFile, maxSeconds } = given;
  if (!REPORTERS.includes(reporter))
    throw new UsageError(`unknown reporter '${reporter}'. The reporters are: ${REPORTERS.join(", ")}.`);
  const { workspace, files: sources } = resolveTargets(paths);
  workspace.expect(sources);
  const files = await testFiles(workspace, sources);
  const none = new UsageError(
    `there is no test in '${paths.join("', '")}'${filter ? ` whose name has '${filter}'` : ""}.`,
  );
  if (files.length === 0) throw none;

  // XML must be all that is on stdout.
  const forPeople = reporter === "text" ? print : (text: string) => process.stderr.write(text);
  const results: TestResult[] = [];
  const options = { selection: { filter }, maxSeconds, withCoverage: coverageFile !== undefined };
  const coverage = await runTestFiles(workspace, files, options, {
    onNotice: complain,
    onResult(result) {
      results.push(result);
      if (result.status === "failed" && reporter === "text")
        print(`${failureText(result, displayPath, paintFor(process.stdout))}\n`);
    },
  });
  if (results.length === 0) throw none;
  if (reporter === "junit") print(toJunit(results, displayPath));
  if (coverageFile !== undefined) forPeople(`${coverageTable(coverage, displayPath)}\n`);
  forPeople(`${summaryOf(results)}\n`);
  if (coverageFile !== undefined) await save(coverageFile, toLcov(coverage, displayPath));
  return countOf(results, "failed") > 0 ? 1 : 0;
}

async function save(file: string, text: string): Promise<void> {
  try {
    await writeFile(file, Buffer.from(text));
  } catch (error) {
    throw new UsageError(`cannot write '${file}': ${reasonOf(error)}.`);
  }
}
