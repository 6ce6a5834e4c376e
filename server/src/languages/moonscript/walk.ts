import { touches } from "../../base/source.ts";
import { chainOf, type Node } from "./ast.ts";

function partsOf(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case "template":
      return node.parts;
    case "parenthesized":
      return [node.value];
    case "unary":
      return [node.operand];
    case "binary": {
      const { first, links } = chainOf(node);
      return [first, ...links.map(({ right }) => right)];
    }
    case "member":
    case "method":
      return [node.object];
    case "index":
      return [node.object, node.key];
    case "call":
      return [node.callee, ...node.args];
    case "table":
      return node.items;
    case "pair":
      return [node.key, node.value];
    case "comprehension":
      return [...node.values, ...node.clauses];
    case "function":
      return [...node.parameters, ...(node.using ?? []), node.body];
    case "parameter":
      return [node.target, node.initial];
    case "if":
      return [...node.branches.flatMap(({ target, condition, body }) => [target, condition, body]), node.otherwise];
    case "switch":
      return [node.subject, ...node.cases.flatMap(({ values, body }) => [...values, body]), node.otherwise];
    case "with":
      return [node.target, ...node.others, ...node.values, node.body];
    case "do":
      return [node.body];
    case "loop":
      return [node.head, node.body];
    case "class":
      return [node.name, node.parent, ...node.lines];
    case "count":
      return [...node.targets, node.from, node.to, node.step];
    case "items":
      return [...node.targets, node.list, node.from, node.to, node.step];
    case "iterate":
    case "assignment":
      return [...node.targets, ...node.values];
    case "while":
    case "when":
      return [node.condition];
    case "block":
      return node.statements;
    case "values":
    case "return":
      return node.values;
    case "update":
      return [node.target, node.value];
    case "import":
      return [...node.names.map(({ name }) => name), node.source];
    case "local":
    case "export":
      return node.then ? [node.then] : node.names;
    case "clauses":
      return [node.body, ...node.clauses];
    default:
      return [];
  }
}

/** The operands of a chain of operators are all children of its outermost link. */
export function childrenOf(node: Node): Node[] {
  return partsOf(node).filter((part) => part !== undefined);
}

/** The commonest kinds need no list. */
function eachChild(node: Node, visit: (child: Node) => void): void {
  switch (node.kind) {
    case "name":
    case "string":
    case "number":
      return;
    case "member":
    case "method":
      return visit(node.object);
    case "call":
      visit(node.callee);
      return node.args.forEach(visit);
    case "pair":
      visit(node.key);
      return visit(node.value);
    default:
      for (const part of partsOf(node)) if (part) visit(part);
  }
}

/**
 * The nodes around an offset, outermost first. Of two that touch it, the later is taken, unless the text `before` it is
 * asked for: at the end of `if door.`, the body below starts too.
 */
export function pathTo(root: Node, offset: number, side: "before" | "after" = "after"): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = root; node;) {
    path.push(node);
    const touching: Node[] = childrenOf(node).filter((part) => touches(part, offset));
    const earlier = side === "before" ? touching.findLast(({ start }) => start < offset) : undefined;
    // What a repair made up has no width, and must not hide what was typed.
    node = earlier ?? touching.findLast(({ start, end }) => start < end) ?? touching[0];
  }
  return path;
}

/** The node and all below it, outer ones first. */
export function nodesIn(root: Node): Node[] {
  const nodes = [root];
  const add = (part: Node): void => void nodes.push(part);
  for (let index = 0; index < nodes.length; index++) eachChild(nodes[index] as Node, add);
  return nodes;
}
