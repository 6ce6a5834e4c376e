/** What an expression stands for, as far as that can be read without running anything. */
import { argumentsOf, type Call, type Expression, keyOf, stringValue, ungrouped } from "../ast.ts";
import { type Local, localsOf } from "./locals.ts";
import { type Global, isOverload, type Overload } from "./module.ts";
import type { Project } from "./project.ts";

/** A declaration's code, as one call has entered it. */
export interface Frame {
  readonly owner: Global;
  readonly call?: Placed<Call>;
}

/** A node of the present text. Its file is that of the frame's owner. */
export interface Placed<Node = Expression> {
  readonly node: Node;
  readonly frame: Frame;
}

/** Constants may form a cycle. */
const MAX_STEPS = 30;

export function localOf(project: Project, { node, frame }: Placed): Local | undefined {
  return localsOf(project.nodeOf(frame.owner)).of.get(node);
}

/** The top-level declarations that a name means there. */
export function globalsOf(project: Project, placed: Placed): readonly Global[] {
  const { node, frame } = placed;
  return node.kind !== "name" || localOf(project, placed) ? [] : project.scope(frame.owner.module.path).findValue(node);
}

/** The overloads that take so many arguments. */
export function calleesOf(project: Project, { node, frame }: Placed<Call>): Overload[] {
  return globalsOf(project, { node: node.callee, frame })
    .filter(isOverload)
    .filter((overload) => overload.node.parameters.length === argumentsOf(node).length);
}

/** Follows a parameter to its argument, a constant to its value, and a key into a map that is written out. */
export function resolved(project: Project, start: Placed, budget = { steps: MAX_STEPS }): Placed {
  const placed = { node: ungrouped(start.node), frame: start.frame };
  const next = budget.steps-- > 0 ? nextStep(project, placed, budget) : undefined;
  return next ? resolved(project, next, budget) : placed;
}

function nextStep(project: Project, placed: Placed, budget: { steps: number }): Placed | undefined {
  const { node, frame } = placed;
  if (node.kind === "member" || node.kind === "index") {
    const map = resolved(project, { node: node.object, frame }, budget);
    const [entries, key] = [map.node.kind === "map" ? map.node.entries : [], keyOf(node)];
    const entry = key === undefined ? undefined : entries.findLast((other) => stringValue(other.key) === key);
    return entry && { node: entry.value, frame: map.frame };
  }
  const local = localOf(project, placed);
  if (local?.isAssigned) return undefined;
  if (local?.node.value) return { node: local.node.value, frame };
  if (local && frame.call) {
    const argument = argumentsOf(frame.call.node)[local.owner.parameters.indexOf(local.node)];
    return argument && { node: argument, frame: frame.call.frame };
  }
  const [owner] = globalsOf(project, placed);
  const declaration = owner && project.nodeOf(owner);
  return owner && declaration?.kind === "constant" ? { node: declaration.value, frame: { owner } } : undefined;
}

/** Of a string, or of strings that `~` joins. */
export function textOf(project: Project, start: Placed, budget = { steps: MAX_STEPS }): string | undefined {
  const { node, frame } = resolved(project, start, budget);
  if (node.kind !== "chain") return stringValue(node);
  if (budget.steps <= 0 || node.links.some(({ operator }) => operator.text !== "~")) return undefined;
  const parts = [node.first, ...node.links.map(({ right }) => right)];
  const texts = parts.map((part) => textOf(project, { node: part, frame }, budget));
  return texts.includes(undefined) ? undefined : texts.join("");
}
