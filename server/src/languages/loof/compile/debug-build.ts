/** A debug build keeps each variable in its frame, and asks a flag ahead of each statement that a person typed. */
import type { DebugCompilation, Site } from "../../../api/debugging.ts";
import type { Goal } from "../../../api/language.ts";
import type { Span } from "../../../base/source.ts";
import type { FunctionLabel } from "../ast.ts";
import type { Bound } from "../bind/page.ts";
import type { Page } from "../lower/page.ts";
import { locate, shareLine } from "../preprocess/expand.ts";
import { load, programOf } from "./program.ts";
import type { Project } from "./project.ts";
import { compileGuestInput } from "./repl-input.ts";
import type { Hooks } from "./statements.ts";

/** A page's sites, by the index of a statement. */
interface PageSites {
  readonly before: Map<number, number>;
  /** Where functions start: after the statement that takes the arguments. */
  readonly after: Map<number, number[]>;
  /** The same for functions that have no such statement. */
  readonly onCall: Map<number, number[]>;
  /** The site at which a frame is shown. */
  readonly shown: number[];
}

export function compileForDebugging(project: Project, entryPoint: string, goal: Goal | undefined): DebugCompilation {
  const loaded = load(project, entryPoint);
  if ("compileErrors" in loaded) return loaded;
  // A REPL input may use the built-in Basics although the program does not.
  const basics = project.bound(project.layout.builtInBasics);
  const hasName = loaded.bounds.some(({ page }) => page.name === basics.page.name);
  const bounds = hasName ? loaded.bounds : [...loaded.bounds, basics];

  const sites: Site[] = [];
  const owners: Bound[] = [];
  const byPage = new Map<Bound, PageSites>();
  for (const bound of bounds.filter((other) => other !== basics)) {
    byPage.set(bound, placeSites(bound, sites));
    while (owners.length < sites.length) owners.push(bound);
  }
  const check = (site: number | undefined): string =>
    site === undefined ? "" : `if (flags[${site}] !== 0) probe.reached(${site});`;
  const hooks: Hooks = {
    before: (bound, index) => check(byPage.get(bound)?.before.get(index)),
    after: (bound, index) => (byPage.get(bound)?.after.get(index) ?? []).map(check).join("\n"),
    onCall: ({ bound, cases }) =>
      [...cases]
        .flatMap(([index, number]) =>
          (byPage.get(bound)?.onCall.get(index) ?? []).map((site) => `if (at === ${number}) ${check(site)}`),
        )
        .join("\n"),
    sitesOf: (bound) => byPage.get(bound)?.shown ?? [],
  };
  return {
    program: programOf(project, bounds, hooks, goal),
    sites,
    scopesAt: () => null,
    compileReplInput: (site, text) => compileGuestInput(project, owners[site] ?? basics, text),
  };
}

function placeSites({ page, scopes, control }: Bound, sites: Site[]): PageSites {
  const { statements, expansion } = page;
  const placed: PageSites = { before: new Map(), after: new Map(), onCall: new Map(), shown: [] };
  const add = (at: Span, name: string, isFunctionStart: boolean): number => {
    const { source, span } = locate(expansion, at);
    const { line, character } = source.positionAt(span.start);
    const endLine = source.positionAt(span.end).line + 1;
    return (
      sites.push({
        function: name,
        path: source.path,
        line: line + 1,
        column: character + 1,
        endLine,
        isFunctionStart,
      }) - 1
    );
  };

  const headings = new Map<number, number>();
  for (const label of page.labels) {
    const site = add(label.name, label.name.text, true);
    const end = endOfHeading(page, label);
    for (let index = label.index; index < end; index++) headings.set(index, site);
    const [where, index] = end > label.index ? [placed.after, end - 1] : [placed.onCall, label.index];
    where.set(index, [...(where.get(index) ?? []), site]);
  }
  let shown = -1;
  for (const [index, statement] of statements.entries()) {
    const opensFunction = statement.kind === "skip" && control.functionEnds.has(control.partners.get(index) ?? -1);
    const closesBlock = statement.kind === "end" && !control.functionEnds.has(index);
    if (headings.has(index)) {
      shown = headings.get(index) ?? shown;
    } else if (!opensFunction && !closesBlock && !continuesStatement(page, index)) {
      const name = scopes[index]?.labels.findLast((label) => label.index <= index)?.name.text ?? "<top level>";
      placed.before.set(index, (shown = add(statement, name, false)));
    }
    placed.shown.push(shown);
  }
  return placed;
}

/** The index after the statements that a function's own line expands to. */
function endOfHeading({ statements, expansion }: Page, label: FunctionLabel): number {
  const isPart = (index: number): boolean => {
    const statement = statements[index];
    return (
      statement !== undefined &&
      /^(pop|popImmutable|setPassedErrors)$/.test(statement.kind) &&
      shareLine(expansion, label.name, statement.keyword)
    );
  };
  let end = label.index;
  while (isPart(end)) end++;
  return end;
}

/** Whether a person sees it as a part of the statement above: a `->`, a `then`, or more of one macro's text. */
function continuesStatement({ statements, expansion }: Page, index: number): boolean {
  const [above, statement] = [statements[index - 1], statements[index]];
  if (!above || !statement || !shareLine(expansion, above, statement.keyword)) return false;
  if (statement.kind === "pop") return above.kind === "call" || above.kind === "try" || above.kind === "callOutside";
  if (statement.kind === "skip") return above.kind === "if";
  return locate(expansion, above).span.start === locate(expansion, statement).span.start;
}
