/** The two readings of a page, and what the certain one tells other pages. */
import type { Callee } from "../bind/links.ts";
import type { Bound } from "../bind/page.ts";
import type { Scope } from "../bind/scopes.ts";
import { named } from "../lookup.ts";
import type { Page } from "../lower/page.ts";
import { closureOf, type Layout } from "../project/layout.ts";
import { TABLE } from "../vocabulary/kinds.ts";
import type { Heap } from "./heap.ts";
import { Inference, type Surroundings } from "./inference.ts";
import { EMPTY, join, NEVER, OPAQUE, plain, type Type, UNKNOWN, UNSEEN } from "./types.ts";

interface Result {
  readonly name: string;
  readonly kinds: number;
  /** The kinds of the items, if each table that it leaves is a literal. */
  readonly items: readonly number[] | undefined;
}

/** What each function leaves on the general stack. Plain data, so that it can be compared. */
export type Results = readonly Result[];

/** What inference asks about other pages. */
export interface InferredPages {
  readonly layout: Layout;
  readonly page: (file: string) => Page;
  readonly bound: (file: string) => Bound;
  results(file: string): Results;
  isPage(file: string): boolean;
}

const only = (bound: Bound) => (path: string) => (path === bound.page.path ? bound : undefined);

/** It asks nothing of other pages, since they may be asking this one. */
export function resultsOf(bound: Bound): Results {
  const inference = new Inference([bound], { boundOf: only(bound), resultOf: () => UNKNOWN });
  return [...bound.functions.keys()].map((name) => {
    const type = inference.functionOf({ path: bound.page.path, name })?.unit.result.type ?? UNKNOWN;
    const length = type.shapes.reduce((most, { positions }) => Math.max(most, positions.length), 0);
    const isPlain =
      !(type.kinds & (OPAQUE | UNSEEN)) && type.shapes.every(({ rest, keys }) => rest.kinds + keys.size === 0);
    const items = Array.from({ length }, (_, index) => inference.held(inference.heap.item(type, index)).kinds);
    return { name, kinds: type.kinds, items: isPlain ? items : undefined };
  });
}

/** Known without inferring the built-in Basics, which nearly every page would need. */
function resultInBasics(callee: Callee, heap: Heap): Type {
  if (callee.name === "cloneTable") return heap.tableAt(callee, [plain(TABLE | OPAQUE)]);
  return callee.name === "deepCloneTable" ? heap.tableAt(callee, [UNKNOWN]) : callee.name === "exit" ? NEVER : EMPTY;
}

function resultIn(project: InferredPages, callee: Callee, heap: Heap): Type {
  const { path, name } = callee;
  if (path === project.layout.builtInBasics) return resultInBasics(callee, heap);
  const result = named(project.results(path), name);
  if (!result || !(result.kinds & TABLE)) return result ? plain(result.kinds) : UNKNOWN;
  return join(plain(result.kinds), result.items ? heap.tableAt(result, result.items.map(plain)) : plain(OPAQUE));
}

/** With a scope, only that is inferred, and what it calls may give anything. */
export function inferCertainly(project: InferredPages, bound: Bound, scope?: Scope): Inference {
  const resultOf: Surroundings["resultOf"] = (callee, heap) =>
    scope && callee.path !== project.layout.builtInBasics ? UNKNOWN : resultIn(project, callee, heap);
  return new Inference([bound], { boundOf: scope ? () => undefined : only(bound), resultOf }, scope);
}

/** How many statements of other pages a guess takes in: as many of callers as of what is called. */
const GUESS_REACH = 3000;

/** Takes the pages that it is asked for, in turn, until they are too many. */
function allowance(project: InferredPages): (path: string) => Bound | undefined {
  const taken = new Map<string, Bound>();
  let statements = 0;
  return (path) => {
    if (!taken.has(path) && statements < GUESS_REACH) {
      taken.set(path, project.bound(path));
      statements += project.page(path).statements.length;
    }
    return taken.get(path);
  };
}

/** It starts from the page and from those that link it, nearest first, whose calls say what its arguments are. */
export function guess(project: InferredPages, file: string): Inference {
  const { layout } = project;
  const { builtInBasics } = layout;
  const [caller, called] = [allowance(project), allowance(project)];
  const users = closureOf(file, (used) => [
    ...layout.mentioners(used, "links"),
    ...layout.mentioners(used, "includes"),
  ]);
  const pages = users.flatMap((user) =>
    user === file ? project.bound(file) : project.isPage(user) ? (caller(user) ?? []) : [],
  );
  const byPath = new Map(pages.map((bound) => [bound.page.path, bound]));
  return new Inference(pages, {
    boundOf: (path) => byPath.get(path) ?? (path === builtInBasics ? undefined : called(path)),
    resultOf: (callee, heap) => resultIn(project, callee, heap),
    builtInBasics,
  });
}
