import { walker } from "../../kit/walk.ts";
import type { Arguments, Expression, Statement } from "./ast.ts";

export type Code = Expression | Statement;

/** In source order. It makes no list, because every pass over a whole program goes through it. */
export function eachChild(node: Code, visit: (child: Code) => void): void {
  switch (node.kind) {
    case "name":
    case "this":
    case "integer":
    case "float":
    case "string":
    case "null":
      return;
    case "group":
    case "expression":
    case "variable":
    case "return":
      return node.value && visit(node.value);
    case "array":
      return each(node.items, visit);
    case "invalid":
      return each(node.parts, visit);
    case "member":
      return visit(node.object);
    case "methodCall":
    case "builtin":
      if (node.object) visit(node.object);
      return eachArgument(node.args, visit);
    case "lookup":
    case "hostLookup":
      if (node.kind === "lookup") visit(node.object);
      visit(node.key);
      return eachArgument(node.args, visit);
    case "index":
      visit(node.object);
      return visit(node.index);
    case "call":
    case "new":
    case "host":
      return eachArgument(node.args, visit);
    case "unary":
      return visit(node.operand);
    case "chain":
      visit(node.first);
      for (const { right } of node.links) visit(right);
      return;
    case "assignment":
      visit(node.target);
      return visit(node.value);
    case "block":
      return each(node.statements, visit);
    case "if":
      for (const { condition, body } of node.branches) {
        visit(condition);
        visit(body);
      }
      return node.alternative && visit(node.alternative);
    case "while":
      visit(node.condition);
      return visit(node.body);
    case "do":
      visit(node.body);
      return visit(node.condition);
    case "foreach":
      visit(node.collection);
      return visit(node.body);
  }
}

function each(nodes: readonly Code[], visit: (child: Code) => void): void {
  for (const node of nodes) visit(node);
}

function eachArgument(args: Arguments | undefined, visit: (child: Code) => void): void {
  if (args) each(args.items, visit);
}

export const { walk, find, nodesAt } = walker<Code>(eachChild);

/** Whether evaluating the node itself, apart from its operands, can change anything. */
export function hasEffect(node: Code): boolean {
  if (node.kind === "builtin") return node.builtin.result === "Array";
  return node.kind === "invalid" || ("args" in node && node.args !== undefined);
}
