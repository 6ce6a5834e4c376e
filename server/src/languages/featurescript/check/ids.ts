/** The order of operations in one declaration: each needs an id of its own, and a sketch must be solved. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { getOrCreate, lazy } from "../../../base/collections.ts";
import type { Source } from "../../../base/source.ts";
import { nearest } from "../../../base/spelling.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import type { CheckedBody } from "../../../kit/items.ts";
import { spanOf } from "../../../kit/lowering.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import {
  argumentsOf,
  type Call,
  type Declaration,
  type Expression,
  quotedName,
  stringValue,
  ungrouped,
} from "../ast.ts";
import { featureOf } from "../bind/features.ts";
import type { Local } from "../bind/locals.ts";
import type { Global } from "../bind/module.ts";
import { diagnostic } from "../codes.ts";
import { type IdUse, idUseOf } from "../onshape.ts";
import { allNodes, type Code } from "../walk.ts";
import { type BodyFacts, type Context, placed, report } from "./context.ts";
import { pathTo, repeatingLoop, runsAfter } from "./repetition.ts";

/** Bounds on following an id through variables. */
const MAX_PARTS = 20;
const MAX_STEPS = 40;

/** A call of the library that takes an id or a sketch. */
interface Step {
  readonly node: Call;
  readonly use: IdUse;
  /** The context or the sketch, and the id. A query has only the id. */
  readonly args: readonly Expression[];
  readonly id: Expression | undefined;
  /** The same for ids that are surely equal. */
  readonly key: string | undefined;
}

/** Notes the calls that matter here, since most declarations have none. `global` is what the name means, if that is known. */
export function noteIdUse(cx: Context, node: Call, name: string, global: Global | undefined): void {
  const { inference, scope } = cx;
  const { project } = inference;
  const use = idUseOf(name);
  if (use) {
    const isStandard = global
      ? inference.isInLibrary(global)
      : scope.names.usesPrelude && project.namesBeyondPrelude.has(name);
    if (isStandard) cx.out?.idUses.set(node, use);
  } else if (global?.node.kind === "constant" && argumentsOf(node).length === 3 && featureOf(project.nodeOf(global))) {
    cx.out?.idUses.set(node, "operation");
  }
}

export function checkIds(cx: Context, declaration: Declaration): void {
  const steps = [...(cx.out?.idUses ?? [])]
    .map(([node, use]): Step => {
      const args = argumentsOf(node);
      const id = args[use === "query" ? 0 : 1];
      return { node, use, args, id, key: id && partsOf(cx, id, { steps: MAX_STEPS })?.join("\n") };
    })
    .sort((a, b) => a.node.start - b.node.start);
  checkRepeats(
    cx,
    declaration,
    steps.filter(({ use }) => use === "operation" || use === "sketch" || use === "entity"),
  );
  if (steps.some(({ use }) => use === "sketch")) checkSketches(cx, declaration, steps);
  noteUnmadeIds(cx, declaration, steps);
}

/** The operands of `id + "a" + b`, through variables. A string is in quotes, and a variable is its number. */
function partsOf(cx: Context, written: Expression, budget: { steps: number }): string[] | undefined {
  const node = ungrouped(written);
  if (node.kind === "literal") return [JSON.stringify(node.value)];
  const local = cx.locals.of.get(node);
  if (local?.isAssigned) return undefined;
  if (local)
    return (budget.steps-- > 0 && local.node.value && partsOf(cx, local.node.value, budget)) || [String(local.index)];
  if (node.kind !== "chain" || node.links.some(({ operator }) => operator.text !== "+")) return undefined;
  const parts = [node.first, ...node.links.map(({ right }) => right)].map((part) => partsOf(cx, part, budget));
  return parts.every((part) => part !== undefined) && parts.flat().length < MAX_PARTS ? parts.flat() : undefined;
}

function checkRepeats(cx: Context, declaration: Declaration, steps: readonly Step[]): void {
  const earlier = new Map<string, Step[]>();
  for (const step of steps) {
    const { node, use, args, id, key } = step;
    if (!id || !args[0]) continue;
    const what = use === "entity" ? "entity of a sketch" : "operation";
    const home = cx.locals.of.get(args[0]);
    const same =
      key === undefined || !home || home.isAssigned ? [] : getOrCreate(earlier, `${home.index} ${key}`, () => []);
    const first = same.slice(-MAX_PARTS).find((other) => runsAfter(declaration, other.node, node));
    same.push(step);
    if (first?.id) {
      const related = [{ span: spanOf(first.id), message: "The first use." }];
      report(cx, id, "duplicate-id", { message: `This id is already taken, and each ${what} needs its own.`, related });
    } else if (repeatingLoop(cx.locals, declaration, node, [args[0], id])) {
      report(
        cx,
        id,
        "duplicate-id",
        `This id repeats from one round of the loop to the next, and each ${what} needs its own.`,
      );
    }
  }
}

function checkSketches(cx: Context, declaration: Declaration, steps: readonly Step[]): void {
  const [byValue, uses] = [new Map(cx.locals.all.map((local) => [local.node.value, local])), usesIn(cx)];
  const bySubject = groupedBy(steps, ({ args }) => args[0] && cx.locals.of.get(args[0]));
  const queriesOf = groupedBy(steps, ({ use, key }) => (use === "query" ? key : undefined));
  for (const { node, use, key } of steps) {
    const sketch = use === "sketch" ? byValue.get(node) : undefined;
    const own = sketch && !sketch.isAssigned ? bySubject.get(sketch) : undefined;
    // Whoever else gets the sketch may solve it.
    if (!sketch || !own || (uses.get(sketch)?.length ?? 0) > own.length) continue;
    const solve = own.find((step) => step.use === "solve");
    checkSolved(cx, declaration, sketch, solve, (key !== undefined && queriesOf.get(key)) || []);
  }
}

function checkSolved(
  cx: Context,
  declaration: Declaration,
  { node: { name } }: Local,
  solve: Step | undefined,
  queries: readonly Step[],
): void {
  if (!solve) {
    const message = `The sketch '${name.text}' is never solved, so it has no geometry. Call 'skSolve(${name.text});' after its last entity.`;
    return report(cx, queries[0]?.node ?? name, "unsolved-sketch", message);
  }
  // A query is evaluated only by the operation that gets it.
  const isEarly = (node: Code): boolean =>
    node.kind === "call" && cx.out?.idUses.get(node) === "operation" && runsAfter(declaration, node, solve.node);
  const early = queries.find(({ node }) => pathTo(declaration, node).some(isEarly));
  const message = `The sketch '${name.text}' is solved only after this, so it has no geometry yet.`;
  if (early) report(cx, early.node, "unsolved-sketch", message);
}

/** Less the items that have no key. */
function groupedBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key | undefined): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined) getOrCreate(groups, key, () => []).push(item);
  }
  return groups;
}

function usesIn({ locals }: Context): Map<Local, Code[]> {
  return groupedBy(locals.of.keys(), (node) => (node.kind === "name" ? locals.of.get(node) : undefined));
}

/** Queries of `id + "name"` where nothing else in the declaration starts so. The file's other code may still make it. */
function noteUnmadeIds(cx: Context, declaration: Declaration, steps: readonly Step[]): void {
  const asked = steps.flatMap(({ use, id }) => {
    const [root, name] =
      id?.kind === "chain" && id.links[0]?.operator.text === "+"
        ? [cx.locals.of.get(id.first), quotedName(id.links[0].right)]
        : [];
    return use === "query" && id && root?.node.role === "parameter" && !root.isAssigned && name
      ? { id, root, name }
      : [];
  });
  if (asked.length === 0) return;
  const code = allNodes([declaration]);
  const made = new Map<Local, Set<string | undefined>>();
  const queried = new Set<Code>(asked.map(({ id }) => id));
  const accounted = new Set<Code>();
  for (const node of code) {
    const root =
      node.kind === "chain" && node.links[0]?.operator.text === "+" ? cx.locals.of.get(node.first) : undefined;
    if (!root || node.kind !== "chain") continue;
    accounted.add(node.first);
    if (!queried.has(node))
      getOrCreate(made, root, () => new Set()).add(node.links[0] && stringValue(node.links[0].right));
  }
  for (const { use, args } of steps)
    if (use === "query" || use === "report") for (const argument of args) accounted.add(argument);
  const uses = lazy(() => usesIn(cx));
  const isOwn = new Map<Local, boolean>();
  for (const { root, name } of asked) {
    const names = getOrCreate(made, root, () => new Set());
    if (names.has(name.text)) continue;
    const isAllSeen = getOrCreate(
      isOwn,
      root,
      () =>
        featureOf(declaration)?.code === root.owner &&
        !names.has(undefined) &&
        (uses().get(root) ?? []).every((node) => accounted.has(node)),
    );
    const spelled = (): string[] => [...names].filter((other) => other !== undefined);
    const near = nearest(
      name.text,
      cx.inference.speller.near(() => nearAmong(names, spelled, name.text)),
    );
    if (isAllSeen || (near !== undefined && near.replace(/\d/g, "") !== name.text.replace(/\d/g, "")))
      cx.out?.unmadeIds.push({ ...spanOf(name), name: name.text, near });
  }
}

/** Those that no other string of the file spells. */
export function checkUnmadeIds({ text }: Source, bodies: readonly CheckedBody<BodyFacts>[]): Diagnostic[] {
  const all = bodies.flatMap(({ start, facts }) => facts.unmadeIds.map((id) => placed(id, start)));
  if (all.length === 0) return [];
  const asked = groupedBy(all, ({ name }) => name);
  const spelled = groupedBy(text.matchAll(/(["'])(?=([^"'\n]*)\1)/g), (match) => match[2]);
  return all.flatMap((id) => {
    const { name, near } = id;
    if ((spelled.get(name)?.length ?? 0) > (asked.get(name)?.length ?? 0)) return [];
    const message = `No operation has the id "${name}", so this query finds nothing.`;
    return diagnostic(id, "unknown-id", withSuggestion(message, name, near === undefined ? [] : [near]));
  });
}
