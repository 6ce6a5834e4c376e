import { type Span, touches } from "../../base/source.ts";
import type { Declaration, Expression, FunctionParts, Identifier, Statement } from "./ast.ts";

export type Code = Expression | Statement | Declaration;

const partsOf = ({ parameters, precondition, body }: FunctionParts): (Code | undefined)[] => [
  ...parameters,
  precondition,
  body,
];

/** In source order. The names of types are not among them. */
export function childrenOf(node: Code): readonly (Code | undefined)[] {
  switch (node.kind) {
    case "name":
    case "literal":
    case "missing":
    case "break":
    case "continue":
      return [];
    case "box":
    case "group":
    case "attempt":
    case "is":
    case "as":
    case "variable":
    case "expression":
    case "return":
    case "throw":
      return [node.value];
    case "array":
      return node.items;
    case "map":
      return node.entries.flatMap(({ key, value }) => [key, value]);
    case "switch":
      return [node.value, ...node.entries.flatMap(({ key, value }) => [key, value])];
    case "member":
    case "unbox":
      return [node.object];
    case "index":
      return [node.object, node.index];
    case "unary":
      return [node.operand];
    case "chain":
      return [node.first, ...node.links.map(({ right }) => right)];
    case "conditional":
    case "if":
      return [node.condition, node.consequence, node.alternative];
    case "builtin":
      return node.args.items;
    case "call":
      return [node.receiver, node.callee, ...node.args.items];
    case "lambda":
      return partsOf(node);
    case "assignment":
      return [node.target, node.value];
    case "block":
      return node.statements;
    case "loop":
      return [node.initializer, node.condition, node.update, node.body];
    case "forIn":
      return [...node.targets, node.container, node.body];
    case "try":
      return [node.body, node.error, node.handler];
    case "annotated":
      return [node.annotation, node.body];
    case "function":
    case "predicate":
    case "operator":
      return [...node.annotations, ...partsOf(node)];
    case "constant":
      return [...node.annotations, node.value];
    case "enum":
    case "type":
      return node.annotations;
  }
}

/** The nodes around an offset, outermost first. */
export function nodesAt(roots: readonly (Code | undefined)[], offset: number): Code[] {
  const found: Code[] = [];
  const around = (nodes: typeof roots): Code | undefined => nodes.findLast((node) => node && touches(node, offset));
  for (let node = around(roots); node; node = around(childrenOf(node))) found.push(node);
  return found;
}

export function contains(node: Code | undefined, wanted: (node: Code) => boolean): boolean {
  return node !== undefined && (wanted(node) || childrenOf(node).some((inner) => contains(inner, wanted)));
}

/** The nodes, and all below them, in no particular order. With a `range`, only those that reach into it. */
export function allCode(roots: readonly Code[], range?: Span): Code[] {
  const isWanted = (node: Code | undefined): node is Code =>
    node !== undefined && (!range || (node.start <= range.end && range.start <= node.end));
  const found = roots.filter(isWanted);
  for (const node of found) for (const inner of childrenOf(node)) if (isWanted(inner)) found.push(inner);
  return found;
}

/** The name that a node is, or the type or predicate that it names. */
export function identifierOf(node: Code): Identifier | undefined {
  if (node.kind === "name") return node;
  if (node.kind === "type") return node.predicate;
  return "type" in node ? node.type : "result" in node ? node.result : undefined;
}
