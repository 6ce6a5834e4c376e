/** The order of operations in one declaration: each needs an id of its own, and a sketch must be solved. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Source } from "../../../base/source.ts";
import { nearest } from "../../../base/spelling.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import type { CheckedBody } from "../../../kit/items.ts";
import { spanOf } from "../../../kit/lowering.ts";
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
import { repeatingLoop, runsAfter } from "./repetition.ts";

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
      return { node, use, args, id, key: id && partsOf(cx, id)?.join("\n") };
    })
    .sort((a, b) => a.node.start - b.node.start);
  checkRepeats(
    cx,
    declaration,
    steps.filter(({ use }) => use === "operation" || use === "sketch" || use === "entity"),
  );
  for (const step of steps) if (step.use === "sketch") checkSolved(cx, declaration, step, steps);
  noteUnmadeIds(cx, declaration, steps);
}

/** The operands of `id + "a" + b`, through variables. A string is in quotes, and a variable is its number. */
function partsOf(cx: Context, written: Expression): string[] | undefined {
  const node = ungrouped(written);
  if (node.kind === "literal") return [JSON.stringify(node.value)];
  const local = cx.locals.of.get(node);
  if (local)
    return local.isAssigned
      ? undefined
      : ((local.node.value && partsOf(cx, local.node.value)) ?? [String(local.index)]);
  if (node.kind !== "chain" || node.links.some(({ operator }) => operator.text !== "+")) return undefined;
  const parts = [node.first, ...node.links.map(({ right }) => right)].map((part) => partsOf(cx, part));
  return parts.every((part) => part !== undefined) && parts.flat().length < MAX_PARTS ? parts.flat() : undefined;
}

const MAX_PARTS = 20;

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

function checkSolved(cx: Context, declaration: Declaration, made: Step, steps: readonly Step[]): void {
  const sketch = cx.locals.all.find(({ node }) => node.value === made.node);
  if (!sketch || sketch.isAssigned) return;
  const own = steps.filter(({ args }) => args[0] && cx.locals.of.get(args[0]) === sketch);
  // Whoever else gets the sketch may solve it.
  if (own.length === 0 || usesOf(cx, sketch).length > own.length) return;
  const solve = own.find(({ use }) => use === "solve");
  const queries = steps.filter(({ use, key }) => use === "query" && key !== undefined && key === made.key);
  const name = sketch.node.name.text;
  if (!solve) {
    const message = `The sketch '${name}' is never solved, so it has no geometry. Call 'skSolve(${name});' after its last entity.`;
    return report(cx, queries[0]?.node ?? sketch.node.name, "unsolved-sketch", message);
  }
  // A query is evaluated only by the operation that gets it.
  const isEvaluatedEarly = ({ node }: Step): boolean =>
    steps.some(
      (other) =>
        other.use === "operation" &&
        other.node.start < node.start &&
        node.end < other.node.end &&
        runsAfter(declaration, other.node, solve.node),
    );
  const early = queries.find(isEvaluatedEarly);
  if (early)
    report(
      cx,
      early.node,
      "unsolved-sketch",
      `The sketch '${name}' is solved only after this, so it has no geometry yet.`,
    );
}

function usesOf({ locals }: Context, local: Local): Code[] {
  return [...locals.of].flatMap(([node, other]) => (other === local && node.kind === "name" ? node : []));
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
  const made = new Map<Local, (string | undefined)[]>();
  const accounted = new Set<Code>();
  for (const node of code) {
    const root =
      node.kind === "chain" && node.links[0]?.operator.text === "+" ? cx.locals.of.get(node.first) : undefined;
    if (!root || node.kind !== "chain") continue;
    accounted.add(node.first);
    if (!asked.some(({ id }) => id === node))
      getOrCreate(made, root, () => []).push(node.links[0] && stringValue(node.links[0].right));
  }
  for (const { use, args } of steps)
    if (use === "query" || use === "report") for (const argument of args) accounted.add(argument);
  for (const { root, name } of asked) {
    const names = made.get(root) ?? [];
    if (names.includes(name.text)) continue;
    const isOwn =
      featureOf(declaration)?.code === root.owner &&
      !names.includes(undefined) &&
      usesOf(cx, root).every((node) => accounted.has(node));
    const near = nearest(
      name.text,
      names.filter((other) => other !== undefined),
    );
    if (isOwn || (near !== undefined && near.replace(/\d/g, "") !== name.text.replace(/\d/g, "")))
      cx.out?.unmadeIds.push({ ...spanOf(name), name: name.text, near });
  }
}

/** Those that no other string of the file spells. */
export function checkUnmadeIds({ text }: Source, bodies: readonly CheckedBody<BodyFacts>[]): Diagnostic[] {
  const all = bodies.flatMap(({ start, facts }) => facts.unmadeIds.map((id) => placed(id, start)));
  return all.flatMap((id) => {
    const { name, near } = id;
    const spelled = text.split(`"${name}"`).length + text.split(`'${name}'`).length - 2;
    if (spelled > all.filter((other) => other.name === name).length) return [];
    const message = `No operation has the id "${name}", so this query finds nothing.`;
    return diagnostic(id, "unknown-id", withSuggestion(message, name, near === undefined ? [] : [near]));
  });
}
