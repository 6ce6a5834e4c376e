import { walker } from "../../kit/walk.ts";
import type { Expression, Statement } from "./ast.ts";

function ifTyped(node: Expression): Expression | undefined {
  return node.kind === "missing" ? undefined : node;
}

/** A value that is not typed yet is no child, so that it cannot hide its neighbour from a cursor. */
function eachChild(node: Expression, visit: (child: Expression | undefined) => void): void {
  switch (node.kind) {
    case "name":
    case "literal":
    case "pointer":
    case "missing":
      return;
    case "table":
      for (const { value } of node.entries) visit(ifTyped(value));
      return;
    case "index":
      visit(ifTyped(node.object));
      return visit(ifTyped(node.index));
    case "apply":
      return visit(ifTyped(node.operand));
    case "chain":
      visit(ifTyped(node.first));
      for (const { right } of node.links) visit(ifTyped(right));
      return;
    case "group":
      return visit(ifTyped(node.value));
  }
}

export const { childrenOf, find, nodesAt, walk } = walker<Expression>(eachChild);

export function expressionsOf(statement: Statement): readonly Expression[] {
  if (statement.kind !== "assignment") return statement.args;
  return statement.value ? [statement.target, statement.value] : [statement.target];
}

/** The expressions of a statement that touch the offset, outermost first. */
export function expressionsAt(statement: Statement, offset: number): Expression[] {
  return nodesAt(expressionsOf(statement).map(ifTyped), offset);
}
