/** Walking a language's AST. */
import { overlaps, type Span, touches } from "../base/source.ts";

/** The pair whose name is at the cursor. Between two tokens, a word wins over an operator, and otherwise the later one. */
export function nameAt<Name extends Span & { readonly text: string }, T>(
  entries: Iterable<[Name, T]>,
  offset: number,
): [Name, T] | undefined {
  const rank = (name: Name): number => (/\w/.test(name.text) ? 2 : 0) + (offset < name.end ? 1 : 0);
  let best: [Name, T] | undefined;
  for (const entry of entries) {
    const [name] = entry;
    if (name.end > name.start && touches(name, offset) && (!best || rank(name) > rank(best[0]))) best = entry;
  }
  return best;
}

/** Visits a node's children in source order. It makes no list, because passes over whole programs go through it. */
export type EachChild<Node> = (node: Node, visit: (child: Node | undefined) => void) => void;

type Roots<Node> = readonly (Node | undefined)[];

export interface Walker<Node> {
  readonly childrenOf: (node: Node) => Node[];
  /** The node and all that is inside it, in source order. Where `visit` gives false, what is inside is left out. */
  readonly walk: (root: Node | undefined, visit: (node: Node) => unknown) => void;
  /** The first in source order. */
  readonly find: (root: Node | undefined, isWanted: (node: Node) => boolean) => Node | undefined;
  /** The nodes and all below them, level by level. With a range, only those that reach into it. */
  readonly allNodes: (roots: Roots<Node>, range?: Span) => Node[];
  /** The nodes around an offset, outermost first. Between two nodes, the later one counts. */
  readonly nodesAt: (roots: Roots<Node>, offset: number) => Node[];
}

export function walker<Node extends Span>(eachChild: EachChild<Node>): Walker<Node> {
  function childrenOf(node: Node): Node[] {
    const children: Node[] = [];
    eachChild(node, (child) => child && children.push(child));
    return children;
  }

  function walk(root: Node | undefined, visit: (node: Node) => unknown): void {
    const enter = (node: Node | undefined): void => {
      if (node && visit(node) !== false) eachChild(node, enter);
    };
    enter(root);
  }

  return {
    childrenOf,
    walk,

    find(root, isWanted) {
      let found: Node | undefined;
      walk(root, (node) => (found ??= isWanted(node) ? node : undefined) === undefined);
      return found;
    },

    allNodes(roots, range) {
      const found: Node[] = [];
      const add = (node: Node | undefined): void => {
        if (node && (!range || overlaps(node, range))) found.push(node);
      };
      roots.forEach(add);
      for (const node of found) eachChild(node, add);
      return found;
    },

    nodesAt(roots, offset) {
      const found: Node[] = [];
      const around = (nodes: Roots<Node>): Node | undefined => nodes.findLast((node) => node && touches(node, offset));
      for (let node = around(roots); node; node = around(childrenOf(node))) found.push(node);
      return found;
    },
  };
}
