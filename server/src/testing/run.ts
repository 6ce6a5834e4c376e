/** Finds and runs tests, each file in a process of its own. */
import fs from "node:fs";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import type { DebugBuild } from "../api/debugging.ts";
import { type CompileError, type Failure, frameOf, type Program } from "../api/program.ts";
import type { Selection, TestId, TestItem } from "../api/testing.ts";
import { getOrCreate } from "../base/collections.ts";
import { isOnDisk } from "../base/paths.ts";
import { counted } from "../base/spelling.ts";
import { ProgramProcess } from "../execution/process.ts";
import { Coverage, type FileCoverage } from "../execution/testing/coverage.ts";
import { selects } from "../execution/testing/messages.ts";
import { type ResultListener, Results } from "../execution/testing/results.ts";
import type { Workspace } from "../workspace/workspace.ts";

export interface TestOptions {
  readonly selection: Selection;
  /** For each test, and for what comes between two. */
  readonly maxSeconds?: number;
  readonly withCoverage?: boolean;
  readonly stopped?: AbortSignal;
}

export const USUAL_MAX_SECONDS = 30;
/** Where each test starts the program afresh, their time grows with the square of their number. */
const MAX_TESTS = 2000;
const GRACE_MILLISECONDS = 100;

export async function testsIn(workspace: Workspace, file: string): Promise<TestItem[]> {
  return (await workspace.analyze(file))?.tests?.() ?? [];
}

/** Those of the files that have tests. */
export async function testFiles(workspace: Workspace, files: readonly string[]): Promise<string[]> {
  const found: string[] = [];
  for (const file of files) {
    // A server must answer other requests meanwhile.
    await setImmediate();
    if ((await testsIn(workspace, file)).length > 0) found.push(file);
  }
  return found;
}

/** The files take turns, since their tests may share what is on disk. Libraries have no part in the coverage. */
export async function runTestFiles(
  workspace: Workspace,
  files: readonly string[],
  options: TestOptions,
  listener: ResultListener,
): Promise<FileCoverage[]> {
  const projects = await Promise.all(files.map((file) => workspace.projectOf(file)));
  const isLibrary = (file: string): boolean => [...new Set(projects)].some((project) => project?.isLibrary(file));
  const verdicts = new Map<string, boolean>();
  const coverage = new Coverage((file) => getOrCreate(verdicts, file, () => !isLibrary(file)));
  const notices = new Set<string>();
  const onNotice = (notice: string): void => {
    if (!notices.has(notice)) listener.onNotice?.(notice);
    notices.add(notice);
  };
  // Each file is compiled, and its process boots, while the one before it runs.
  let running = Promise.resolve();
  for (const file of files) {
    if (options.stopped?.aborted) break;
    const prepared = await prepare(workspace, file, options);
    await running;
    running = runFile(workspace, file, prepared, options, { ...listener, onNotice }, coverage);
    await setImmediate();
  }
  await running;
  return coverage.files();
}

type Prepared =
  { readonly failure: Failure } | { readonly build: { readonly program: Program }; readonly child: ProgramProcess };

async function prepare(workspace: Workspace, file: string, { withCoverage }: TestOptions): Promise<Prepared> {
  const build = await (withCoverage ? workspace.compileForDebugging(file, "tests") : workspace.compile(file, "tests"));
  if (!build || "compileErrors" in build) return { failure: failureOf(build?.compileErrors ?? []) };
  if ((build.program.tests?.length ?? 0) > MAX_TESTS)
    return {
      failure: { error: `A file can have at most ${MAX_TESTS.toLocaleString("en")} tests. Split it.`, stack: [] },
    };
  const cwd = workingFolder(workspace, file, build.program);
  return {
    build,
    child: new ProgramProcess({ cwd, entry: file, isDebugged: withCoverage, isExternal: build.program.isExternal }),
  };
}

async function runFile(
  workspace: Workspace,
  file: string,
  prepared: Prepared,
  { selection, maxSeconds = USUAL_MAX_SECONDS, withCoverage, stopped }: TestOptions,
  listener: ResultListener,
  coverage: Coverage,
): Promise<void> {
  if ("failure" in prepared)
    return listener.onResult({ status: "failed", ...prepared, file, id: [], milliseconds: 0, output: "" });
  const { build, child } = prepared;
  if (stopped?.aborted) return child.stop();
  const { program } = build;
  const sites = withCoverage ? (build as DebugBuild).sites : undefined;
  const stop = (): void => child.stop();
  stopped?.addEventListener("abort", stop);
  let lastNews = performance.now();
  // While the next file compiles, this one's news waits unread. It is read before the time counts as up.
  const timer = setTimeout(() => {
    const last = lastNews;
    setTimeout(() => {
      if (last === lastNews) child.fail(`It was stopped, because it ran for more than ${maxSeconds} s.`);
    }, GRACE_MILLISECONDS).unref();
  }, maxSeconds * 1000);
  const refresh = (): void => {
    lastNews = performance.now();
    timer.refresh();
  };
  const reported = new Set<string>();
  const results = new Results(file, {
    ...listener,
    onStart(_, id) {
      refresh();
      listener.onStart?.(file, id);
    },
    onResult(result) {
      refresh();
      reported.add(JSON.stringify(result.id));
      listener.onResult(result);
    },
  });
  const endedEarly = results.finish(
    await child.run({ program, args: [], tests: selection, coveredSites: sites?.length }, results),
  );
  clearTimeout(timer);
  stopped?.removeEventListener("abort", stop);
  if (sites) coverage.add(sites, results.reached);
  const left = endedEarly ? idsOf(await testsIn(workspace, file), []) : [];
  for (const id of left.filter((each) => selects(selection, each) && !reported.has(JSON.stringify(each))))
    listener.onResult({ status: "skipped", file, id, milliseconds: 0, output: "" });
}

export function workingFolder(workspace: Workspace, file: string, program: Program): string | undefined {
  const own = isOnDisk(file) ? path.dirname(file) : undefined;
  return [program.workingFolder, own, ...workspace.roots.get()].find((folder) => folder && fs.existsSync(folder));
}

function idsOf(items: readonly TestItem[], outer: TestId): TestId[] {
  return items.flatMap(({ name, children }) => (children ? idsOf(children, [...outer, name]) : [[...outer, name]]));
}

function failureOf([first, ...others]: readonly CompileError[]): Failure {
  if (!first) return { error: "The file cannot be read.", stack: [] };
  const more = others.length > 0 ? ` (and ${counted(others.length, "more error")})` : "";
  return {
    error: `${first.diagnostic.message}${more}`,
    stack: [frameOf(first.source, first.diagnostic.span.start, "compiling")],
  };
}
