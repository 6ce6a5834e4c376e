import { walker } from "../../kit/walk.ts";
import type { Declaration, Expression, FunctionParts, Identifier, MapEntry, Statement } from "./ast.ts";

export type Code = Expression | Statement | Declaration;
type Visit = (child: Code | undefined) => void;

export const { childrenOf, walk, find, allNodes, nodesAt } = walker<Code>(eachChild);

function each(nodes: readonly (Code | undefined)[], visit: Visit): void {
  for (const node of nodes) visit(node);
}

function eachEntry(entries: readonly MapEntry[], visit: Visit): void {
  for (const { key, value } of entries) {
    visit(key);
    visit(value);
  }
}

function eachPart({ parameters, precondition, body }: FunctionParts, visit: Visit): void {
  each([...parameters, precondition, body], visit);
}

/** The names of types are not among the children. */
export function eachChild(node: Code, visit: Visit): void {
  switch (node.kind) {
    case "name":
    case "literal":
    case "missing":
    case "break":
    case "continue":
      return;
    case "box":
    case "group":
    case "attempt":
    case "is":
    case "as":
    case "variable":
    case "expression":
    case "return":
    case "throw":
      return visit(node.value);
    case "array":
      return each(node.items, visit);
    case "map":
      return eachEntry(node.entries, visit);
    case "switch":
      visit(node.value);
      return eachEntry(node.entries, visit);
    case "member":
    case "unbox":
      return visit(node.object);
    case "index":
      return each([node.object, node.index], visit);
    case "unary":
      return visit(node.operand);
    case "chain":
      visit(node.first);
      for (const { right } of node.links) visit(right);
      return;
    case "conditional":
    case "if":
      return each([node.condition, node.consequence, node.alternative], visit);
    case "builtin":
      return each(node.args.items, visit);
    case "call":
      return each([node.receiver, node.callee, ...node.args.items], visit);
    case "lambda":
      return eachPart(node, visit);
    case "assignment":
      return each([node.target, node.value], visit);
    case "block":
      return each(node.statements, visit);
    case "loop":
      return each([node.initializer, node.condition, node.update, node.body], visit);
    case "forIn":
      return each([...node.targets, node.container, node.body], visit);
    case "try":
      return each([node.body, node.error, node.handler], visit);
    case "annotated":
      return each([node.annotation, node.body], visit);
    case "function":
    case "predicate":
    case "operator":
      each(node.annotations, visit);
      return eachPart(node, visit);
    case "constant":
      return each([...node.annotations, node.value], visit);
    case "enum":
    case "type":
      return each(node.annotations, visit);
  }
}

export function contains(node: Code | undefined, isWanted: (node: Code) => boolean): boolean {
  return find(node, isWanted) !== undefined;
}

/** The name that a node is, or the type or predicate that it names. */
export function identifierOf(node: Code): Identifier | undefined {
  if (node.kind === "name") return node;
  if (node.kind === "type") return node.predicate;
  return "type" in node ? node.type : "result" in node ? node.result : undefined;
}
