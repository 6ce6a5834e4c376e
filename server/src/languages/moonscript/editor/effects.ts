/** What reading a name or a field, or applying an operator, may do. Each answer needs a `certain` inference. */
import type { Effect } from "../../../api/steps.ts";
import { type Expression, isSelf, type Name, type Node } from "../ast.ts";
import type { BoundFile, Variable, Write } from "../bind/bound.ts";
import { ANY } from "../bind/facts.ts";
import { METAMETHODS, UNARY_METAMETHODS } from "../infer/expressions.ts";
import type { Inference } from "../infer/inference.ts";
import { definitionsOf } from "../infer/members.ts";
import { optionsOf } from "../infer/types.ts";
import { parentOf } from "./mentions.ts";

function isSpelt(inf: Inference, word: string): boolean {
  return isSpeltHere(inf, word) || inf.pathsWith("words", word, "own").length > 0;
}

function isSpeltHere(inf: Inference, word: string): boolean {
  return inf.holds(`spells ${word}`, inf.home, inf.home, () => inf.home.node.source.text.includes(word));
}

/** A metamethod is the user's code, if the project has one of that name and an operand may be a table. */
export function eventEffect(inf: Inference, event: string, operands: readonly Expression[]): Effect {
  const isPlain = (operand: Expression): boolean =>
    optionsOf(inf.typeOf(inf.home, operand)).every(({ kind }) => kind === "number" || kind === "string");
  // Lua may turn `<=` into `<`.
  const isDefined = isSpelt(inf, event) || (event === "__le" && isSpelt(inf, "__lt"));
  return isDefined && !operands.every(isPlain) ? "write" : "read";
}

export function operatorEffect(inf: Inference, operator: string, operands: readonly Expression[]): Effect {
  if (operator === "and" || operator === "or" || operator === "not") return "none";
  if (operator === "-" && operands.length === 1 && operands[0]?.kind === "number") return "none";
  return eventEffect(inf, (operands.length === 1 ? UNARY_METAMETHODS : METAMETHODS).get(operator) ?? "", operands);
}

/** The innermost function around a node. */
function functionAround(file: BoundFile, node: Node): Node | undefined {
  let around = parentOf(file, node);
  while (around && around.kind !== "function") around = parentOf(file, around);
  return around;
}

function isAssignedInFunction(file: BoundFile, name: string): boolean {
  const writes = [...(file.fieldWrites.get(name) ?? []), ...(file.exports.get(name)?.writes ?? [])];
  return writes.some(({ target }) => functionAround(file, target));
}

/** Whether no call can give another value to a global or a field of that name. */
function isSettled(inf: Inference, name: string): boolean {
  return inf.holds(`settled ${name}`, inf.home, inf.home, () => {
    const files = [inf.home, ...inf.filesWith("fields", name), ...inf.filesWith("defines", name)];
    return !files.some((file) => isAssignedInFunction(file, name));
  });
}

/** With `isCalled`, it leads to the function of a call, which is looked up ahead of the arguments. */
export function fieldEffect(inf: Inference, object: Expression, name: string | undefined, isCalled: boolean): Effect {
  const isPresent =
    name !== undefined &&
    optionsOf(inf.typeOf(inf.home, object)).every((type) => definitionsOf(inf, type, name).length > 0);
  if (!isPresent && eventEffect(inf, "__index", [object]) === "write") return "write";
  return isCalled && name !== undefined && isSettled(inf, name) ? "none" : "read";
}

/** Whether a name is a local that is assigned more than once. */
export function isReassigned(file: BoundFile, node: Expression): boolean {
  if (node.kind === "parenthesized") return isReassigned(file, node.value);
  const variable = node.kind === "name" ? file.variableOf.get(node) : undefined;
  return (
    !!variable &&
    variable.role !== "global" &&
    (variable.writes.length > 1 || variable.writes[0]?.target !== variable.declaration)
  );
}

/** With `staysPut`, it is a part of a call or of a field, and so never goes into another function, with another `self`. */
export function nameEffect(inf: Inference, node: Name, isCalled: boolean, staysPut: boolean): Effect {
  const file = inf.home;
  const variable = file.variableOf.get(node);
  if (variable && variable.role !== "global") {
    if (isSelf(node)) return staysPut && !isReassigned(file, node) ? "none" : "read";
    return isInView(inf, variable) ? "local" : "read";
  }
  const isOpen =
    isSpeltHere(inf, "setfenv") || isSpeltHere(inf, "_ENV") || inf.pathsWith("defines", ANY, "own").length > 0;
  return isCalled && !isOpen && isSettled(inf, node.text) ? "none" : "read";
}

/** Whether only its own function assigns it. The first assignment after `local name` counts as its declaration, and so is not seen. */
function isInView(inf: Inference, variable: Variable): boolean {
  const { home } = inf;
  const { declaration, writes } = variable;
  const isBeside = ({ target }: Write): boolean => functionAround(home, target) === functionAround(home, declaration);
  return inf.holds("in view", home, variable, () => writes[0]?.target === declaration && writes.every(isBeside));
}
