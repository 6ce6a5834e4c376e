import { braces, literal } from "../../../execution/javascript-text.ts";
import { isError } from "../../../model/diagnostic.ts";
import { getOrCreate } from "../../../model/memo.ts";
import { isOnDisk } from "../../../model/paths.ts";
import { cannotRun, type Compilation, type Obstacle } from "../../../model/program.ts";
import type { Source } from "../../../model/source.ts";
import { type Expression, type Identifier, type Page, type Pointer, stringOf } from "../ast.ts";
import { type Bound, calleeOf } from "../bind/page.ts";
import { distinct } from "../check/page.ts";
import { loof } from "../language.ts";
import { locate } from "../preprocess/expand.ts";
import type { Project } from "../project/project.ts";
import { expressionsOf, walk } from "../walk.ts";
import { type Address, Emitter } from "./emitter.ts";
import { listingOf } from "./listing.ts";
import type { PageInfo, Payload } from "./payload.ts";
import { routinesOf } from "./routines.ts";
import { emitCases, type Site } from "./statements.ts";

export function compileProgram(project: Project, entry: string): Compilation {
  const { layout, edition } = project;
  if (entry === layout.header()) {
    return {
      obstacles: [
        cannotRun(layout.scanned(entry), { start: 0, end: 0 }, "A header is a part of other files, and cannot be run."),
      ],
    };
  }
  const linked = project.loads(entry);
  const obstacles = obstaclesIn(project, linked);
  if (obstacles.length > 0) return { obstacles };

  const bounds = withNamedPages(project, linked).map(project.bound);
  const pages = bounds.map(({ page }) => page);
  const payload: Payload = {
    script: emitScript(project, bounds),
    edition,
    pages: pages.map((page) => infoOf(page, page.path === layout.builtInBasics)),
    root: isOnDisk(layout.root) ? layout.root : undefined,
    mayUsePictures: pages.some(mayUsePictures),
  };
  const code = listingOf(project.page(entry))
    .map((line) => `${line}\n`)
    .join("");
  return { program: { languageId: loof.id, code, codeLanguage: loof.id, mappings: [], payload } };
}

function obstaclesIn(project: Project, files: readonly string[]): Obstacle[] {
  const all = files
    .filter((file) => file !== project.layout.builtInBasics)
    .map((file) => project.checked(file).diagnostics);
  const sources = new Set(all.flatMap((diagnostics) => [...diagnostics.keys()]));
  return [...sources].flatMap((source) =>
    distinct(all.flatMap((diagnostics) => diagnostics.get(source) ?? []))
      .filter(isError)
      .sort((a, b) => a.span.start - b.span.start)
      .map((diagnostic) => ({ source, diagnostic })),
  );
}

function nodesOf({ statements }: Page): Expression[] {
  const nodes: Expression[] = [];
  for (const root of statements.flatMap(expressionsOf)) walk(root, (node) => nodes.push(node));
  return nodes;
}

function callsValues({ statements }: Page): boolean {
  return statements.some((each) => (each.kind === "call" || each.kind === "try") && each.args[0]?.kind !== "pointer");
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
      if (obstaclesIn(project, more).length === 0) for (const other of more) files.add(other);
    }
  }
  return [...files];
}

function mayUsePictures({ statements }: Page): boolean {
  return statements.some(
    (each) => each.kind === "callOutside" && /frame|image/.test(stringOf(each.args[1]) ?? "image"),
  );
}

function infoOf({ name, statements, labels, expansion, path }: Page, isHidden: boolean): PageInfo {
  const numbers = new Map<Source, number>();
  const places = statements.map((statement): PageInfo["places"][number] => {
    const { source, span } = locate(expansion, statement);
    const { line, character } = source.positionAt(span.start);
    return [getOrCreate(numbers, source, () => numbers.size), line + 1, character + 1];
  });
  const files = isHidden ? [] : statements.length === 0 ? [path] : [...numbers.keys()].map((source) => source.path);
  return {
    name,
    files,
    places: places.length > 0 ? places : [[0, 1, 1]],
    labels: labels.map((label) => [label.index, label.name.text]),
  };
}

function emitScript(project: Project, bounds: readonly Bound[]): string {
  const pages = bounds.map(({ page }) => page);
  // In the reference edition any number is a function; in the other, only `newFunction` makes one of a number.
  const makesFunctions = (page: Page): boolean =>
    nodesOf(page).some((node) => node.kind === "apply" && node.name === "newFunction");
  const isOpen = pages.some(callsValues) && (project.edition === "reference" || pages.some(makesFunctions));
  const byPage = new Map(bounds.map((bound) => [bound.page.name, routinesOf(bound, isOpen)]));
  const routines = [...new Set([...byPage.values()].flat())].filter(({ cases }) => cases.size > 0);
  const numbers = new Map(routines.map((routine, number) => [routine, number]));
  const hoisted = new Map<string, string>();
  const entries = new Map<string, string>();

  const entryAt: Site["entryAt"] = ({ page, index }) => {
    const routine = byPage.get(page)?.[index];
    const [number, resume = 0] = [routine && numbers.get(routine), routine?.cases.get(index)];
    return {
      run: `r${number}`,
      entry: getOrCreate(entries, `d${number}[${resume}]`, () => `e${entries.size}`),
      resume,
    };
  };
  const code = routines.map((routine, number) => {
    const out = emitterFor(project, routine.bound, hoisted);
    const body = emitRoutine({ out, routine, entryAt }, `r${number}`);
    const details = [bounds.indexOf(routine.bound), [...out.variables], [...routine.cases.keys()]].map(literal);
    return `${body}\nconst d${number} = ${out.call("define", `r${number}`, ...details)};`;
  });
  const start = entryAt({ page: pages[0]?.name ?? "", index: 0 }).entry;
  const declared = (names: Map<string, string>): string[] =>
    [...names].map(([value, name]) => `const ${name} = ${value};`);
  return ['"use strict";', ...declared(hoisted), ...code, ...declared(entries), `runtime.execute(${start});`].join(
    "\n",
  );
}

function emitterFor(project: Project, bound: Bound, hoisted: Map<string, string>): Emitter {
  const addressOf = (node: Pointer): Address => {
    const callee = calleeOf(bound, node);
    const target = callee && project.bound(callee.path);
    return { page: target?.page.name ?? "", index: target?.functions.get(node.name.text)?.index ?? -1 };
  };
  const constantOf = (node: Identifier): number | bigint | undefined => {
    const binding = bound.bindings.get(node);
    return binding?.kind === "constant" ? binding.value : undefined;
  };
  return new Emitter(project.edition, hoisted, addressOf, constantOf);
}

function emitRoutine(site: Site, name: string): string {
  const { out } = site;
  const cases = emitCases(site);
  const variables = [...out.variables].map((variable) => out.target(variable));
  const locals = [
    ...variables.map((variable) => (out.edition === "reference" ? `${variable} = null` : variable)),
    ...Array.from({ length: out.temporaries }, (_, number) => `t${number}`),
  ];
  return `function ${name}(f, at) ${braces([
    `if (f.depth > ${out.helper("machine")}.limit) return true;`,
    locals.length > 0 ? `let ${locals.join(", ")};` : "",
    `if (f.saved !== undefined) ${braces(variables.map((variable, slot) => `${variable} = f.saved[${slot}];`))}`,
    `run: for (;;) switch (at) ${braces(cases)}`,
    `f.saved = [${variables.join(", ")}];`,
    "return true;",
  ])}`;
}
