/** Operands, indexes and the inputs of built-in functions. */
import { type Application, type Chain, type Expression, type Index, isPair, ungrouped } from "../ast.ts";
import { UNKNOWN } from "../infer/types.ts";
import { FUNCTIONS } from "../vocabulary/functions.ts";
import { ANY, BYTES, INT, NUMBER, STRING, TABLE } from "../vocabulary/kinds.ts";
import { countProblem, type Parameter, parameterAt } from "../vocabulary/signatures.ts";
import { childrenOf, walk } from "../walk.ts";
import { type Checking, demand, misfit, report, typeOf } from "./context.ts";

const OPERANDS: ReadonlyMap<string, number> = new Map([
  ..."+ - * / % ^ < > <= >=".split(" ").map((operator): [string, number] => [operator, NUMBER]),
  ..."&& || ^^ << >> !!".split(" ").map((operator): [string, number] => [operator, INT]),
]);

export function checkExpression(cx: Checking, root: Expression): void {
  walk(root, (node) => {
    if (node.kind === "chain") checkChain(cx, node);
    else if (node.kind === "index") checkIndex(cx, node);
    else if (node.kind === "apply") checkApplication(cx, node);
    else if (
      node.kind === "name" &&
      cx.inference.earlyReads.has(node) &&
      cx.bound.control.isSound &&
      cx.bound.page.diagnostics.length === 0
    ) {
      report(cx, node, "unknown-name", `'${node.text}' is not set yet when this is reached.`);
    }
    if (cx.bound.page.edition === "upstream" || node.kind === "name" || node.kind === "literal") return;
    const singles =
      node.kind === "table" ? node.entries.flatMap(({ key, value }) => (key ? value : [])) : childrenOf(node);
    for (const single of singles) rejectPair(cx, single);
  });
}

/** For a place that has room for one value. */
export function rejectPair(cx: Checking, node: Expression): void {
  if (!isPair(node, cx.bound.page.edition)) return;
  const written = `$${node.link.text}.${node.name.text}`;
  report(
    cx,
    node,
    "argument-count",
    `In the reference edition '${written}' is two values, a page and a number, so it can stand only in a list.`,
  );
}

function checkChain(cx: Checking, { start, first, links }: Chain): void {
  let [left, end] = [typeOf(cx, first), first.end];
  for (const link of links) {
    const { operator, right } = link;
    const wanted = OPERANDS.get(operator.text);
    if (wanted !== undefined && demand(cx, { start, end }, left, wanted, `The left side of '${operator.text}'`)) {
      demand(cx, right, typeOf(cx, right), wanted, `The right side of '${operator.text}'`);
    }
    [left, end] = [cx.inference.types.get(link) ?? UNKNOWN, right.end];
  }
}

function checkIndex(cx: Checking, { object, index }: Index): void {
  const found = misfit(cx, typeOf(cx, object), TABLE | BYTES);
  if (found) report(cx, object, "not-indexable", `This is ${found}, which cannot be indexed.`);
  else demand(cx, index, typeOf(cx, index), misfit(cx, typeOf(cx, object), TABLE) ? INT : INT | STRING, "An index");
}

function checkApplication(cx: Checking, { name, operand }: Application): void {
  const { accepts = NUMBER, inputs = undefined } =
    name === "-" || name === "!!" ? { accepts: OPERANDS.get(name) } : FUNCTIONS[name];
  const table = ungrouped(operand);
  if (
    !demand(cx, operand, typeOf(cx, operand), accepts, `The value after '${name}'`) ||
    !inputs ||
    table.kind !== "table"
  )
    return;
  const items = table.entries.flatMap(({ key, value }) => (key ? [] : value));
  const problem = countProblem(inputs, items.length);
  if (problem) report(cx, table, "type-mismatch", `'${name}' ${problem}`);
  else checkValues(cx, name, inputs, items);
}

export function checkValues(
  cx: Checking,
  owner: string,
  parameters: readonly Parameter[],
  values: readonly Expression[],
): void {
  for (const [index, value] of values.entries()) {
    const parameter = parameterAt(parameters, index);
    if (!parameter || parameter.accepts === ANY) continue;
    demand(cx, value, typeOf(cx, value), parameter.accepts, `'${parameter.name}' in '${owner}'`);
  }
}
