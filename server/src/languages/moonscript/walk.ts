import { partitionPoint } from "../../base/collections.ts";
import { touches } from "../../base/source.ts";
import { LONG_LIST } from "../../kit/lookups.ts";
import { walker } from "../../kit/walk.ts";
import { chainOf, type Node } from "./ast.ts";

/** The operands of a chain of operators are all children of its outermost link. */
function eachChild(node: Node, visit: (child: Node | undefined) => void): void {
  switch (node.kind) {
    case "template":
      return node.parts.forEach(visit);
    case "parenthesized":
      return visit(node.value);
    case "unary":
      return visit(node.operand);
    case "binary": {
      const { first, links } = chainOf(node);
      visit(first);
      for (const { right } of links) visit(right);
      return;
    }
    case "member":
    case "method":
      return visit(node.object);
    case "index":
      visit(node.object);
      return visit(node.key);
    case "call":
      visit(node.callee);
      return node.args.forEach(visit);
    case "table":
      return node.items.forEach(visit);
    case "pair":
      visit(node.key);
      return visit(node.value);
    case "comprehension":
      node.values.forEach(visit);
      return node.clauses.forEach(visit);
    case "function":
      node.parameters.forEach(visit);
      node.using?.forEach(visit);
      return visit(node.body);
    case "parameter":
      visit(node.target);
      return visit(node.initial);
    case "if":
      for (const { target, condition, body } of node.branches) {
        visit(target);
        visit(condition);
        visit(body);
      }
      return visit(node.otherwise);
    case "switch":
      visit(node.subject);
      for (const { values, body } of node.cases) {
        values.forEach(visit);
        visit(body);
      }
      return visit(node.otherwise);
    case "with":
      visit(node.target);
      node.others.forEach(visit);
      node.values.forEach(visit);
      return visit(node.body);
    case "do":
      return visit(node.body);
    case "loop":
      visit(node.head);
      return visit(node.body);
    case "class":
      visit(node.name);
      visit(node.parent);
      return node.lines.forEach(visit);
    case "count":
    case "items":
      node.targets.forEach(visit);
      if (node.kind === "items") visit(node.list);
      visit(node.from);
      visit(node.to);
      return visit(node.step);
    case "iterate":
    case "assignment":
      node.targets.forEach(visit);
      return node.values.forEach(visit);
    case "while":
    case "when":
      return visit(node.condition);
    case "block":
      return node.statements.forEach(visit);
    case "values":
    case "return":
      return node.values.forEach(visit);
    case "update":
      visit(node.target);
      return visit(node.value);
    case "import":
      for (const { name } of node.names) visit(name);
      return visit(node.source);
    case "local":
    case "export":
      return node.then ? visit(node.then) : node.names.forEach(visit);
    case "clauses":
      visit(node.body);
      return node.clauses.forEach(visit);
    default:
      return;
  }
}

export const { allNodes, childrenOf, find, walk } = walker<Node>(eachChild);

const longLists = new WeakMap<Node, readonly Node[]>();

/** At least those that touch the offset. */
function childrenNear(node: Node, offset: number): readonly Node[] {
  const children = node.kind === "block" ? node.statements : (longLists.get(node) ?? childrenOf(node));
  if (children.length < LONG_LIST) return children;
  if (node.kind !== "block") longLists.set(node, children);
  const first = partitionPoint(children.length, (index) => (children[index] as Node).end < offset);
  return children.slice(
    first,
    partitionPoint(children.length, (index) => (children[index] as Node).start <= offset),
  );
}

/**
 * The nodes around an offset, outermost first. Of two that touch it, the later is taken, unless the text `before` it is
 * asked for: at the end of `if door.`, the body below starts too.
 */
export function pathTo(root: Node, offset: number, side: "before" | "after" = "after"): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = root; node;) {
    path.push(node);
    const touching: Node[] = childrenNear(node, offset).filter((part) => touches(part, offset));
    const earlier = side === "before" ? touching.findLast(({ start }) => start < offset) : undefined;
    // What a repair made up has no width, and must not hide what was typed.
    node = earlier ?? touching.findLast(({ start, end }) => start < end) ?? touching[0];
  }
  return path;
}
