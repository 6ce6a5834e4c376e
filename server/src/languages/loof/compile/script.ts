/** The JavaScript for some pages. It sees the runtime as `runtime`, and ends by naming the statement to start at. */
import { getOrCreate } from "../../../base/collections.ts";
import type { Source } from "../../../base/source.ts";
import { braces, literal } from "../../../kit/js/text.ts";
import type { Expression, Identifier, Pointer } from "../ast.ts";
import { type Bound, calleeOf } from "../bind/page.ts";
import type { Page } from "../lower/page.ts";
import { locate } from "../preprocess/expand.ts";
import type { PageInfo } from "../runtime/payload.ts";
import { expressionsOf, walk } from "../walk.ts";
import { type Address, Emitter } from "./emitter.ts";
import { floatsOf } from "./floats.ts";
import type { Project } from "./project.ts";
import { routinesOf } from "./routines.ts";
import { emitCases, type Hooks, type RoutineContext } from "./statements.ts";

export interface ScriptOptions {
  /** The functions of the first page at one of which it starts, in place of its top level. */
  readonly tests?: readonly string[];
  /** Present for a debug build. */
  readonly hooks?: Hooks;
  /** Present if the first page is a REPL input of the debugger or the prompt, which may run to its end. */
  readonly replInput?: {
    /** The index of its first statement. */
    readonly start: number;
    /** Whether what it leaves on the general stack is its value. */
    readonly hasValue: boolean;
    /** Whether the pages that it calls are running already, the one whose name it has among them. */
    readonly isGuest: boolean;
  };
}

export function nodesOf({ statements }: Page): Expression[] {
  const nodes: Expression[] = [];
  for (const root of statements.flatMap(expressionsOf)) walk(root, (node) => nodes.push(node));
  return nodes;
}

export function callsValues({ statements }: Page): boolean {
  return statements.some((each) => (each.kind === "call" || each.kind === "try") && each.args[0]?.kind !== "pointer");
}

/** Whether a call may start at any statement. Only `newFunction` makes a function of a number in the later edition. */
function isOpen(pages: readonly Page[]): boolean {
  const makesFunctions = (page: Page): boolean =>
    page.edition === "reference" || nodesOf(page).some((node) => node.kind === "apply" && node.name === "newFunction");
  return pages.some(callsValues) && pages.some(makesFunctions);
}

export function emitScript(
  project: Project,
  bounds: readonly Bound[],
  { hooks, replInput, tests }: ScriptOptions = {},
): string {
  const byPage = new Map(bounds.map((bound) => [bound.page.name, routinesOf(bound, replInput !== undefined)]));
  // A second, slower copy takes the calls that start at odd places. It comes first, so that the other's entry points win.
  const spare =
    !replInput && isOpen(bounds.map(({ page }) => page)) ? bounds.flatMap((bound) => routinesOf(bound, true)) : [];
  const routines = [...new Set([...spare, ...[...byPage.values()].flat()])].filter(({ cases }) => cases.size > 0);
  const numbers = new Map(routines.map((routine, number) => [routine, number]));
  const hoisted = new Map<string, string>();
  const entryPoints = new Map<string, string>();
  const nameFor = (value: string): string => getOrCreate(entryPoints, value, () => `e${entryPoints.size}`);

  const ownEntryPoint: RoutineContext["entryAt"] = ({ page, index }) => {
    const routine = byPage.get(page)?.[index];
    const [number, resume = 0] = [routine && numbers.get(routine), routine?.cases.get(index)];
    return { run: `r${number}`, entry: nameFor(`d${number}[${resume}]`), resume: String(resume) };
  };
  const runningEntryPoint: RoutineContext["entryAt"] = ({ page, index }) => {
    const name = nameFor(`runtime.entryAt(${literal(page)}, ${index})`);
    return { run: `${name}.routine.run`, entry: name, resume: `${name}.resume` };
  };

  const pages = bounds.map((bound, number) => {
    const info = infoOf(bound.page, bound.page.path === project.layout.builtInBasics, hooks?.sitesOf(bound));
    return `const p${number} = runtime.definePage(${literal(info)}, ${!replInput?.isGuest});`;
  });
  const code = routines.map((routine, number) => {
    const { bound, cases } = routine;
    const out = emitterFor(project, bounds, bound, hoisted, hooks !== undefined);
    if (!hooks && project.edition === "upstream") out.floats = floatsOf(routine);
    const entryAt = replInput?.isGuest ? runningEntryPoint : ownEntryPoint;
    const body = emitRoutine(
      { out, routine, entryAt, hooks, mayEnd: replInput !== undefined && bound === bounds[0] },
      `r${number}`,
    );
    const details = [`p${bounds.indexOf(bound)}`, literal([...out.variables.keys()]), literal([...cases.keys()])];
    return `${body}\nconst d${number} = ${out.call("define", `r${number}`, ...details)};`;
  });
  const startAt = (index = 0): string => ownEntryPoint({ page: bounds[0]?.page.name ?? "", index }).entry;
  const byName = tests?.map((name) => `[${literal(name)}, ${startAt(bounds[0]?.functions.get(name)?.index)}]`);
  const start = byName ? `new Map([${byName.join(", ")}]).get(runtime.args[0])` : startAt(replInput?.start);
  const declared = (names: Map<string, string>): string[] =>
    [...names].map(([value, name]) => `const ${name} = ${value};`);
  return [
    '"use strict";',
    `runtime.useEdition(${literal(project.edition)});`,
    hooks ? "const { probe } = runtime, { flags } = probe;" : "",
    ...declared(hoisted),
    ...pages,
    ...code,
    ...declared(entryPoints),
    `runtime.start(${start}, ${replInput?.hasValue ?? false});`,
  ].join("\n");
}

function infoOf(
  { name, statements, labels, expansion, path }: Page,
  isHidden: boolean,
  sites: readonly number[] = [],
): PageInfo {
  const numbers = new Map<Source, number>();
  const places = (isHidden ? [] : statements).map((statement): PageInfo["places"][number] => {
    const { source, span } = locate(expansion, statement);
    const { line, character } = source.positionAt(span.start);
    return [getOrCreate(numbers, source, () => numbers.size), line + 1, character + 1];
  });
  return {
    name,
    files: isHidden ? [] : statements.length === 0 ? [path] : [...numbers.keys()].map((source) => source.path),
    places: places.length > 0 ? places : [[0, 1, 1]],
    labels: labels.map((label) => [label.index, label.name.text]),
    sites,
  };
}

function emitterFor(
  project: Project,
  bounds: readonly Bound[],
  bound: Bound,
  hoisted: Map<string, string>,
  isDebugged: boolean,
): Emitter {
  const addressOf = (node: Pointer): Address => {
    const path = calleeOf(bound, node)?.path;
    const target = path === bounds[0]?.page.path ? bounds[0] : path === undefined ? undefined : project.bound(path);
    return { page: target?.page.name ?? "", index: target?.functions.get(node.name.text)?.index ?? -1 };
  };
  const constantOf = (node: Identifier): number | bigint | undefined => {
    const binding = bound.bindings.get(node);
    return binding?.kind === "constant" ? binding.value : undefined;
  };
  return new Emitter(project.edition, hoisted, addressOf, constantOf, isDebugged);
}

function emitRoutine(cx: RoutineContext, name: string): string {
  const { out, hooks, routine } = cx;
  const cases = emitCases(cx);
  const variables = hooks ? [] : [...out.variables.keys()].map((variable) => out.target(variable));
  const locals = [
    ...variables.map((variable) => (out.edition === "reference" ? `${variable} = null` : variable)),
    ...Array.from({ length: out.temporaries }, (_, number) => `t${number}`),
  ];
  const restoring = hooks
    ? [
        `if (f.saved === undefined) ${braces([`f.saved = new Array(${out.variables.size});`, hooks.onCall(routine)])}`,
        "const v = f.saved;",
      ]
    : [`if (f.saved !== undefined) ${braces(variables.map((variable, slot) => `${variable} = f.saved[${slot}];`))}`];
  return `function ${name}(f, at) ${braces([
    `if (f.depth > ${out.helper("machine")}.limit) return true;`,
    locals.length > 0 ? `let ${locals.join(", ")};` : "",
    ...restoring,
    `run: for (;;) switch (at) ${braces(cases)}`,
    hooks ? "" : `f.saved = [${variables.join(", ")}];`,
    "return true;",
  ])}`;
}
