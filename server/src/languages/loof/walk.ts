import { touches } from "../../base/source.ts";
import type { Expression, Statement } from "./ast.ts";

export function childrenOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "name":
    case "literal":
    case "pointer":
    case "missing":
      return [];
    case "table":
      return node.entries.map(({ value }) => value);
    case "index":
      return [node.object, node.index];
    case "apply":
      return [node.operand];
    case "chain":
      return [node.first, ...node.links.map(({ right }) => right)];
    case "group":
      return [node.value];
  }
}

export function expressionsOf(statement: Statement): readonly Expression[] {
  if (statement.kind !== "assignment") return statement.args;
  return statement.value ? [statement.target, statement.value] : [statement.target];
}

/** Visits an expression and all that are inside it, outermost first. */
export function walk(node: Expression, visit: (node: Expression) => void): void {
  visit(node);
  for (const inner of childrenOf(node)) walk(inner, visit);
}

/** The expressions of a statement that touch the offset, outermost first. */
export function nodesAt(statement: Statement, offset: number): Expression[] {
  const nodes: Expression[] = [];
  for (let level = expressionsOf(statement); ;) {
    const node = level.findLast((candidate) => candidate.kind !== "missing" && touches(candidate, offset));
    if (!node) return nodes;
    nodes.push(node);
    level = childrenOf(node);
  }
}
