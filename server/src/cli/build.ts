/** Writes what a language's own host loads, once or after each change. */
import type { BuildOptions } from "../api/build.ts";
import { printable } from "../base/printable.ts";
import { counted } from "../base/spelling.ts";
import { reasonOf } from "../base/system-errors.ts";
import { FolderWatcher } from "../workspace/folder-watcher.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { type Job, planBuild } from "./build-plan.ts";
import { paintFor } from "./colour.ts";
import { displayPath } from "./display-path.ts";
import { complain, print, printLine } from "./output.ts";
import { findingText } from "./reports.ts";
import { writeFile } from "./rewrite-file.ts";
import { resolveTargets } from "./targets.ts";
import { optimizeLess } from "./tuning.ts";
import { UsageError } from "./usage.ts";

export interface BuildArguments extends BuildOptions {
  readonly out: string | undefined;
}

interface Outcome {
  readonly exitCode: number;
  readonly hasChanged: boolean;
  /** For stderr. */
  readonly report: string;
}

export async function build(paths: readonly string[], options: BuildArguments): Promise<number> {
  const { workspace } = resolveTargets(paths);
  const jobs = planBuild(workspace, paths, options.out);
  if (jobs.length === 0) throw new UsageError(`there is nothing to build in '${paths.join("', '")}'.`);
  workspace.expect(jobs.flatMap(({ files }) => files));
  optimizeLess();
  const outcomes: Outcome[] = [];
  for (const job of jobs) {
    const outcome = await perform(workspace, job, options);
    process.stderr.write(outcome.report);
    outcomes.push(outcome);
  }
  print(summary(outcomes));
  return outcomes.reduce((worst, { exitCode }) => Math.max(worst, exitCode), 0);
}

/** It ends only when it is stopped. After the first round, it tells only of what has changed. */
export function watch(paths: readonly string[], options: BuildArguments): void {
  const watcher = new FolderWatcher(
    (changed) => void (workspace.store.refresh(changed) && schedule()),
    (folder, error) => complain(`pentaglot: cannot watch '${displayPath(folder)}': ${reasonOf(error)}.`),
  );
  const { workspace } = resolveTargets(paths, { watcher });
  // A wrong call ends the command, as it does without watching.
  planBuild(workspace, paths, options.out);
  const reports = new Map<string, string>();
  let isFirst = true;

  async function round(): Promise<void> {
    const outcomes: Outcome[] = [];
    let hasNews = isFirst;
    for (const job of planBuild(workspace, paths, options.out)) {
      const outcome = await perform(workspace, job, options);
      const isReportNew = outcome.report !== (reports.get(job.output) ?? "");
      if (isReportNew) process.stderr.write(outcome.report);
      if (outcome.hasChanged && !isFirst) printLine(displayPath(job.output));
      reports.set(job.output, outcome.report);
      hasNews ||= isReportNew || outcome.hasChanged;
      outcomes.push(outcome);
    }
    if (hasNews) print(summary(outcomes));
    if (isFirst) print("Watching for changes. Ctrl+C stops.\n");
    isFirst = false;
  }

  let running = Promise.resolve();
  function schedule(): void {
    running = running.then(round).catch((error: unknown) => {
      if (!(error instanceof UsageError)) throw error;
      for (const message of error.messages) complain(`pentaglot: ${message}`);
    });
  }
  schedule();
  // The watchers do not keep the process alive.
  setInterval(() => undefined, 2 ** 30);
}

async function perform(workspace: Workspace, { files, output }: Job, options: BuildOptions): Promise<Outcome> {
  const built = await workspace.build(files, options);
  const fail = (reason: string): Outcome => ({
    exitCode: 2,
    hasChanged: false,
    report: `pentaglot: ${printable(reason)}.\n`,
  });
  if (!built) return fail(`cannot read '${displayPath(files[0] ?? "")}'`);
  const report = built.findings.map((finding) => findingText(finding, paintFor(process.stderr))).join("");
  if (built.content === undefined) return { exitCode: 1, hasChanged: false, report };
  try {
    return { exitCode: 0, hasChanged: await writeFile(output, Buffer.from(built.content)), report };
  } catch (error) {
    return fail(`cannot write '${displayPath(output)}': ${reasonOf(error)}`);
  }
}

function summary(outcomes: readonly Outcome[]): string {
  const built = outcomes.filter(({ exitCode }) => exitCode === 0).length;
  return `${built} of ${counted(outcomes.length, "file")} built\n`;
}
