import { isError } from "../../../api/diagnostic.ts";
import type { Goal } from "../../../api/language.ts";
import { cannotRun, type Compilation, type CompileError, type Program } from "../../../api/program.ts";
import { isOnDisk } from "../../../base/paths.ts";
import { programTests } from "../../../kit/test-functions.ts";
import { stringOf } from "../ast.ts";
import type { Bound } from "../bind/page.ts";
import { testsIn } from "../bind/parameters.ts";
import { distinct } from "../check/page.ts";
import { listingOf } from "../lower/listing.ts";
import type { Page } from "../lower/page.ts";
import type { Payload } from "../runtime/payload.ts";
import { LANGUAGE_ID } from "../words.ts";
import type { Project } from "./project.ts";
import { callsValues, emitScript, nodesOf } from "./script.ts";
import type { Hooks } from "./statements.ts";

export function compileProgram(project: Project, entryPoint: string, goal: Goal | undefined): Compilation {
  const loaded = load(project, entryPoint);
  return "compileErrors" in loaded ? loaded : { program: programOf(project, loaded.bounds, undefined, goal) };
}

/** The pages of the program that starts in a file, that one first. */
export function load(project: Project, entryPoint: string): { bounds: Bound[] } | { compileErrors: CompileError[] } {
  const { layout } = project;
  if (entryPoint === layout.header()) {
    const message = "A header is a part of other files, and cannot be run.";
    return { compileErrors: [cannotRun(layout.scanned(entryPoint), { start: 0, end: 0 }, message)] };
  }
  const linked = project.loads(entryPoint);
  const compileErrors = compileErrorsIn(project, linked);
  return compileErrors.length > 0 ? { compileErrors } : { bounds: withNamedPages(project, linked).map(project.bound) };
}

export function programOf(project: Project, bounds: readonly Bound[], hooks?: Hooks, goal?: Goal): Program {
  const [first] = bounds;
  const tests = goal === "tests" && first ? testsIn(first) : undefined;
  const { root } = project.layout;
  const payload: Payload = {
    script: emitScript(project, bounds, { hooks, tests: tests?.map(({ name }) => name) }),
    edition: project.edition,
    root: isOnDisk(root) ? root : undefined,
    mayUsePictures: hooks !== undefined || bounds.some(({ page }) => mayUsePictures(page)),
  };
  const lines = bounds.slice(0, 1).flatMap(({ page }) => listingOf(page));
  return {
    languageId: LANGUAGE_ID,
    code: lines.map((line) => `${line}\n`).join(""),
    codeLanguage: LANGUAGE_ID,
    mappings: [],
    tests: first && tests && programTests(project.layout.scanned(first.page.path).source, tests),
    payload,
  };
}

export function compileErrorsIn(project: Project, files: readonly string[]): CompileError[] {
  const all = files.filter((file) => file !== project.layout.builtInBasics).map(project.checked);
  const sources = new Set(all.flatMap((diagnostics) => [...diagnostics.keys()]));
  return [...sources].flatMap((source) =>
    distinct(all.flatMap((diagnostics) => diagnostics.get(source) ?? []))
      .filter(isError)
      .sort((a, b) => a.span.start - b.span.start)
      .map((diagnostic) => ({ source, diagnostic })),
  );
}

/** A call can name a page that nothing links. Such a page is a part of the program if it has no error. */
function withNamedPages(project: Project, linked: readonly string[]): string[] {
  const files = new Set(linked);
  if (!linked.map(project.page).some(callsValues)) return [...files];
  const byName = new Map(project.layout.pages().map((file) => [project.layout.nameOf(file), file]));
  for (const file of files) {
    for (const node of nodesOf(project.page(file))) {
      const named = byName.get(stringOf(node) ?? "");
      const more = named === undefined || files.has(named) ? [] : project.loads(named);
      if (compileErrorsIn(project, more).length === 0) for (const other of more) files.add(other);
    }
  }
  return [...files];
}

function mayUsePictures({ statements }: Page): boolean {
  return statements.some(
    (each) => each.kind === "callOutside" && /frame|image/.test(stringOf(each.args[1]) ?? "image"),
  );
}
